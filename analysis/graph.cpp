#include "graph.hpp"

#include <algorithm>
#include <numeric>

namespace rewire::analysis {

Graph::Graph(std::size_t nodes, std::span<const Edge> edges)
    : offsets_(nodes + 1, 0), targets_(2 * edges.size()) {
  for (const Edge& edge : edges) {
    ++offsets_[edge.a + 1];
    ++offsets_[edge.b + 1];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  std::vector<std::size_t> next(offsets_.begin(), offsets_.end() - 1);
  for (const Edge& edge : edges) {
    targets_[next[edge.a]++] = edge.b;
    targets_[next[edge.b]++] = edge.a;
  }
  for (std::size_t node = 0; node < nodes; ++node) {
    std::sort(targets_.data() + offsets_[node], targets_.data() + offsets_[node + 1]);
  }
}

std::vector<Edge> Graph::edge_list() const {
  std::vector<Edge> list;
  list.reserve(edges());
  for (Node node = 0; node < nodes(); ++node) {
    for (const Node neighbour : neighbours(node)) {
      if (node < neighbour) list.push_back({node, neighbour});
    }
  }
  std::ranges::sort(list);
  return list;
}

}  // namespace rewire::analysis
