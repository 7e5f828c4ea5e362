#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "agents/script/attack.hpp"
#include "agents/script/change.hpp"
#include "agents/script/churn.hpp"
#include "agents/script/join.hpp"
#include "agents/script/partition.hpp"
#include "agents/script/removal.hpp"
#include "keys.hpp"
#include "run/text/suggest.hpp"
#include "units.hpp"

namespace rewire {
namespace {

using agents::Attack;
using agents::Change;
using agents::Churn;
using agents::ChurnRates;
using agents::Departure;
using agents::Distribution;
using agents::Fraction;
using agents::Join;
using agents::Partition;
using agents::Removal;
using agents::Sessions;

constexpr auto departures =
    std::to_array<Named<Departure>>({{"crash", Departure::crash}, {"leave", Departure::leave}});
constexpr auto distributions =
    std::to_array<Named<Distribution>>({{"exponential", Distribution::exponential},
                                        {"weibull", Distribution::weibull},
                                        {"pareto", Distribution::pareto}});

/// Null if the event is of another kind.
template <class Action>
Action* action_if(const Draft& draft) {
  return dynamic_cast<Action*>(draft.event.action.get());
}

template <class Action>
Action& action_of(const Draft& draft) {
  return dynamic_cast<Action&>(*draft.event.action);
}

template <class... Actions>
bool is_one_of(const Draft& draft) {
  return ((action_if<Actions>(draft) != nullptr) || ...);
}

template <class... Actions>
std::optional<Obstacle> for_kinds(const Draft& draft) {
  return refused_unless(is_one_of<Actions...>(draft),
                        "is not a key of an event of kind " + to_toml(*find(draft.given, "kind")));
}

/// For these kinds, and not together with one of the rival keys.
template <class... Actions>
Condition instead_of(std::vector<std::string> rivals) {
  return [rivals = std::move(rivals)](const Draft& d) {
    const auto rival =
        std::find_if(rivals.begin(), rivals.end(), [&](const auto& key) { return d.has(key); });
    if (!is_one_of<Actions...>(d) || rival == rivals.end()) return for_kinds<Actions...>(d);
    return refused_unless(false, fmt::format("cannot be given together with {}", *rival));
  };
}

bool has_sessions(const Draft& draft) { return draft.has("session") || draft.has("session_mean"); }

std::vector<std::string> event_kinds() {
  return {"attack", "crash", "leave", "join", "churn", "partition", "set"};
}

template <class Action>
Action& make_action(Draft& draft) {
  draft.event.action = std::make_shared<Action>();
  return action_of<Action>(draft);
}

void read_kind(Draft& draft, Field& field) {
  field.choice(event_kinds());
  if (field.is("attack")) make_action<Attack>(draft);
  if (field.is("crash")) make_action<Removal>(draft).departure = Departure::crash;
  if (field.is("leave")) make_action<Removal>(draft).departure = Departure::leave;
  if (field.is("join")) make_action<Join>(draft);
  if (field.is("partition")) make_action<Partition>(draft);
  if (field.is("set")) make_action<Change>(draft);
  if (field.is("churn")) {
    make_action<Churn>(draft);
    if (has_sessions(draft)) action_of<Churn>(draft).process = Sessions{};
  }
}

void read_until(Draft& draft, Field& field) {
  agents::Schedule& schedule = draft.event.schedule;
  schedule.until = field.moment(draft.period());
  if (*schedule.until < schedule.at) {
    field.fail(fmt::format("({}) is before the event starts ({})", time_text(*schedule.until),
                           time_text(schedule.at)));
  }
}

std::vector<Key> schedule_keys() {
  return {
      {"kind", Required{"choose " + alternatives(event_kinds())}, read_kind},
      {"every", NoDefault{},
       [](Draft& d, Field& f) { d.event.schedule.every = f.interval(d.period()); },
       for_kinds<Attack, Removal, Join, Partition, Change>},
      {"at", [](const Draft& d) { return d.has("every") ? *find(d.given, "every") : Value{0}; },
       [](Draft& d, Field& f) { d.event.schedule.at = f.moment(d.period()); }},
      {"until", NoDefault{}, read_until,
       [](const Draft& d) {
         return idle_unless(d.has("every") || is_one_of<Churn>(d),
                            "without every: the event happens once");
       }},
      {"until_nodes", NoDefault{},
       [](Draft& d, Field& f) {
         d.event.schedule.until_nodes = read_agent_count(f, 0);
         if (!d.has("every") && !is_one_of<Churn>(d)) {
           f.warn("does not repeat the event: without every, it happens once");
         }
       },
       instead_of<Attack, Removal, Join, Churn>({"session", "session_mean"})},
  };
}

void read_target(Draft& draft, Field& field) {
  const analysis::Target target = field.choice(attack_targets);
  if (auto* attack = action_if<Attack>(draft)) attack->target = target;
  if (auto* churn = action_if<Churn>(draft)) std::get<ChurnRates>(churn->process).target = target;
}

void read_count(Draft& draft, Field& field) {
  const std::size_t count = read_agent_count(field, 1);
  if (auto* attack = action_if<Attack>(draft)) attack->count = count;
  if (auto* removal = action_if<Removal>(draft)) removal->who = count;
  if (auto* join = action_if<Join>(draft)) join->size = count;
}

void read_fraction(Draft& draft, Field& field) {
  if (auto* removal = action_if<Removal>(draft)) removal->who = Fraction{field.share()};
  if (auto* join = action_if<Join>(draft)) {
    join->size = Fraction{field.number(0, agents::max_agents)};
  }
  if (auto* partition = action_if<Partition>(draft)) {
    field.above(0);
    partition->side = Fraction{field.share_below_one()};
  }
}

std::vector<Key> selection_keys() {
  return {
      {"target", [](const Draft& d) { return Value{is_one_of<Attack>(d) ? "fiedler" : "random"}; },
       read_target, instead_of<Attack, Churn>({"session", "session_mean"})},
      {"ids", NoDefault{}, [](Draft& d, Field& f) { action_of<Removal>(d).who = f.names(); },
       for_kinds<Removal>},
      {"sites", NoDefault{},
       [](Draft& d, Field& f) { action_of<Partition>(d).side = agents::Sites{f.names()}; },
       for_kinds<Partition>},
      {"cut", NoDefault{},
       [](Draft& d, Field& f) {
         f.choice({"fiedler"});
         action_of<Partition>(d).side = agents::FiedlerCut{};
       },
       instead_of<Partition>({"sites"})},
      {"fraction",
       [](const Draft& d) {
         return is_one_of<Partition>(d) ? std::optional(Value{0.5}) : std::nullopt;
       },
       read_fraction, instead_of<Removal, Join, Partition>({"ids", "sites", "cut"})},
      {"count", Value{1}, read_count, instead_of<Attack, Removal, Join>({"ids", "fraction"})},
  };
}

std::vector<Key> detail_keys() {
  return {
      {"duration", NoDefault{},
       [](Draft& d, Field& f) {
         const Time duration = f.interval(d.period());
         if (auto* attack = action_if<Attack>(d)) attack->duration = duration;
         if (auto* partition = action_if<Partition>(d)) partition->duration = duration;
       },
       for_kinds<Attack, Partition>},
      {"staleness", Value{0},
       [](Draft& d, Field& f) { action_of<Attack>(d).staleness = f.moment(d.period()); },
       for_kinds<Attack>},
      {"contacts", NoDefault{},
       [](Draft& d, Field& f) {
         const std::size_t contacts = read_agent_count(f, 1);
         if (auto* join = action_if<Join>(d)) join->contacts = contacts;
         if (auto* churn = action_if<Churn>(d)) churn->contacts = contacts;
       },
       for_kinds<Join, Churn>},
  };
}

template <class Process>
Process& churn_process(Draft& draft) {
  return std::get<Process>(action_of<Churn>(draft).process);
}

std::optional<Obstacle> for_sessions(const Draft& draft) {
  if (!is_one_of<Churn>(draft)) return for_kinds<Churn>(draft);
  return refused_unless(has_sessions(draft), "needs session and session_mean");
}

std::optional<Obstacle> for_shaped_sessions(const Draft& draft) {
  if (auto obstacle = for_sessions(draft)) return obstacle;
  const auto& sessions = std::get<Sessions>(action_of<Churn>(draft).process);
  return idle_unless(sessions.distribution != Distribution::exponential,
                     "with session = \"exponential\"");
}

std::vector<Key> churn_keys() {
  const Condition for_rates = instead_of<Churn>({"session", "session_mean"});
  return {
      {"join_rate", Value{0.0},
       [](Draft& d, Field& f) {
         churn_process<ChurnRates>(d).join = f.number(0, agents::max_agents);
       },
       for_rates},
      {"leave_rate", Value{0.0},
       [](Draft& d, Field& f) {
         churn_process<ChurnRates>(d).leave = f.number(0, agents::max_agents);
       },
       for_rates},
      {"session", Value{"exponential"},
       [](Draft& d, Field& f) {
         churn_process<Sessions>(d).distribution = f.choice(distributions);
       },
       for_sessions},
      {"session_mean", Required{"give the mean time that an agent stays"},
       [](Draft& d, Field& f) { churn_process<Sessions>(d).mean = f.interval(d.period()); },
       for_sessions},
      {"session_shape", Required{"give one from 0.05 for weibull, or above 1 for pareto"},
       [](Draft& d, Field& f) {
         auto& sessions = churn_process<Sessions>(d);
         // Below that shape, nearly all Weibull draws round to no time at all.
         sessions.shape =
             sessions.distribution == Distribution::pareto ? f.above(1) : f.number(0.05, 1000);
       },
       for_shaped_sessions},
      {"departure", Value{"crash"},
       [](Draft& d, Field& f) { action_of<Churn>(d).departure = f.choice(departures); },
       for_kinds<Churn>},
  };
}

std::vector<Key> change_keys() {
  return {
      {"k", NoDefault{}, [](Draft& d, Field& f) { action_of<Change>(d).k = read_k(f); },
       for_kinds<Change>},
      {"beta", NoDefault{},
       [](Draft& d, Field& f) {
         action_of<Change>(d).beta = f.share();
         // Kept all the same, since it may be all that the event sets.
         if (!d.protocol->uses_beta) f.warn("has no effect with protocol " + d.protocol->name);
       },
       for_kinds<Change>},
      {"probability", NoDefault{},
       [](Draft& d, Field& f) { action_of<Change>(d).activation_probability = f.share(); },
       for_kinds<Change>},
      {"latency", NoDefault{},
       [](Draft& d, Field& f) {
         if (!std::holds_alternative<platform::LatencyRange>(d.settings.network.latency)) {
           f.fail("cannot change latencies that come from a platform, a matrix or coordinates");
         }
         action_of<Change>(d).latency = f.latency();
       },
       for_kinds<Change>},
      {"loss", NoDefault{},
       [](Draft& d, Field& f) { action_of<Change>(d).loss = f.share_below_one(); },
       for_kinds<Change>},
  };
}

}  // namespace

std::vector<Key> event_keys() {
  return joined_keys(
      {schedule_keys(), selection_keys(), detail_keys(), churn_keys(), change_keys()});
}

std::string short_event_key(const std::string& key) {
  for (const char* full : {"protocol.k", "protocol.beta", "activation.probability",
                           "network.latency", "network.loss"}) {
    if (key == full) return key.substr(key.find('.') + 1);
  }
  return key;
}

void check_event(const Draft& draft) {
  const auto need_one_of = [&](const std::vector<std::string>& keys) {
    if (std::any_of(keys.begin(), keys.end(), [&](const auto& key) { return draft.has(key); })) {
      return;
    }
    throw InputError(draft.origin,
                     fmt::format("an event of kind {} needs {}",
                                 to_toml(*find(draft.given, "kind")), alternatives(keys)));
  };
  if (is_one_of<Partition>(draft)) need_one_of({"duration"});
  if (is_one_of<Churn>(draft)) need_one_of({"join_rate", "leave_rate", "session_mean"});
  if (is_one_of<Change>(draft)) need_one_of({"k", "beta", "probability", "latency", "loss"});
}

}  // namespace rewire
