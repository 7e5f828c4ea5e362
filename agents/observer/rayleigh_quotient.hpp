#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "settled_graph.hpp"

namespace rewire::agents {

/// The Rayleigh quotient of one vector, followed through the graph's changes at a constant cost for
/// each. λ2 is never above it, so while it is below the bound, so is the graph.
class RayleighQuotient {
 public:
  /// `vector` has an entry for each of `seats`, and `quotient` is its quotient on the graph now.
  void reset(std::span<const Seat> seats, std::span<const double> vector, double quotient) {
    sum_ = squares_ = 0;
    count_ = static_cast<double>(seats.size());
    for (std::size_t at = 0; at < seats.size(); ++at) {
      entries_.grow_to(seats[at]) = vector[at];
      sum_ += vector[at];
      squares_ += vector[at] * vector[at];
    }
    edge_sum_ = quotient * spread();
  }

  void follow(const GraphChange& change) {
    // A joiner takes the entry that its seat last had: any number will do.
    for (const Seat seat : change.entered) count(entries_.grow_to(seat), 1);
    for (const Link& link : change.added) edge_sum_ += squared_difference(link);
    for (const Link& link : change.cut) edge_sum_ -= squared_difference(link);
    for (const Seat seat : change.left) count(entries_[seat], -1);
  }

  /// The quotient is infinite if the nodes that are left all have the same entry.
  double value() const { return spread() > 1e-6 ? edge_sum_ / spread() : HUGE_VAL; }
  std::vector<double> vector(std::span<const Seat> seats) const {
    std::vector<double> found;
    found.reserve(seats.size());
    for (const Seat seat : seats) found.push_back(entries_[seat]);
    return found;
  }

 private:
  double spread() const { return count_ > 0 ? squares_ - sum_ * sum_ / count_ : 0; }
  double squared_difference(Link link) const {
    const double difference = entries_[link.a] - entries_[link.b];
    return difference * difference;
  }
  void count(double entry, double sign) {
    count_ += sign;
    sum_ += sign * entry;
    squares_ += sign * entry * entry;
  }

  platform::BySeat<double> entries_;
  double count_ = 0;
  double sum_ = 0;
  double squares_ = 0;
  double edge_sum_ = 0;
};

}  // namespace rewire::agents
