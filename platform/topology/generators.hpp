#pragma once

#include "formats/graphs/topology.hpp"
#include "protocols/random.hpp"
#include "settings.hpp"

namespace rewire::platform {

/// Draws a graph of any kind but `file`. It may be disconnected. Throws InputError.
formats::Topology generate(const TopologySettings& settings, Random& random);

}  // namespace rewire::platform
