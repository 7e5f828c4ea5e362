#pragma once

#include <string>
#include <vector>

#include "formats/graphs/geometry.hpp"
#include "formats/graphs/topology.hpp"

namespace rewire::formats {

struct Placement {
  /// A point for each node. Empty if no node has coordinates.
  std::vector<Point> points;
  /// A note for the user on the nodes that had no coordinates, if there are any.
  std::string note;
};

/// Works outwards from the nodes with coordinates: each other node goes to the centre of its
/// neighbours that are a hop nearer to them. What is never reached goes to the centre of all.
Placement place_every_node(const Topology& topology);

}  // namespace rewire::formats
