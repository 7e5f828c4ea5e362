#include "betweenness.hpp"

#include <algorithm>
#include <cmath>

#include "search.hpp"

namespace rewire::analysis {

namespace {

/// The last hop of some of the shortest paths to a node, with their share of all of them.
struct LastHop {
  Node from = 0;
  Node to = 0;
  double share = 0;
};

/// Fills `hops`, the farthest first.
void find_last_hops(const Graph& graph, Node source, std::vector<LastHop>& hops) {
  const BreadthFirstSearch search(graph, source);
  // Paths are counted in logarithms, as their number across a big grid overflows a double.
  std::vector<double> log_paths(graph.nodes());
  hops.clear();
  for (const Node node : std::span(search.order).subspan(1)) {
    const std::size_t first = hops.size();
    const std::uint32_t nearer = search.hops[node] - 1;
    double most = 0;
    for (const Node neighbour : graph.neighbours(node)) {
      if (search.hops[neighbour] != nearer) continue;
      hops.push_back({neighbour, node, 1});
      most = std::max(most, log_paths[neighbour]);
    }
    const std::span<LastHop> own = std::span(hops).subspan(first);
    double total = 0;
    for (LastHop& hop : own) {
      if (log_paths[hop.from] < most) hop.share = std::exp(log_paths[hop.from] - most);
      total += hop.share;
    }
    for (LastHop& hop : own) hop.share /= total;
    log_paths[node] = most + std::log(total);
  }
  std::ranges::reverse(hops);
}

}  // namespace

// Brandes's accumulation, from the farthest nodes back to the source.
std::vector<double> betweenness(const Graph& graph, std::span<const Node> sources) {
  std::vector<double> total(graph.nodes());
  std::vector<double> through;
  std::vector<LastHop> hops;
  for (const Node source : sources) {
    find_last_hops(graph, source, hops);
    through.assign(graph.nodes(), 0);
    for (const LastHop& hop : hops) through[hop.from] += hop.share * (1 + through[hop.to]);
    through[source] = 0;
    for (Node node = 0; node < graph.nodes(); ++node) total[node] += through[node];
  }
  return total;
}

}  // namespace rewire::analysis
