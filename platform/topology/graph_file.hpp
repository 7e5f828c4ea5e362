#pragma once

#include <string_view>

#include "rewire/platform/topology/topology.hpp"

namespace rewire::platform {

/// The graph in a file's decoded text. The path only hints at the format and names the file in
/// messages. Throws InputError.
Topology parse_graph(std::string_view text, const GraphFileSettings& settings);

}  // namespace rewire::platform
