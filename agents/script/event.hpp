#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "agents/limits.hpp"
#include "agents/names.hpp"
#include "formats/input_error.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

struct Conditions;
class AgentSelector;
class EventContext;

/// The length of a round and of the run.
struct RunLength {
  Time period{};
  Time end{};
};

struct Schedule {
  Time at{};
  std::optional<Time> every;
  /// The last moment at which the event may happen.
  std::optional<Time> until;
  /// The event ends once it has brought the population down (a join: up) to this.
  std::optional<std::size_t> until_nodes;

  /// The time from `at` until the schedule or the run ends.
  Time span(Time end) const { return std::max(Time{}, std::min(end, until.value_or(never)) - at); }
  /// How often it is due at most.
  double times(Time end) const { return 1 + (every ? static_cast<double>(span(end) / *every) : 0); }
};

/// A share of the agents present, rounded to the nearest whole agent.
struct Fraction {
  double value = 0;
};

/// What is known before a run, against which its events are checked.
struct StartConditions {
  std::size_t agents = 0;
  /// True if some event adds agents. Checks that depend on the joiners are then left to the run.
  bool may_grow = false;
  const Names& names;
  std::span<const std::string> sites;
  AgentLimit limit;
};

/// What an event does. Each kind of event derives from this class, and holds its keys' values.
class Action {
 public:
  virtual ~Action() = default;

  /// Says why the event cannot happen. Empty if it can.
  virtual std::string objection(const StartConditions& /*start*/) const { return ""; }
  virtual bool adds_agents() const { return false; }
  virtual bool brings_agents_back() const { return false; }
  /// By how many agents it can raise the population at most, in a run that lasts until `end`.
  virtual double most_growth(const Schedule& /*schedule*/, Time /*end*/) const { return 0; }

  // The watch's default resolution comes from these two forecasts: how many agents there will be
  // after the event, and at about how many moments it will change who is there.
  virtual double agents_after(const Schedule& /*schedule*/, Time /*end*/, double agents) const {
    return agents;
  }
  virtual double expected_changes(const Schedule& schedule, RunLength run,
                                  double /*agents*/) const {
    return schedule.times(run.end) * (brings_agents_back() ? 2 : 1);
  }

  /// Schedules what the event will do. The action, the context, the selector and the conditions
  /// all live until the run has ended, so what is scheduled may refer to them.
  virtual void start(EventContext& context, AgentSelector& selector,
                     Conditions& conditions) const = 0;
};

struct Event {
  Schedule schedule;
  std::shared_ptr<Action> action;
  Origin origin;
  /// A program gave it to the run at the moment `at`. Nothing that happens earlier may depend on
  /// it, or else the scenario that records it would not repeat that run.
  bool steered = false;
};

}  // namespace rewire::agents
