#pragma once

#include <memory>

#include "rewire/agents/simulation.hpp"
#include "rewire/app/run/console.hpp"
#include "rewire/app/scenario/scenario.hpp"

namespace rewire::app {

/// Reads and checks all that the scenario names, and says what the user should know. Throws
/// InputError.
std::unique_ptr<agents::Simulation> prepare_simulation(const Scenario& scenario, Console& console);

}  // namespace rewire::app
