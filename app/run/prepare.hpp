#pragma once

#include <memory>

#include "agents/simulation.hpp"
#include "app/console.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire::app {

/// Reads and checks all that the scenario names, and says what the user should know. Throws
/// InputError.
std::unique_ptr<agents::Simulation> prepare_simulation(const ResolvedScenario& scenario,
                                                       Console& console);

}  // namespace rewire::app
