#pragma once

#include <optional>

#include "agents/outcome.hpp"
#include "agents/roster.hpp"
#include "dynamic_graph.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// The goal that is tested at each sample, if it is reached.
std::optional<StopReason> goal_of_sample(const StopSettings& stop, const Sample& sample);

/// The goal on degrees that is tested after each round, if it is reached.
std::optional<StopReason> goal_of_degrees(const StopSettings& stop, protocols::Degree k,
                                          const DynamicGraph& graph, const Roster& roster);

}  // namespace rewire::agents
