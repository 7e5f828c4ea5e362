#pragma once

#include <span>

#include <simgrid/forward.h>

#include "parsed_platform.hpp"
#include "platform/network/layout.hpp"
#include "trial.hpp"
#include "varying_links.hpp"

namespace rewire::platform {

/// False from a host to itself, and within a Vivaldi zone, where two hosts may share a point.
bool needs_route(const simgrid::s4u::Host& from, const simgrid::s4u::Host& to,
                 const ParsedPlatform& parsed);

/// Throws InputError unless there is a route between any two hosts that may get agents, which are
/// dealt in the order of `hosts`. If SimGrid ends the process instead, `crash_note` holds the
/// error. Returns the longest latency among the starting agents.
Time check_routes(std::span<simgrid::s4u::Host* const> hosts, Headcount agents,
                  const ParsedPlatform& parsed, VaryingLinks& varying_links, CrashNote& crash_note);

}  // namespace rewire::platform
