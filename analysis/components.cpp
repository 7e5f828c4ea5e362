#include "components.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace rewire::analysis {

namespace {
constexpr Node unseen = std::numeric_limits<Node>::max();
}

Components components(const Graph& graph) {
  std::vector<Node> label(graph.nodes(), unseen);
  std::vector<Node> queue;
  Node count = 0;
  for (Node root = 0; root < graph.nodes(); ++root) {
    if (label[root] != unseen) continue;
    label[root] = count;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size() && queue.size() < graph.nodes(); ++next) {
      for (const Node neighbour : graph.neighbours(queue[next])) {
        if (label[neighbour] != unseen) continue;
        label[neighbour] = count;
        queue.push_back(neighbour);
      }
    }
    ++count;
  }
  std::vector<std::vector<Node>> members(count);
  for (Node node = 0; node < graph.nodes(); ++node) members[label[node]].push_back(node);
  std::ranges::stable_sort(members, std::greater(), [](const auto& part) { return part.size(); });
  return {std::move(members)};
}

Graph subgraph(const Graph& graph, std::span<const Node> nodes) {
  std::vector<Node> renamed(graph.nodes(), unseen);
  for (Node index = 0; index < nodes.size(); ++index) renamed[nodes[index]] = index;
  Graph part;
  std::vector<Node> kept;
  for (const Node node : nodes) {
    kept.clear();
    for (const Node neighbour : graph.neighbours(node)) {
      if (renamed[neighbour] != unseen) kept.push_back(renamed[neighbour]);
    }
    part.add_node(kept);
  }
  return part;
}

}  // namespace rewire::analysis
