#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/graph.hpp"

namespace rewire::formats {

struct Position {
  /// Longitude and latitude in degrees if the topology is geographic.
  double x = 0;
  double y = 0;
};

struct Topology {
  analysis::Graph graph;
  /// The user's id of each node; "0", "1", ... if generated. All differ.
  std::vector<std::string> names;
  /// The position of each node. Empty if the source has none.
  std::vector<std::optional<Position>> positions;
  bool geographic = false;
  /// Notes for the user on what was changed or assumed in reading the graph.
  std::vector<std::string> notes;
};

}  // namespace rewire::formats
