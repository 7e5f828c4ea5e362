#pragma once

#include <memory>
#include <vector>

#include "activation_clock.hpp"
#include "application.hpp"
#include "detection.hpp"
#include "platform/network/agenda.hpp"
#include "platform/network/network.hpp"
#include "protocols/heartbeat.hpp"
#include "protocols/liars/liar.hpp"
#include "protocols/protocol.hpp"
#include "step_listener.hpp"

namespace rewire::agents {

/// Drives one state machine: it feeds it messages, timers and ticks, in that order where they fall
/// on one moment, and carries out its steps. The state machine sees nothing else.
class Agent {
 public:
  /// Agents run one at a time, so one `step` serves them all. It puts its seat in `stirred` at
  /// birth, and at its first turn after each call of `settle`.
  Agent(Seat seat, std::unique_ptr<protocols::Protocol> protocol, const ActivationClock& clock,
        Detector detector, platform::Network& network, platform::Agenda& agenda,
        StepListener& listener, protocols::Step& step, std::vector<Seat>& stirred);
  Agent(const Agent&) = delete;
  Agent& operator=(const Agent&) = delete;

  AgentId id() const { return protocol_->id(); }
  Seat seat() const { return seat_; }
  const protocols::Protocol& protocol() const { return *protocol_; }
  Time born() const { return born_; }
  /// Null for an honest agent.
  const protocols::Liar* liar() const { return liar_.get(); }
  /// Before its first turn, with the liar that made its state machine.
  void corrupt(std::unique_ptr<protocols::Liar> liar) { liar_ = std::move(liar); }

  /// Does all that is due at the present moment.
  void take_turn();
  /// Handles the messages that came before that time and were left to wait.
  void catch_up(Time time);
  /// Has the network report the peers that it depends on and that have gone. `unforeseen` is for
  /// those that went before it turned to them, which it learns a round trip later.
  void notice_the_gone(bool unforeseen);
  /// Those of whose going the network would tell it, or only those outside its table.
  void list_watched(std::vector<AgentId>& peers, bool with_table) const;
  void settle() { is_stirred_ = false; }
  /// It must last as long as the agent has turns.
  void take_on(Application& application) { application_ = &application; }
  void say_goodbye();
  /// From now on it has no activations and no heartbeats, and only answers.
  void fall_quiet();

 private:
  void deliver(const platform::Envelope& envelope);
  void run_timers(Time now);
  void run_detector(Time now);
  void tick();
  void carry_out(const Occasion& occasion);

  platform::Network& network_;
  platform::Agenda& agenda_;
  StepListener& listener_;
  protocols::Step& step_;
  std::vector<Seat>& stirred_;
  std::unique_ptr<protocols::Liar> liar_;
  std::unique_ptr<protocols::Protocol> protocol_;
  Application* application_ = nullptr;
  Seat seat_;
  bool started_ = false;
  bool quiet_ = false;
  bool is_stirred_ = true;
  /// Its table may hold a peer that has gone, and of whom the network has not been asked.
  bool table_unchecked_ = true;

  ActivationClock clock_;
  std::vector<Time> timers_;
  Detector detector_;
  /// Peers whose going is on its way to this agent.
  std::vector<AgentId> reported_;
  Time born_;
};

}  // namespace rewire::agents
