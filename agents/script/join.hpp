#pragma once

#include <optional>
#include <variant>

#include "event.hpp"

namespace rewire::agents {

struct Join : Action {
  std::variant<std::size_t, Fraction> size = std::size_t{1};
  /// Random agents that each joiner links to. None: k.
  std::optional<std::size_t> contacts;

  std::string objection(const StartConditions& start) const override;
  bool adds_agents() const override { return true; }
  double agents_after(const Schedule& schedule, Time end, double agents) const override;
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
