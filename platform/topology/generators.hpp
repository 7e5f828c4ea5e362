#pragma once

#include "rewire/platform/topology/topology.hpp"
#include "rewire/protocols/random.hpp"

namespace rewire::platform {

/// A graph of any kind but `file`, as its model gives it: it may be split. Throws InputError.
Topology generate(const TopologySettings& settings, Random& random);

}  // namespace rewire::platform
