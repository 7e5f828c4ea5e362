#include "dynamic_graph.hpp"

#include <algorithm>
#include <cwchar>
#include <utility>

namespace rewire::agents {

namespace {

/// Gives the list's size if the seat is absent. Unlike std::find, wmemchr compares many at once.
std::size_t position_in(std::span<const Seat> list, Seat seat) {
  static_assert(sizeof(wchar_t) == sizeof(Seat));
  if (list.empty()) return 0;
  const auto* first = reinterpret_cast<const wchar_t*>(list.data());
  const wchar_t* found = std::wmemchr(first, static_cast<wchar_t>(seat), list.size());
  return found != nullptr ? static_cast<std::size_t>(found - first) : list.size();
}

}  // namespace

void DynamicGraph::add_node(Seat seat) {
  if (contains(seat)) return;
  by_seat_.grow_to(seat).present = true;
  count_degree(0);
  ++nodes_;
  ++version_;
}

void DynamicGraph::remove_node(Seat seat) {
  if (!contains(seat)) return;
  Node& node = by_seat_[seat];
  for (const Seat neighbour : node.neighbours) detach(neighbour, seat);
  --with_degree_[node.neighbours.size()];
  edges_ -= node.neighbours.size();
  node.neighbours.clear();
  node.present = false;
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
  std::vector<Seat>& neighbours = by_seat_[seat].neighbours;
  --with_degree_[neighbours.size()];
  neighbours.push_back(neighbour);
  count_degree(neighbours.size());
}

bool DynamicGraph::detach(Seat seat, Seat neighbour) {
  std::vector<Seat>& neighbours = by_seat_[seat].neighbours;
  const std::size_t at = position_in(neighbours, neighbour);
  if (at == neighbours.size()) return false;
  --with_degree_[neighbours.size()];
  neighbours[at] = neighbours.back();
  neighbours.pop_back();
  count_degree(neighbours.size());
  return true;
}

void DynamicGraph::count_degree(std::size_t degree) {
  if (degree >= with_degree_.size()) with_degree_.resize(degree + 1);
  ++with_degree_[degree];
  degree_floor_ = std::min(degree_floor_, degree);
}

bool DynamicGraph::has_edge(Seat a, Seat b) const {
  if (neighbours(a).size() > neighbours(b).size()) std::swap(a, b);
  return position_in(neighbours(a), b) < neighbours(a).size();
}

std::size_t DynamicGraph::min_degree() const {
  if (nodes_ == 0) return 0;
  while (with_degree_[degree_floor_] == 0) ++degree_floor_;
  return degree_floor_;
}

std::vector<Seat> DynamicGraph::seats() const {
  std::vector<Seat> present;
  present.reserve(nodes_);
  for (std::uint32_t seat = 0; seat < by_seat_.size(); ++seat) {
    if (by_seat_[Seat{seat}].present) present.push_back(Seat{seat});
  }
  return present;
}

}  // namespace rewire::agents
