#include "dynamic_graph.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

void DynamicGraph::add_node(Seat seat) {
  if (contains(seat)) return;
  places_.grow_to(seat).present = true;
  count_in(0);
  ++nodes_;
  ++version_;
}

void DynamicGraph::remove_node(Seat seat) {
  if (!contains(seat)) return;
  Place& place = places_[seat];
  for (const Seat neighbour : place.neighbours) detach(neighbour, seat);
  --with_degree_[place.neighbours.size()];
  edges_ -= place.neighbours.size();
  place.neighbours.clear();
  place.present = false;
  --nodes_;
  ++version_;
}

void DynamicGraph::add_edge(Seat a, Seat b) {
  add_node(a);
  add_node(b);
  attach(a, b);
  attach(b, a);
  ++edges_;
  ++version_;
}

bool DynamicGraph::remove_edge(Seat a, Seat b) {
  if (!contains(a) || !detach(a, b)) return false;
  detach(b, a);
  --edges_;
  ++version_;
  return true;
}

void DynamicGraph::attach(Seat seat, Seat neighbour) {
  std::vector<Seat>& neighbours = places_[seat].neighbours;
  --with_degree_[neighbours.size()];
  neighbours.push_back(neighbour);
  count_in(neighbours.size());
}

bool DynamicGraph::detach(Seat seat, Seat neighbour) {
  std::vector<Seat>& neighbours = places_[seat].neighbours;
  const auto found = std::find(neighbours.begin(), neighbours.end(), neighbour);
  if (found == neighbours.end()) return false;
  --with_degree_[neighbours.size()];
  *found = neighbours.back();
  neighbours.pop_back();
  count_in(neighbours.size());
  return true;
}

void DynamicGraph::count_in(std::size_t degree) {
  if (degree >= with_degree_.size()) with_degree_.resize(degree + 1);
  ++with_degree_[degree];
  degree_floor_ = std::min(degree_floor_, degree);
}

bool DynamicGraph::has_edge(Seat a, Seat b) const {
  if (neighbours(a).size() > neighbours(b).size()) std::swap(a, b);
  const std::span<const Seat> fewer = neighbours(a);
  return std::find(fewer.begin(), fewer.end(), b) != fewer.end();
}

std::size_t DynamicGraph::min_degree() const {
  if (nodes_ == 0) return 0;
  while (with_degree_[degree_floor_] == 0) ++degree_floor_;
  return degree_floor_;
}

std::vector<Seat> DynamicGraph::seats() const {
  std::vector<Seat> present;
  present.reserve(nodes_);
  for (std::uint32_t seat = 0; seat < places_.size(); ++seat) {
    if (places_[Seat{seat}].present) present.push_back(Seat{seat});
  }
  return present;
}

}  // namespace rewire::agents
