#include "event_kind.hpp"

#include "run/scenario/units.hpp"

namespace rewire::events {
namespace {

void read_until(Draft& draft, Field& field) {
  Schedule& schedule = draft.event.schedule;
  schedule.until = field.moment(draft.period());
  if (*schedule.until < schedule.at) {
    field.fail(fmt::format("({}) is before the event starts ({})", time_text(*schedule.until),
                           time_text(schedule.at)));
  }
}

void read_until_nodes(Draft& draft, Field& field) {
  draft.event.schedule.until_nodes = read_agent_count(field, 0);
}

void read_until_nodes_of_repeats(Draft& draft, Field& field) {
  read_until_nodes(draft, field);
  if (!draft.has("every")) field.warn("does not repeat the event: without every, it happens once");
}

}  // namespace

Condition instead_of(std::vector<std::string> rivals) {
  return [rivals = std::move(rivals)](const Draft& d) -> std::optional<Obstacle> {
    for (const std::string& rival : rivals) {
      if (d.has(rival)) return refused_unless(false, "cannot be given together with " + rival);
    }
    return std::nullopt;
  };
}

std::vector<Key> with_schedule(Occurrence occurrence, const std::vector<Key>& own) {
  const bool is_continuous = occurrence == Occurrence::continuous;
  std::vector<Key> keys = {
      {"steered", "Steered", NoDefault{}, [](Draft& d, Field& f) { d.event.steered = f.flag(); }},
      {"every", in_rounds("Event interval"), NoDefault{},
       [](Draft& d, Field& f) { d.event.schedule.every = f.interval(d.period()); }},
      {"at", in_rounds("Start of the event"),
       [](const Draft& d) { return d.has("every") ? *find(d.given, "every") : Value{0}; },
       [](Draft& d, Field& f) { d.event.schedule.at = f.moment(d.period()); }},
      {"until", in_rounds("End of the event"), NoDefault{}, read_until, [=](const Draft& d) {
         return idle_unless(is_continuous || d.has("every"),
                            "without every: the event happens once");
       }}};
  if (is_continuous) std::erase_if(keys, [](const Key& key) { return key.name == "every"; });
  return joined_keys({keys, own});
}

Key until_nodes_key(Occurrence occurrence, Condition obstacle) {
  const auto read =
      occurrence == Occurrence::continuous ? read_until_nodes : read_until_nodes_of_repeats;
  return {"until_nodes", "Agents at which it ends", NoDefault{}, read, std::move(obstacle)};
}

}  // namespace rewire::events
