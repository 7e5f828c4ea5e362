#include "agent.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

namespace rewire::agents {

using platform::Agenda;
using protocols::Step;
using protocols::Urgency;

Agent::Agent(Seat seat, std::unique_ptr<protocols::Protocol> protocol, const ActivationClock& clock,
             Detector detector, platform::Network& network, Agenda& agenda, StepListener& listener,
             Step& step, std::vector<Seat>& stirred)
    : network_(network),
      agenda_(agenda),
      listener_(listener),
      step_(step),
      stirred_(stirred),
      protocol_(std::move(protocol)),
      seat_(seat),
      clock_(clock),
      detector_(std::move(detector)),
      born_(network.now()) {
  stirred_.push_back(seat_);
  if (detector_.heartbeats) agenda_.add(detector_.heartbeats->due(), seat_, Agenda::Kind::other);
  agenda_.add(born_, seat_, Agenda::Kind::other);
  agenda_.add(clock_.next(), seat_, Agenda::Kind::tick);
}

void Agent::take_turn() {
  const Time now = network_.now();
  if (!std::exchange(is_stirred_, true)) stirred_.push_back(seat_);
  if (!started_) {
    started_ = true;
    step_.now = now;
    protocol_->start(step_);
    carry_out({"its start"});
  }
  catch_up(now + Time{1});
  step_.now = now;
  if (!timers_.empty()) run_timers(now);
  if (!quiet_) {
    if (detector_.heartbeats && detector_.heartbeats->due() <= now) run_detector(now);
    if (clock_.next() <= now) tick();
  }
  network_.set_urgent_senders(seat_, protocol_->urgent_senders());
  if (network_.has_lost_any()) notice_the_gone(true);
  if (application_ != nullptr) application_->take_turn(protocol_->neighbours().peers());
}

void Agent::catch_up(Time time) {
  auto& inbox = network_.inbox(seat_);
  for (; !inbox.empty() && inbox.front().due < time; inbox.pop()) deliver(inbox.front());
}

void Agent::deliver(const platform::Envelope& envelope) {
  platform::TailStore& tails = network_.tails();
  const protocols::Message message{envelope.content, envelope.from, tails.read(envelope.tail)};
  if (message.is<protocols::messages::Gone>()) {
    std::erase(reported_, message.from);
  } else {
    listener_.received(seat_, envelope, platform::wire_bytes(message, message.tail_bytes.size()));
    if (detector_.heartbeats) detector_.heartbeats->heard(message.from, envelope.due);
  }
  step_.now = envelope.due;
  liar_ ? liar_->deliver(step_, message) : protocol_->deliver(step_, message);
  tails.release(envelope.tail);

  if (message.type->urgency == Urgency::can_wait && !step_.has_effects()) return;
  if (envelope.due < network_.now() && step_.has_effects()) {
    throw std::logic_error(
        fmt::format("the protocol let a '{}' wait, and then acted on it", message.type->name));
  }
  carry_out({message.type->name, message.from});
}

void Agent::run_timers(Time now) {
  if (std::erase_if(timers_, [&](Time timer) { return timer <= now; }) == 0) return;
  liar_ ? liar_->timer(step_) : protocol_->timer(step_);
  carry_out({"a timer"});
}

void Agent::run_detector(Time now) {
  detector_.heartbeats->run(step_, *protocol_);
  agenda_.add(std::max(detector_.heartbeats->due(), now + Time{1}), seat_, Agenda::Kind::other);
  carry_out({"a time-out"});
}

void Agent::tick() {
  const bool active = clock_.tick();
  agenda_.add(clock_.next(), seat_, Agenda::Kind::tick);
  if (!active) return;
  liar_ ? liar_->activate(step_, clock_.next()) : protocol_->activate(step_, clock_.next());
  carry_out({"an activation"});
}

void Agent::list_watched(std::vector<AgentId>& peers, bool with_table) const {
  // With heartbeats an agent finds out for itself. The notice only lets it forget its reset.
  peers.assign(protocol_->unanswered_resets().begin(), protocol_->unanswered_resets().end());
  if (detector_.heartbeats && !quiet_) return;
  if (with_table) return protocol_->list_dependencies(peers);
  protocol_->list_open_dealings(peers);
}

void Agent::notice_the_gone(bool unforeseen) {
  // Agents run one at a time, and this is in every turn of a run with failures.
  static std::vector<AgentId> peers;
  list_watched(peers, std::exchange(table_unchecked_, false) || !unforeseen);
  for (const AgentId peer : peers) {
    if (network_.is_alive(peer) || protocols::holds(reported_, peer)) continue;
    reported_.push_back(peer);
    const Time there = unforeseen ? network_.latency(id(), peer) : Time{};
    network_.report_gone(peer, id(), there, detector_.delay);
  }
}

void Agent::say_goodbye() {
  step_.now = network_.now();
  protocol_->leave(step_);
  carry_out({"its leaving"});
}

void Agent::fall_quiet() {
  quiet_ = true;
  notice_the_gone(false);
}

void Agent::carry_out(const Occasion& occasion) {
  if (liar_) liar_->censor(step_);
  for (const protocols::TableChange& change : step_.changes) {
    if (!network_.is_alive(change.peer)) table_unchecked_ = true;
  }
  for (const Step::Outgoing& message : step_.outgoing) {
    const std::size_t copies =
        network_.send(id(), step_.receivers(message), message.content, step_.tail(message));
    listener_.sent(seat_, id(), step_, message, copies);
  }
  for (const Time timer : step_.timers) {
    timers_.push_back(std::max(timer, step_.now + Time{1}));
    agenda_.add(timers_.back(), seat_, Agenda::Kind::other);
  }
  listener_.stepped(seat_, *protocol_, step_, occasion);
  step_.clear();
}

}  // namespace rewire::agents
