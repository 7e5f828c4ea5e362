// A time-out says nothing of who is at fault, so it may cut no edge that the graph relies on. A
// member's locks outlast its leader's limit: whenever the leader orders the cuts, all still hold.
// What is left to do is to find the edges that changed at one end only, and to drop those halves.

#include "handshake.hpp"

namespace rewire::protocols {

void HandshakeProtocol::wake_by(Step& step, Time time) {
  if (time >= next_wake_) return;
  next_wake_ = time;
  step.wake_at(time);
}

void HandshakeProtocol::end_overdue(Step& step) {
  if (time_limit_ == never) return;
  if (next_wake_ <= step.now) next_wake_ = never;
  const auto is_overdue = [&](const Led& led) { return led.began + time_limit_ <= step.now; };
  // The oldest is first.
  while (!led_.empty() && is_overdue(led_.front())) end(step, 0);
  for (std::size_t left = holds_.size(); left > 0; --left) {
    const auto hold = holds_.begin() + static_cast<std::ptrdiff_t>(left - 1);
    if (hold->lapses <= step.now) lapse(step, hold);
  }
  Time next = led_.empty() ? never : led_.front().began + time_limit_;
  for (const Hold& hold : holds_) next = std::min(next, hold.lapses);
  wake_by(step, next);
}

/// The leader may have ordered the cuts by now, so the new edges stay.
void HandshakeProtocol::lapse(Step& step, std::vector<Hold>::iterator hold) {
  settle_edges(step, unlock(step, hold), NewEdges::stay);
}

void HandshakeProtocol::settle_edges(Step& step, const Hold& hold, NewEdges new_edges) {
  for (std::size_t index = 0; index < hold.part.claim_count; ++index) {
    const auto [peer, role] = hold.part.claims()[index];
    const bool undoes = new_edges == NewEdges::are_undone;
    if (role == Role::keep || (undoes && role == Role::cut)) continue;
    const Stage changed_in = role == Role::add ? Stage::making : Stage::cutting;
    const bool changed = hold.stage >= changed_in && !hold.broken[index];
    if (changed && (undoes || role == Role::cut)) {
      unlink(step, peer);
      retract(step, peer);
    } else if (neighbours().contains(peer)) {
      unsettled_.push_back(peer);
      step.send(peer, messages::EdgeQuery{});
    }
  }
}

void HandshakeProtocol::retract(Step& step, AgentId peer) {
  unsettled_.push_back(peer);
  step.send(peer, messages::Retract{});
}

void HandshakeProtocol::on_settling(Step& step, const Message& message) {
  const AgentId peer = message.from;
  if (message.is<messages::EdgeSettled>()) {
    erase_one(unsettled_, peer);
  } else if (message.is<messages::Retract>() || message.is<messages::EdgeQuery>()) {
    // The peer has left the plan, so this end must not change the edge for it any more.
    break_claims_on(peer);
    if (message.is<messages::Retract>()) {
      unlink(step, peer);
    } else if (!neighbours().contains(peer)) {
      retract(step, peer);
    }
    step.send(peer, messages::EdgeSettled{});
  }
}

}  // namespace rewire::protocols
