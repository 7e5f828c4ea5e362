#include "agent.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

namespace rewire::agents {

using platform::Agenda;
using protocols::Step;
using protocols::Urgency;

Agent::Agent(Seat seat, std::unique_ptr<protocols::Liar> liar,
             std::unique_ptr<protocols::Protocol> protocol, const ActivationClock& clock,
             Detector detector, AgentContext& context)
    : context_(context),
      liar_(std::move(liar)),
      protocol_(std::move(protocol)),
      seat_(seat),
      clock_(clock),
      detector_(std::move(detector)),
      born_(context.network.now()) {
  context_.changed_seats.push_back(seat_);
  if (detector_.heartbeats)
    context_.agenda.add(detector_.heartbeats->due(), seat_, Agenda::Kind::other);
  context_.agenda.add(born_, seat_, Agenda::Kind::other);
  await_tick();
  // Liars know which accomplices are there, which must not tell them a crash from a partition.
  if (liar_ && detector_.heartbeats) liar_->limit_to(std::bind_front(&Agent::within_reach, this));
}

std::span<const AgentId> Agent::within_reach(std::span<const AgentId> agents) {
  const platform::Network& network = context_.network;
  if (!network.is_partitioned()) return agents;
  std::vector<AgentId>& reached = context_.scratch_peers;
  reached.assign(agents.begin(), agents.end());
  std::erase_if(reached,
                [&](AgentId other) { return network.is_apart(seat_, network.seat_of(other)); });
  return reached;
}

void Agent::await_tick() {
  if (clock_.next() != never) context_.agenda.add(clock_.next(), seat_, Agenda::Kind::tick);
}

void Agent::give_chance() {
  clock_.give_tick(context_.network.now());
  await_tick();
}

void Agent::take_turn() {
  const Time now = context_.network.now();
  if (!std::exchange(is_listed_as_changed_, true)) context_.changed_seats.push_back(seat_);
  if (!started_) {
    started_ = true;
    context_.step.now = now;
    protocol_->start(context_.step);
    carry_out({"its start"});
  }
  catch_up(now + Time{1});
  context_.step.now = now;
  if (!timers_.empty()) run_timers(now);
  if (!quiet_) {
    if (detector_.heartbeats && detector_.heartbeats->due() <= now) run_detector(now);
    if (clock_.next() <= now) tick();
  }
  context_.network.set_urgent_senders(seat_, protocol_->urgent_senders());
  if (context_.network.has_lost_any()) report_departed_peers(true);
  if (application_ != nullptr) application_->take_turn(protocol_->neighbours().peers());
}

void Agent::catch_up(Time time) {
  auto& inbox = context_.network.inbox(seat_);
  for (; !inbox.empty() && inbox.front().due < time; inbox.pop()) deliver(inbox.front());
}

void Agent::deliver(const platform::Envelope& envelope) {
  platform::TailStore& tails = context_.network.tails();
  const protocols::Message message{envelope.content, envelope.from, tails.read(envelope.tail)};
  if (message.is<protocols::messages::Gone>()) {
    std::erase(reported_, message.from);
  } else {
    context_.listener.received(seat_, envelope,
                               platform::wire_bytes(message, message.tail_bytes.size()));
    if (detector_.heartbeats) detector_.heartbeats->heard(message.from, envelope.due);
  }
  context_.step.now = envelope.due;
  liar_ ? liar_->deliver(context_.step, message) : protocol_->deliver(context_.step, message);
  tails.release(envelope.tail);

  if (message.type->urgency == Urgency::can_wait && !context_.step.has_effects()) return;
  if (envelope.due < context_.network.now() && context_.step.has_effects()) {
    throw std::logic_error(
        fmt::format("the protocol let a '{}' wait, and then acted on it", message.type->name));
  }
  carry_out({message.type->name, message.from});
}

void Agent::run_timers(Time now) {
  if (std::erase_if(timers_, [&](Time timer) { return timer <= now; }) == 0) return;
  liar_ ? liar_->timer(context_.step) : protocol_->timer(context_.step);
  carry_out({"a timer"});
}

void Agent::run_detector(Time now) {
  detector_.heartbeats->run(context_.step, *protocol_);
  context_.agenda.add(std::max(detector_.heartbeats->due(), now + Time{1}), seat_,
                      Agenda::Kind::other);
  carry_out({"a time-out"});
}

void Agent::tick() {
  const bool active = clock_.tick();
  await_tick();
  if (!active) return;
  ++context_.activations;
  const Time next_chance = clock_.soonest_after(context_.step.now);
  liar_ ? liar_->activate(context_.step, next_chance)
        : protocol_->activate(context_.step, next_chance);
  carry_out({"an activation"});
}

void Agent::list_watched(std::vector<AgentId>& peers, bool with_table) const {
  // With heartbeats an agent is told nothing, until they stop for the drain.
  if (detector_.heartbeats && !quiet_) return peers.clear();
  peers.assign(protocol_->unanswered_resets().begin(), protocol_->unanswered_resets().end());
  if (with_table) return protocol_->list_dependencies(peers);
  protocol_->list_open_dealings(peers);
}

void Agent::report_departed_peers(bool unforeseen) {
  std::vector<AgentId>& peers = context_.scratch_peers;
  list_watched(peers, std::exchange(table_unchecked_, false) || !unforeseen);
  for (const AgentId peer : peers) {
    if (context_.network.is_alive(peer) || protocols::holds(reported_, peer)) continue;
    reported_.push_back(peer);
    const Time there = unforeseen ? context_.network.latency(id(), peer) : Time{};
    context_.network.report_gone(peer, id(), there, detector_.delay);
  }
}

void Agent::say_goodbye() {
  context_.step.now = context_.network.now();
  protocol_->leave(context_.step);
  carry_out({"its leaving"});
}

void Agent::fall_quiet() {
  quiet_ = true;
  report_departed_peers(false);
}

void Agent::carry_out(const Occasion& occasion) {
  Step& step = context_.step;
  if (liar_) liar_->censor(step);
  for (const protocols::TableChange& change : step.changes) {
    if (!context_.network.is_alive(change.peer)) table_unchecked_ = true;
  }
  for (const Step::Outgoing& message : step.outgoing) {
    const std::size_t copies =
        context_.network.send(id(), step.receivers(message), message.content, step.tail(message));
    context_.listener.sent(seat_, id(), step, message, copies);
  }
  for (const Time timer : step.timers) {
    timers_.push_back(std::max(timer, step.now + Time{1}));
    context_.agenda.add(timers_.back(), seat_, Agenda::Kind::other);
  }
  context_.listener.stepped(seat_, *protocol_, step, occasion);
  step.clear();
}

}  // namespace rewire::agents
