#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>

#include "result_sink.hpp"

namespace rewire::agents {

/// observe.verify found a broken invariant. The text names the message that broke it.
struct InvariantBroken : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class StopReason : std::uint8_t {
  rounds,
  regular,
  approx_regular,
  above_bound,
  disconnected,
  interrupted
};

struct Traffic {
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
};

inline Traffic& operator+=(Traffic& total, const Traffic& more) {
  total.messages += more.messages;
  total.bytes += more.bytes;
  return total;
}

struct OperationCounts {
  std::uint64_t tried = 0;
  std::uint64_t done = 0;
  /// The operations that were refused, in conflict, or cut short by a failure.
  std::uint64_t aborted = 0;
  /// The operations that were still under way at the stop.
  std::uint64_t open = 0;
  /// The operations, however they ended, that took longer than a period.
  std::uint64_t late = 0;
  /// These two times are of the operations that were done, from the first request to the
  /// initiator's last step.
  Time total_duration{};
  Time longest_duration{};
};

struct Turnover {
  /// Counts each attack, crash and leave, also of an agent that had come back.
  std::uint64_t removed = 0;
  std::uint64_t joined = 0;
  std::uint64_t returned = 0;
};

/// The first moment at which the working graph, or the honest agents in it, were not connected.
struct Split {
  Time time{};
  /// The agents removed up to and including that moment.
  std::uint64_t removed = 0;
};

/// A moment, and what the run had cost by then.
struct Milestone {
  Time time{};
  std::uint64_t actions = 0;
  Traffic traffic;
};

/// What the watch has found.
struct Watched {
  Time resolution{};
  /// 0 if the graph was ever split.
  double lambda2_min = 0;
  Time time_below_bound{};
  std::optional<Milestone> first_above_bound;
};

/// No other part of an Outcome counts a workload's messages.
struct WorkloadOutcome {
  WorkloadSample last;
  std::uint64_t retransmissions = 0;
  Traffic busiest_load;
  std::uint64_t fingerprint = 0;
};

/// What a run has come to. All but the fingerprint is as of the stop.
struct Outcome {
  /// Whole rounds that were run.
  std::int64_t rounds = 0;
  StopReason stop_reason = StopReason::rounds;
  /// The last sample.
  Sample last;
  /// None if the watch was off.
  std::optional<Watched> watched;
  std::optional<Split> first_split;
  Time time_partitioned{};
  Time time_jammed{};
  Time longest_latency{};
  /// The highest mean degree at the end of any round.
  double mean_degree_max = 0;
  /// The time of the stop. If a split stopped the run, it is the planned end instead, since the
  /// rounds that are left count as split.
  Time counted_until{};
  /// Agents that have come, and are not in the graph yet.
  std::size_t joining = 0;
  Turnover turnover;
  std::uint64_t activations = 0;
  std::uint64_t suspicions = 0;
  /// The suspicions of an agent that was alive.
  std::uint64_t false_suspicions = 0;
  /// Copies that were lost and sent again. They count as messages too.
  std::uint64_t retransmissions = 0;
  /// The totals of the counters that the protocol keeps, by name.
  std::map<std::string, std::uint64_t> counters;
  std::uint64_t bans = 0;
  /// The bans of an agent that was not lying.
  std::uint64_t wrong_bans = 0;
  std::map<std::string, Traffic> traffic_by_type;
  std::map<std::string, OperationCounts> operations;
  /// The agent with the most messages, sent and received together.
  std::string busiest_agent;
  Traffic busiest_load;
  std::optional<WorkloadOutcome> workload;
  /// A hash of every message and event of the run, and of the drain after it.
  std::uint64_t fingerprint = 0;
};

}  // namespace rewire::agents
