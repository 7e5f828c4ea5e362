#pragma once

#include "agents/observer/watch.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// The watch's steps for a scenario that starts with so many agents.
WatchSteps watch_steps_for(const Settings& settings, std::size_t starting_agents);

}  // namespace rewire::agents
