#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace rewire::analysis {

using Node = std::uint32_t;

struct Edge {
  Node a = 0;
  Node b = 0;
  auto operator<=>(const Edge&) const = default;
};

/// A simple undirected graph on the nodes 0..nodes()-1, frozen at one moment.
class Graph {
 public:
  Graph() = default;
  /// The edges hold no loop and no duplicate. Neighbours come out in ascending order.
  Graph(std::size_t nodes, std::span<const Edge> edges);

  /// Refills a graph in its own storage: clear, then add each node with all of its neighbours.
  void clear() {
    offsets_.resize(1);
    targets_.clear();
  }
  void add_node(std::span<const Node> neighbours) {
    targets_.insert(targets_.end(), neighbours.begin(), neighbours.end());
    offsets_.push_back(targets_.size());
  }

  std::size_t nodes() const { return offsets_.size() - 1; }
  std::size_t edges() const { return targets_.size() / 2; }
  std::size_t degree(Node node) const { return offsets_[node + 1] - offsets_[node]; }
  /// The neighbours come in no particular order.
  std::span<const Node> neighbours(Node node) const {
    return {targets_.data() + offsets_[node], degree(node)};
  }
  /// The edges are sorted, and each has a < b.
  std::vector<Edge> edge_list() const;

 private:
  std::vector<std::size_t> offsets_ = {0};
  std::vector<Node> targets_;
};

}  // namespace rewire::analysis
