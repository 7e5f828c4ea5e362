#include "join_tracker.hpp"

#include <algorithm>
#include <unordered_set>

namespace rewire::agents {

void JoinTracker::expect(AgentId joiner, Time now) {
  waiting_.push_back({joiner, now});
  ++outside_;
}

void JoinTracker::departed(Seat seat) {
  if (is_in(seat)) return;
  --outside_;
  listener_(held_.id_at(seat), {.was_shut_out = is_shut_out(seat)});
}

bool JoinTracker::has_way_in(Seat seat) const {
  const auto peers = neighbours(seat);
  return std::ranges::any_of(peers, [&](Seat peer) { return is_in(peer) || is_shut_out(peer); });
}

void JoinTracker::review_joiner(Seat seat) {
  if (is_shut_out(seat) && has_way_in(seat)) return let_in(seat);
  if (partitioned_) stop_waiting(seat);
  if (is_in(seat) || !held_.has_all_edges(seat)) return;
  if (!has_neighbour_in(seat) && !is_stranded(seat)) return;
  // The first agent of an empty network is shut out of nothing.
  const bool is_alone = neighbours(seat).empty() && settled_.graph().nodes() > 0;
  is_alone ? settled_.give_up(seat) : let_in(seat);
}

bool JoinTracker::has_neighbour_in(Seat seat) const {
  const auto peers = neighbours(seat);
  return std::ranges::any_of(peers, [&](Seat peer) { return is_in(peer); });
}

/// True if nobody in the agent's component waits for an edge. Victims that come back together dial
/// each other, and are not an island while any of them still waits for an answer from outside.
bool JoinTracker::is_stranded(Seat seat) const {
  std::vector<Seat> group = {seat};
  std::unordered_set<Seat> seen = {seat};
  for (std::size_t next = 0; next < group.size(); ++next) {
    if (!held_.has_all_edges(group[next]) || is_dialling(group[next])) return false;
    for (const Seat peer : neighbours(group[next])) {
      if (seen.insert(peer).second) group.push_back(peer);
    }
  }
  return true;
}

/// The joiners that only waited for a neighbour in the settled graph come in with it.
void JoinTracker::let_in(Seat first) {
  for (std::vector<Seat> next = {first}; !next.empty();) {
    const Seat seat = next.back();
    next.pop_back();
    if (is_in(seat)) continue;
    listener_(held_.id_at(seat), {.has_entered = true, .was_shut_out = is_shut_out(seat)});
    settled_.enter(seat);
    --outside_;
    for (const Seat peer : neighbours(seat)) {
      settled_.add({seat, peer});
      if (is_in(peer)) continue;
      if (partitioned_ || is_shut_out(peer) || held_.has_all_edges(peer)) next.push_back(peer);
    }
  }
}

void JoinTracker::review_all(bool partitioned) {
  partitioned_ = partitioned;
  std::erase_if(waiting_, [&](const Waiting& joiner) {
    const auto seat = held_.seat_of(joiner.id);
    if (seat) review(*seat);
    return !seat || is_in(*seat);
  });
}

bool JoinTracker::is_waiting(AgentId joiner) const {
  const auto seat = held_.seat_of(joiner);
  return seat && !is_in(*seat) && !is_shut_out(*seat);
}

Time JoinTracker::waiting_since() {
  for (; !waiting_.empty(); waiting_.pop_front()) {
    if (is_waiting(waiting_.front().id)) return waiting_.front().since;
  }
  return never;
}

std::vector<AgentId> JoinTracker::waiting_after(Time came) const {
  std::vector<AgentId> ids;
  for (const Waiting& joiner : waiting_) {
    if (joiner.since > came && is_waiting(joiner.id)) ids.push_back(joiner.id);
  }
  return ids;
}

void JoinTracker::time_out(Time came) {
  while (waiting_since() <= came) {
    const Seat seat = held_.seat_of(waiting_.front().id).value();
    has_way_in(seat) ? let_in(seat) : settled_.shut_out(seat);
  }
}

}  // namespace rewire::agents
