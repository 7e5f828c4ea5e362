#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "agents/agent.hpp"
#include "platform/network/agenda.hpp"
#include "workload_channel.hpp"

namespace rewire::agents {

/// What the workloads of all agents use. They run one at a time, so they share one step.
struct WorkloadContext {
  const platform::Network& network;
  platform::Agenda& agenda;
  workloads::Meter& meter;
  WorkloadChannel channel;
  /// The time between two ticks.
  Time interval;
  protocols::Step step = {};
};

/// Drives one agent's workload, as the Agent does its protocol.
class WorkloadAgent final : public Application {
 public:
  /// `first_tick` may be `never`.
  WorkloadAgent(Seat seat, const workloads::Birth& birth,
                std::unique_ptr<workloads::Workload> workload, Time first_tick,
                WorkloadContext& context);
  WorkloadAgent(const WorkloadAgent&) = delete;
  WorkloadAgent& operator=(const WorkloadAgent&) = delete;

  const workloads::Member& member() const { return member_; }

  void take_turn(std::span<const protocols::Peer> neighbours) override;
  /// The workload gets the request in its turn of the present moment.
  void request(std::uint64_t serial);
  /// From now on it has no ticks or timers, and nothing that it sends goes out. It still receives.
  void fall_silent() { silent_ = true; }
  /// A mute agent is silent and drops what it receives. The meter takes it for crashed.
  void fall_mute();
  bool is_silent() const { return silent_; }

 private:
  void wake_at(Time time);
  void carry_out(workloads::Call call);

  WorkloadContext& context_;
  std::unique_ptr<workloads::Workload> workload_;
  workloads::Member member_;
  Time next_tick_;
  std::vector<Time> timers_;
  std::optional<std::uint64_t> request_;
  bool silent_ = false;
  bool mute_ = false;
};

}  // namespace rewire::agents
