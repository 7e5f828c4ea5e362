#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// A breadth-first search from one node.
struct BreadthFirstSearch {
  static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

  BreadthFirstSearch(const Graph& graph, Node source)
      : order{source}, hops(graph.nodes(), unreached) {
    hops[source] = 0;
    for (std::size_t next = 0; next < order.size() && order.size() < graph.nodes(); ++next) {
      const Node node = order[next];
      for (const Node neighbour : graph.neighbours(node)) {
        if (hops[neighbour] != unreached) continue;
        hops[neighbour] = hops[node] + 1;
        order.push_back(neighbour);
      }
    }
  }

  Node farthest() const { return order.back(); }
  std::size_t depth() const { return hops[farthest()]; }

  /// The nodes reached, nearest first.
  std::vector<Node> order;
  /// Each node's distance from the source.
  std::vector<std::uint32_t> hops;
};

}  // namespace rewire::analysis
