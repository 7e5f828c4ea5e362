#include "keys.hpp"
#include "protocols/liars/tactics.hpp"

namespace rewire {
namespace {

using protocols::Behaviour;
using protocols::Evasion;

constexpr auto behaviours = std::to_array<Named<Behaviour>>(
    {{"eclipse", Behaviour::eclipse}, {"stall", Behaviour::stall}, {"mute", Behaviour::mute}});

constexpr auto evasions = std::to_array<Named<Evasion>>(
    {{"sample", Evasion::sample}, {"all", Evasion::all}, {"silence", Evasion::silence}});

std::optional<Obstacle> without_liars(const Draft& draft) {
  return refused_unless(draft.settings.liars.has_value(),
                        "needs liars.share or liars.ids, to say who lies");
}

std::optional<Obstacle> without_evasion(const Draft& draft) {
  if (auto obstacle = without_liars(draft)) return obstacle;
  if (!protocols::is_audited(draft.settings.protocol)) {
    return idle_unless(false, "without protocol.audit");
  }
  return idle_unless(draft.settings.liars->policy.behaviour == Behaviour::eclipse,
                     "without liars.behaviour = \"eclipse\"");
}

void read_liar_ids(Draft& draft, Field& field) {
  if (draft.settings.liars) field.fail("cannot be given with liars.share");
  draft.settings.liars = {field.names(), {}, field.origin()};
}

}  // namespace

std::vector<Key> liar_keys() {
  return {
      {"liars.share", KeyInfo("Share of liars", {}, "share of liars"), NoDefault{},
       [](Draft& d, Field& f) {
         d.settings.liars = {f.share_below_one(), {}, f.origin()};
       }},
      {"liars.ids", "Ids of the liars", NoDefault{}, read_liar_ids},
      {"liars.behaviour", choice_of("Behaviour of the liars"),
       Required{"choose eclipse, stall or mute"},
       [](Draft& d, Field& f) { d.settings.liars->policy.behaviour = f.choice(behaviours); },
       without_liars},
      {"liars.at", in_rounds("Start of the lying"), Value{0},
       [](Draft& d, Field& f) { d.settings.liars->policy.start = f.moment(d.period()); },
       without_liars},
      {"liars.evasion", "Evasion of audits", Value{"sample"},
       [](Draft& d, Field& f) { d.settings.liars->policy.evasion = f.choice(evasions); },
       without_evasion},
  };
}

}  // namespace rewire
