#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "analysis/graph.hpp"

namespace rewire::formats {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
// A short header can ask for this many, and millions take minutes under the sanitizers.
inline constexpr std::size_t most_nodes = 20'000;
#else
inline constexpr std::size_t most_nodes = 20'000'000;
#endif
/// Edges are counted as the file lists them, before duplicates are merged.
inline constexpr std::size_t most_edges = 50'000'000;
inline constexpr std::size_t longest_id_bytes = 4096;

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
