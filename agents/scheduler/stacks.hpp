#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "agents/limits.hpp"

namespace rewire::agents {

/// Tunes malloc for a run of so many agents.
void prepare_heap(Actors actors, std::size_t agents);

/// SimGrid's settings for the actors' stacks.
std::vector<std::string> stack_settings(StackGuards guards);

}  // namespace rewire::agents
