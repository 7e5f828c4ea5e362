#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rewire/analysis/graph.hpp"
#include "rewire/platform/input_error.hpp"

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

enum class GraphFormat : std::uint8_t {
  detect,
  edge_list,
  adjacency_matrix,
  matrix_market,
  gml,
  graphml,
  pajek,
  positions
};

/// Whether a table's first row names its columns.
enum class Header : std::uint8_t { detect, present, absent };

struct GraphFileSettings {
  std::filesystem::path path;
  GraphFormat format = GraphFormat::detect;
  Header header = Header::detect;
  /// For positions: nodes at most this far apart are linked.
  std::optional<double> range;
};

struct TopologySettings {
  TopologyKind kind = TopologyKind::erdos_renyi;
  std::size_t nodes = 0;
  /// The mean degree, for the kinds that have one.
  double degree = 2;
  /// small-world: the share of the ring's edges that are rewired.
  double rewiring = 0.1;
  GraphFileSettings file;
  bool largest_component_only = false;
  /// Blamed for settings that no graph can meet.
  Origin origin;
};

struct Position {
  /// Longitude and latitude in degrees if the topology is geographic.
  double x = 0;
  double y = 0;
};

struct Topology {
  analysis::Graph graph;
  /// The user's id of each node; "0", "1", ... if generated. All differ.
  std::vector<std::string> names;
  /// By node. Empty if the source has none.
  std::vector<std::optional<Position>> positions;
  bool geographic = false;
  /// What was changed or assumed on the way in, a line each, for the user.
  std::vector<std::string> notes;
};

/// Generates or reads the start graph. Throws InputError.
Topology make_topology(const TopologySettings& settings, std::uint64_t seed);

}  // namespace rewire::platform
