#pragma once

#include "agents/observer/run_counters.hpp"
#include "agents/observer/tracer.hpp"
#include "due_times.hpp"
#include "platform/network/network.hpp"
#include "protocols/workloads/meter.hpp"
#include "wire_types.hpp"

namespace rewire::agents {

/// Takes a workload's messages to and from the network, and reports each to the meter, the trace
/// and the workload's own counters.
class WorkloadChannel {
 public:
  /// `tracer` is null where it is not asked for.
  WorkloadChannel(platform::Network& network, std::size_t payload, workloads::Meter& meter,
                  RunCounters& counters, const Tracer* tracer, DueTimes due_times)
      : network_(network),
        types_(payload),
        meter_(meter),
        counters_(counters),
        tracer_(tracer),
        due_times_(std::move(due_times)) {}

  /// The member must stay where it is until it is closed.
  void open(const workloads::Member& member);
  // The meter hears of a member from `start_metering` until `stop_metering` or `close`.
  void start_metering(const workloads::Member& member);
  void stop_metering(const workloads::Member& member);
  void close(const workloads::Member& member);

  void send(const workloads::Member& from, protocols::Step& step);

  /// Calls `handle` with each message that has come for the member.
  template <class Handle>
  void deliver(const workloads::Member& to, Handle handle) {
    auto& inbox = network_.workload_inbox(static_cast<Seat>(to.place));
    while (!inbox.empty() && inbox.front().due <= network_.now()) {
      // The envelope is copied, since a message to itself would move the inbox.
      const platform::Envelope envelope = inbox.front();
      inbox.pop();
      handle(receive(to, envelope));
      network_.tails().release(envelope.tail);
    }
  }

 private:
  /// Returns how many copies that takes.
  std::size_t send_to(AgentId from, AgentId to, const protocols::Content& packed,
                      std::span<const std::byte> tail);
  protocols::Message receive(const workloads::Member& to, const platform::Envelope& envelope);
  /// Returns null if the agent has gone, or is not metered.
  const workloads::Member* find(AgentId id) const;

  platform::Network& network_;
  WireTypes types_;
  workloads::Meter& meter_;
  RunCounters& counters_;
  const Tracer* tracer_;
  DueTimes due_times_;
  bool is_timed_ = meter_.wants_expected();
  platform::BySeat<const workloads::Member*> members_;
};

}  // namespace rewire::agents
