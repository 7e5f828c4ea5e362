#pragma once

#include <chrono>

#include "agents/preflight.hpp"
#include "resolve.hpp"
#include "run/scenario.hpp"

namespace rewire {

struct Scenario::Parts {
  ResolvedScenario resolved;
  agents::Setup setup;
  /// Making the start graph counts towards the run's wall time.
  std::chrono::steady_clock::duration time_taken;
};

}  // namespace rewire
