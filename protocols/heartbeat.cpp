#include "heartbeat.hpp"

namespace rewire::protocols {

std::vector<HeartbeatDetector::Watch>::iterator HeartbeatDetector::find(AgentId peer) {
  return std::ranges::lower_bound(watches_, peer, {}, &Watch::peer);
}

void HeartbeatDetector::heard(AgentId peer, Time now) {
  const auto watch = find(peer);
  if (watch != watches_.end() && watch->peer == peer) watch->heard = now;
}

void HeartbeatDetector::follow(const Protocol& protocol, Time now) {
  peers_.clear();
  protocol.list_dependencies(peers_);
  std::sort(peers_.begin(), peers_.end());
  std::erase_if(watches_, [&](const Watch& watch) {
    return !std::binary_search(peers_.begin(), peers_.end(), watch.peer);
  });
  for (const AgentId peer : peers_) {
    const auto watch = find(peer);
    if (watch == watches_.end() || watch->peer != peer) watches_.insert(watch, {peer, now});
  }
}

void HeartbeatDetector::run(Step& step, Protocol& protocol) {
  follow(protocol, step.now);
  const auto silent = [&](const Watch& watch) { return watch.heard + timeout_ <= step.now; };
  for (const Watch& watch : watches_) {
    if (!silent(watch)) continue;
    step.suspected.push_back(watch.peer);
    protocol.suspect(step, watch.peer);
  }
  std::erase_if(watches_, silent);
  protocol.review_resets(step.now, timeout_);

  const bool beats = next_beat_ <= step.now;
  if (beats) next_beat_ += interval_;
  next_check_ = never;
  for (const Watch& watch : watches_) {
    if (beats) step.send(watch.peer, messages::Heartbeat{});
    next_check_ = std::min(next_check_, watch.heard + timeout_);
  }
}

}  // namespace rewire::protocols
