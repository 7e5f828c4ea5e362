#pragma once

#include <memory>
#include <span>
#include <string>

#include "agents/limits.hpp"
#include "agents/names.hpp"
#include "formats/input_error.hpp"
#include "schedule.hpp"

namespace rewire::agents {

struct Conditions;
class AgentSelector;
class EventContext;

/// A share of the agents present, rounded to the nearest whole agent.
struct Fraction {
  double value = 0;
};

/// What is known before a run, for an event to be checked against.
struct StartConditions {
  std::size_t agents = 0;
  /// Some event adds agents. What depends on those is left to the run.
  bool may_grow = false;
  const Names& names;
  std::span<const std::string> sites;
  bool latency_is_from_file = false;
  AgentLimit limit;
};

/// What a kind of event does. Its members are what the scenario says of it.
class Action {
 public:
  virtual ~Action() = default;

  /// Why it cannot happen. Empty if it can.
  virtual std::string objection(const StartConditions& /*start*/) const { return ""; }
  virtual bool adds_agents() const { return false; }
  virtual bool brings_agents_back() const { return false; }
  /// Forecasts, for the watch's default resolution: how many agents there will be after it, and at
  /// about how many moments it will change who is there.
  virtual double agents_after(const Schedule& /*schedule*/, Time /*end*/, double agents) const {
    return agents;
  }
  virtual double upsets(const Schedule& schedule, RunLength length, double /*agents*/) const {
    return schedule.times(length.end) * (brings_agents_back() ? 2 : 1);
  }
  /// Gives its cues, before the run. It and all three live until the run has ended.
  virtual void start(EventContext& context, AgentSelector& selector,
                     Conditions& conditions) const = 0;
};

struct Event {
  Schedule schedule;
  std::shared_ptr<Action> action;
  Origin origin;
};

}  // namespace rewire::agents
