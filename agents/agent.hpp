#pragma once

#include <memory>
#include <span>
#include <vector>

#include "activation_clock.hpp"
#include "detection.hpp"
#include "platform/network/agenda.hpp"
#include "platform/network/network.hpp"
#include "protocols/heartbeat.hpp"
#include "protocols/liars/liar.hpp"
#include "protocols/neighbours.hpp"
#include "protocols/protocol.hpp"
#include "step_listener.hpp"

namespace rewire::agents {

/// Runs on top of an agent's protocol, at the end of each turn. The protocol knows nothing of it.
class Application {
 public:
  virtual ~Application() = default;
  virtual void take_turn(std::span<const protocols::Peer> neighbours) = 0;
};

/// What all agents of a run use. They take their turns one at a time, so they share one step.
struct AgentContext {
  platform::Network& network;
  platform::Agenda& agenda;
  StepListener& listener;
  /// An agent adds its seat at its birth, and at its first turn after each `mark_unchanged`.
  std::vector<Seat>& changed_seats;
  protocols::Step step = {};
  std::vector<AgentId> scratch_peers = {};
  std::uint64_t activations = 0;
};

/// Drives one state machine: it feeds it messages, timers and ticks, in that order where they fall
/// on one moment, and carries out its steps. The state machine sees nothing else.
class Agent {
 public:
  /// `liar` is null for an honest agent, and otherwise has made the state machine.
  Agent(Seat seat, std::unique_ptr<protocols::Liar> liar,
        std::unique_ptr<protocols::Protocol> protocol, const ActivationClock& clock,
        Detector detector, AgentContext& context);
  Agent(const Agent&) = delete;
  Agent& operator=(const Agent&) = delete;

  AgentId id() const { return protocol_->id(); }
  Seat seat() const { return seat_; }
  const protocols::Protocol& protocol() const { return *protocol_; }
  Time born() const { return born_; }
  /// Null for an honest agent.
  const protocols::Liar* liar() const { return liar_.get(); }

  /// Does all that is due at the present moment.
  void take_turn();
  /// Makes its clock tick at the present moment. This is only for Timing::single.
  void give_chance();
  /// Handles the messages that came before that time and were left to wait.
  void catch_up(Time time);
  /// Has the network report each peer that this agent depends on and that has gone. `unforeseen`
  /// means that the peer had gone before the agent turned to it, so the news takes a round trip.
  void report_departed_peers(bool unforeseen);
  /// Lists the peers whose departure the network would report to this agent. Its neighbours are
  /// among them only `with_table`.
  void list_watched(std::vector<AgentId>& peers, bool with_table) const;
  void mark_unchanged() { is_listed_as_changed_ = false; }
  /// The application must live for as long as the agent has turns.
  void attach(Application& application) { application_ = &application; }
  void say_goodbye();
  /// From now on it has no activations and no heartbeats, and only answers.
  void fall_quiet();

 private:
  void deliver(const platform::Envelope& envelope);
  void run_timers(Time now);
  void run_detector(Time now);
  std::span<const AgentId> within_reach(std::span<const AgentId> agents);
  void await_tick();
  void tick();
  void carry_out(const Occasion& occasion);

  AgentContext& context_;
  std::unique_ptr<protocols::Liar> liar_;
  std::unique_ptr<protocols::Protocol> protocol_;
  Application* application_ = nullptr;
  Seat seat_;
  bool started_ = false;
  bool quiet_ = false;
  bool is_listed_as_changed_ = true;
  /// True if the table may hold a peer that has gone and has not been reported.
  bool table_unchecked_ = true;

  ActivationClock clock_;
  std::vector<Time> timers_;
  Detector detector_;
  /// The peers for which a report of departure is on its way to this agent.
  std::vector<AgentId> reported_;
  Time born_;
};

}  // namespace rewire::agents
