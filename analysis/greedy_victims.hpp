#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// Up to this size the greedy attacker tries every node.
inline constexpr std::size_t max_exact_greedy_nodes = 128;

/// Scores each node of a connected graph by how low its loss leaves λ2; the highest does most harm.
/// Above `most_exact` nodes only a short list is tried, and the others follow by a first-order
/// estimate.
std::vector<double> greedy_scores(const Graph& graph, std::span<const double> fiedler_vector,
                                  std::size_t most_exact = max_exact_greedy_nodes);

}  // namespace rewire::analysis
