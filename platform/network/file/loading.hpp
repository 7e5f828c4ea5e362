#pragma once

#include <string>
#include <string_view>

#include <simgrid/forward.h>

#include "parsed_platform.hpp"

namespace rewire::platform {

/// Loads a ParsedPlatform's text into SimGrid. On many faults SimGrid ends the process.
void load_platform(simgrid::s4u::Engine& engine, std::string_view text);

/// What SimGrid printed as it gave up, on one line. Empty if it only crashed.
std::string complaint_in(const std::string& output);

/// Explains why loading failed with that output, and at which line. No engine may exist yet.
InputError loading_error(const ParsedPlatform& parsed, const std::string& output);

}  // namespace rewire::platform
