#pragma once

#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// Returns each node's share of the shortest paths from a source to another node, summed over all
/// such pairs. With every node as a source, each pair counts twice.
std::vector<double> betweenness(const Graph& graph, std::span<const Node> sources);

}  // namespace rewire::analysis
