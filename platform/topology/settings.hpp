#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/graphs/graph_file.hpp"
#include "formats/refuse.hpp"

namespace rewire::platform {

enum class TopologyKind : std::uint8_t {
  erdos_renyi,
  regular,
  ring,
  path,
  star,
  grid,
  geometric,
  small_world,
  scale_free,
  file
};

struct TopologySettings {
  TopologyKind kind = TopologyKind::erdos_renyi;
  std::size_t nodes = 0;
  /// The mean degree, for the kinds that have one.
  double degree = 2;
  /// For a small world: the share of the ring's edges that are rewired.
  double rewiring = 0.1;
  formats::GraphFileSettings file;
  bool largest_component_only = false;
  /// Errors about settings that no graph can meet point here.
  Origin origin;
};

}  // namespace rewire::platform
