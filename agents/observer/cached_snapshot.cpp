#include "cached_snapshot.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace rewire::agents {

using analysis::Node;

void CachedSnapshot::update() {
  const std::uint64_t version = source_.version() + (more_ != nullptr ? more_->version() : 0);
  if (std::exchange(version_, version) == version) return;
  fiedler_.reset();
  seats_ = source_.seats();
  if (more_ != nullptr) {
    const std::vector<Seat> own = std::exchange(seats_, {});
    std::ranges::set_union(own, more_->seats(), std::back_inserter(seats_));
  }
  for (Node node = 0; node < seats_.size(); ++node) nodes_.grow_to(seats_[node]) = node;
  graph_.clear();
  std::vector<Node> neighbours;
  for (const Seat seat : seats_) {
    neighbours.clear();
    for (const Seat neighbour : source_.neighbours(seat)) neighbours.push_back(nodes_[neighbour]);
    if (more_ != nullptr) {
      for (const Seat neighbour : more_->neighbours(seat)) neighbours.push_back(nodes_[neighbour]);
    }
    graph_.add_node(neighbours);
  }
}

const analysis::Fiedler& CachedSnapshot::solved() const {
  if (fiedler_) return *fiedler_;
  if (start_ == Start::afresh) return fiedler_.emplace(analysis::fiedler(graph_));
  std::vector<double> guess;
  if (last_vector_.size() > 0) {
    for (const Seat seat : seats_) guess.push_back(last_vector_.grow_to(seat));
  }
  fiedler_ = analysis::fiedler(graph_, guess);
  for (Node node = 0; node < fiedler_->vector.size(); ++node) {
    last_vector_.grow_to(seats_[node]) = fiedler_->vector[node];
  }
  return *fiedler_;
}

std::optional<Node> CachedSnapshot::owner(analysis::Edge edge) const {
  if (roster_.at(seats_[edge.a])->protocol().owns(id(edge.b))) return edge.a;
  if (roster_.at(seats_[edge.b])->protocol().owns(id(edge.a))) return edge.b;
  return std::nullopt;
}

}  // namespace rewire::agents
