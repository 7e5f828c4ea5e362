#pragma once

#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// Scores each node of a connected graph by how low its loss leaves λ2; the highest does most harm.
/// In a large graph only a short list is tried, and the others follow by a first-order
/// estimate.
std::vector<double> greedy_scores(const Graph& graph, std::span<const double> fiedler_vector);

}  // namespace rewire::analysis
