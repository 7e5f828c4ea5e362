#include "join_tracker.hpp"

#include <algorithm>
#include <unordered_set>

namespace rewire::agents {

void JoinTracker::expect(Seat seat) {
  const Agent& agent = *roster_.at(seat);
  waiting_.push_back({agent.id(), agent.born()});
}

bool JoinTracker::is_ready(Seat seat) const {
  if (!held_.contains(seat)) return false;
  const auto peers = roster_.at(seat)->protocol().neighbours().peers();
  const auto is_alive = [&](const protocols::Peer& peer) {
    return roster_.find(peer.id) != nullptr;
  };
  return std::count_if(peers.begin(), peers.end(), is_alive) == std::ssize(held_.neighbours(seat));
}

bool JoinTracker::has_foothold(Seat seat) const {
  const auto neighbours = held_.neighbours(seat);
  return std::any_of(neighbours.begin(), neighbours.end(),
                     [&](Seat neighbour) { return is_in(neighbour); });
}

// Victims that come back together dial each other, and are no island while any of them still waits
// for an answer from outside.
bool JoinTracker::is_stranded(Seat seat) const {
  std::vector<Seat> group = {seat};
  std::unordered_set<Seat> seen = {seat};
  for (std::size_t next = 0; next < group.size(); ++next) {
    if (!is_ready(group[next]) || roster_.at(group[next])->protocol().is_dialling()) return false;
    for (const Seat neighbour : held_.neighbours(group[next])) {
      if (seen.insert(neighbour).second) group.push_back(neighbour);
    }
  }
  return true;
}

void JoinTracker::review(Seat seat) {
  if (is_in(seat)) return;
  if (partitioned_) hurry(seat);
  if (is_in(seat) || !is_ready(seat)) return;
  if (has_foothold(seat)) {
    enter(seat, false);
  } else if (is_stranded(seat)) {
    enter(seat, true);
  }
}

void JoinTracker::hurry(Seat seat) {
  if (!is_in(seat) && has_foothold(seat)) enter(seat, false);
}

void JoinTracker::enter(Seat first, bool on_island) {
  for (std::vector<Seat> next = {first}; !next.empty();) {
    const Seat seat = next.back();
    next.pop_back();
    if (is_in(seat)) continue;
    settled_.enter(seat, on_island);
    for (const Seat neighbour : held_.neighbours(seat)) {
      settled_.add({seat, neighbour});
      if (!is_in(neighbour) && (partitioned_ || is_ready(neighbour))) next.push_back(neighbour);
    }
  }
}

void JoinTracker::review_all(bool partitioned) {
  partitioned_ = partitioned;
  std::erase_if(waiting_, [&](const Waiting& one) {
    const Agent* agent = roster_.find(one.id);
    if (agent != nullptr) review(agent->seat());
    return agent == nullptr || is_in(agent->seat());
  });
}

Time JoinTracker::waiting_since() {
  for (; !waiting_.empty(); waiting_.pop_front()) {
    const Agent* agent = roster_.find(waiting_.front().id);
    if (agent != nullptr && !is_in(agent->seat())) return waiting_.front().since;
  }
  return never;
}

}  // namespace rewire::agents
