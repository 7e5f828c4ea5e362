#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <simgrid/forward.h>

#include "protocols/time.hpp"

namespace rewire::platform {

/// Creates this process's one SimGrid engine, set up so that a transfer takes its size over its
/// bandwidth and nothing else. It lives until the process ends. `settings` are more of
/// SimGrid's, each as "name:value".
simgrid::s4u::Engine& start_engine(const std::vector<std::string>& settings = {});

/// Throws std::runtime_error, with advice for the user, if this process has started its engine.
void require_unused_engine();

/// Whether every engine gets this "name:value".
bool engine_has_setting(std::string_view setting);

Time engine_clock();

/// Such as "3.32".
std::string engine_version();

}  // namespace rewire::platform
