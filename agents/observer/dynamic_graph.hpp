#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "platform/network/seat.hpp"

namespace rewire::agents {

using platform::Seat;

struct Link {
  Seat a{};
  Seat b{};

  bool joins(Seat one, Seat other) const {
    return (a == one && b == other) || (a == other && b == one);
  }
};

/// A graph on seats that is kept up to date change by change.
class DynamicGraph {
 public:
  // Adding a node that is there, or removing one that is not, does nothing.
  void add_node(Seat seat);
  void remove_node(Seat seat);
  /// The edge must be new. Its ends are added if need be.
  void add_edge(Seat a, Seat b);
  /// Returns false if there was no such edge.
  bool remove_edge(Seat a, Seat b);

  bool contains(Seat seat) const { return index(seat) < by_seat_.size() && by_seat_[seat].present; }
  bool has_edge(Seat a, Seat b) const;
  std::span<const Seat> neighbours(Seat seat) const {
    return contains(seat) ? by_seat_[seat].neighbours : std::span<const Seat>();
  }
  std::size_t nodes() const { return nodes_; }
  std::size_t edges() const { return edges_; }
  /// The empty graph has 0.
  std::size_t min_degree() const;
  /// Every node has a seat below this number.
  std::size_t seat_count() const { return by_seat_.size(); }
  /// The nodes, in ascending order.
  std::vector<Seat> seats() const;
  /// This number rises whenever the graph changes.
  std::uint64_t version() const { return version_; }

 private:
  struct Node {
    std::vector<Seat> neighbours;
    bool present = false;
  };

  void attach(Seat seat, Seat neighbour);
  bool detach(Seat seat, Seat neighbour);
  void count_degree(std::size_t degree);

  platform::BySeat<Node> by_seat_;
  std::size_t nodes_ = 0;
  std::size_t edges_ = 0;
  std::uint64_t version_ = 1;
  /// How many nodes have each degree. None has one below `degree_floor_`.
  std::vector<std::uint32_t> with_degree_;
  mutable std::size_t degree_floor_ = 0;
};

}  // namespace rewire::agents
