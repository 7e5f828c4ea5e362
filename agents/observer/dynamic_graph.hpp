#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "platform/network/seat.hpp"

namespace rewire::agents {

using platform::Seat;

/// A graph on seats that is kept up to date change by change.
class DynamicGraph {
 public:
  /// These two do nothing if the graph is already so.
  void add_node(Seat seat);
  void remove_node(Seat seat);
  /// The edge is new. Its ends are added if need be.
  void add_edge(Seat a, Seat b);
  /// False if there was no such edge.
  bool remove_edge(Seat a, Seat b);

  bool contains(Seat seat) const { return index(seat) < places_.size() && places_[seat].present; }
  bool has_edge(Seat a, Seat b) const;
  std::span<const Seat> neighbours(Seat seat) const {
    return contains(seat) ? places_[seat].neighbours : std::span<const Seat>();
  }
  std::size_t nodes() const { return nodes_; }
  std::size_t edges() const { return edges_; }
  /// 0 without nodes.
  std::size_t min_degree() const;
  /// Taken or not.
  std::size_t seat_count() const { return places_.size(); }
  /// Ascending.
  std::vector<Seat> seats() const;
  /// Changes whenever the graph does.
  std::uint64_t version() const { return version_; }

 private:
  struct Place {
    std::vector<Seat> neighbours;
    bool present = false;
  };

  void attach(Seat seat, Seat neighbour);
  bool detach(Seat seat, Seat neighbour);
  void count_in(std::size_t degree);

  platform::BySeat<Place> places_;
  std::size_t nodes_ = 0;
  std::size_t edges_ = 0;
  std::uint64_t version_ = 1;
  /// How many nodes have each degree. None has one below `degree_floor_`.
  std::vector<std::uint32_t> with_degree_;
  mutable std::size_t degree_floor_ = 0;
};

}  // namespace rewire::agents
