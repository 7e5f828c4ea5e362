#include "distances.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "analysis/solvers/dense.hpp"
#include "analysis/solvers/linear_solvers.hpp"
#include "components.hpp"
#include "search.hpp"

namespace rewire::analysis {

namespace {

/// One bit for each of the searches that run together.
using SourceSet = std::uint64_t;
constexpr std::size_t sources_at_once = std::numeric_limits<SourceSet>::digits;

/// The greatest distance from any of the sources to any node.
std::size_t greatest_depth(const Graph& graph, std::span<const Node> sources) {
  std::vector<SourceSet> seen(graph.nodes());
  std::vector<SourceSet> arriving(graph.nodes());
  std::vector<std::pair<Node, SourceSet>> front;
  for (const Node source : sources) {
    seen[source] = SourceSet{1} << front.size();
    front.emplace_back(source, seen[source]);
  }
  std::vector<Node> reached;
  for (std::size_t depth = 0;; ++depth) {
    for (const auto& [node, searches] : front) {
      for (const Node neighbour : graph.neighbours(node)) {
        const SourceSet fresh = searches & ~seen[neighbour];
        if (fresh == 0) continue;
        if (arriving[neighbour] == 0) reached.push_back(neighbour);
        arriving[neighbour] |= fresh;
        seen[neighbour] |= fresh;
      }
    }
    if (reached.empty()) return depth;
    front.clear();
    for (const Node node : reached) front.emplace_back(node, std::exchange(arriving[node], 0));
    reached.clear();
  }
}

/// The middle of a long shortest path.
Node central_node(const Graph& graph) {
  const BreadthFirstSearch there(graph, BreadthFirstSearch(graph, 0).farthest());
  const BreadthFirstSearch back(graph, there.farthest());
  const auto reach = [&](Node node) { return std::max(there.hops[node], back.hops[node]); };
  return std::ranges::min(there.order, {}, reach);
}

}  // namespace

std::size_t diameter_at_least(const Graph& graph) {
  return BreadthFirstSearch(graph, BreadthFirstSearch(graph, 0).farthest()).depth();
}

std::optional<std::size_t> diameter(const Graph& graph) {
  if (components(graph).count() != 1) return std::nullopt;
  // Searches from the farthest nodes inwards: two within h hops of the centre are at most 2h apart.
  const BreadthFirstSearch centre(graph, central_node(graph));
  std::span<const Node> left = centre.order;
  std::size_t longest = 0;
  while (!left.empty() && longest < 2 * std::size_t{centre.hops[left.back()]}) {
    const std::size_t batch = std::min(left.size(), sources_at_once);
    longest = std::max(longest, greatest_depth(graph, left.last(batch)));
    left = left.first(left.size() - batch);
  }
  return longest;
}

std::optional<double> kirchhoff_index(const Graph& graph) {
  if (graph.nodes() > max_kirchhoff_nodes || components(graph).count() != 1) return std::nullopt;
  if (graph.nodes() == 1) return 0;
  const auto n = static_cast<double>(graph.nodes());
  // With more fill than this, dense arithmetic is the quicker.
  const auto sparse = cholesky_inverse_trace(graph, n * n * n / 200);
  return n * (sparse ? *sparse : dense_inverse_trace(graph));
}

}  // namespace rewire::analysis
