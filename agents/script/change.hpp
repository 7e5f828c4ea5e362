#pragma once

#include <optional>

#include "agents/result_sink.hpp"
#include "event.hpp"
#include "platform/network/settings.hpp"
#include "protocols/settings.hpp"

namespace rewire::agents {

inline constexpr RowKind changed{"set", 7};

/// The event kind "set".
struct Change : Action {
  std::optional<protocols::Degree> k;
  std::optional<double> beta;
  std::optional<double> activation_probability;
  /// Only on the built-in star.
  std::optional<platform::LatencyRange> latency;
  std::optional<double> loss;

  std::string objection(const StartConditions& start) const override;
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
