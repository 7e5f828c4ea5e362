#pragma once

#include <optional>
#include <variant>

#include "agents/departure.hpp"
#include "analysis/victims.hpp"
#include "event.hpp"
#include "sessions.hpp"

namespace rewire::agents {

/// Two Poisson processes, in agents a round.
struct ChurnRates {
  double join = 0;
  double leave = 0;
  analysis::Target target = analysis::Target::random;
};

/// Runs from its schedule's `at` to its `until`; it has no `every`.
struct Churn : Action {
  std::variant<ChurnRates, Sessions> process;
  Departure departure = Departure::crash;
  std::optional<std::size_t> contacts;

  bool adds_agents() const override;
  double upsets(const Schedule& schedule, RunLength length, double agents) const override;
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
