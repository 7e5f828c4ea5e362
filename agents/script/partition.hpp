#pragma once

#include <string>
#include <variant>
#include <vector>

#include "agents/result_sink.hpp"
#include "event.hpp"

namespace rewire::agents {

inline constexpr RowKind partitioned{"partition", 5};
inline constexpr RowKind healed{"heal", 6};

struct FiedlerCut {};

/// Zones of a platform file, or rows of a latency matrix.
struct Sites {
  std::vector<std::string> names;
};

/// Messages sent across the cut are held until it ends.
struct Partition : Action {
  std::variant<Fraction, Sites, FiedlerCut> side = Fraction{0.5};
  Time duration{};

  std::string objection(const StartConditions& start) const override;
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
