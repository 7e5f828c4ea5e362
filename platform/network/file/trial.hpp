#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>

#include <simgrid/forward.h>

#include "parsed_platform.hpp"

namespace rewire::platform {

/// Loads a ParsedPlatform's text into SimGrid. On many faults SimGrid ends the process.
void load_platform(simgrid::s4u::Engine& engine, std::string_view text);

/// A C string in which a trial says what it is about to do. It survives a crash.
using CrashNote = std::array<char, 1024>;
using Trial = std::function<std::string(CrashNote&)>;

/// Returns the result of `work`, which uses the platform in a forked process. If SimGrid ends that
/// process, throws an InputError that says why, and at which line.
std::string try_platform(const ParsedPlatform& parsed, const Trial& work);

}  // namespace rewire::platform
