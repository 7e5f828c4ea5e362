#pragma once

#include <optional>

#include "agents/result_sink.hpp"
#include "analysis/victims.hpp"
#include "event.hpp"

namespace rewire::agents {

inline constexpr RowKind attacked{"attack", 0, Effect::attacked};
inline constexpr RowKind came_back{"back", 1, Effect::arrived};

struct Attack : Action {
  analysis::Target target = analysis::Target::fiedler;
  std::size_t count = 1;
  /// With one, a victim comes back after it, and dials the neighbours that it had.
  std::optional<Time> duration;
  /// The age of the graph that the attacker sees.
  Time staleness{};

  std::string objection(const StartConditions& start) const override;
  bool brings_agents_back() const override { return duration.has_value(); }
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
