#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_set>

#include "agents/observer/observer.hpp"
#include "agents/population.hpp"
#include "agents/settings.hpp"
#include "protocols/workloads/registry.hpp"
#include "workload_agent.hpp"

namespace rewire::agents {

/// Runs the workload: from its start on, gives each agent a WorkloadAgent, hands out the requests,
/// and reads the meter at each sample. In a run without a workload it does nothing.
class WorkloadRunner {
 public:
  WorkloadRunner(const Settings& settings, const Roster& roster, platform::Network& network,
                 platform::Agenda& agenda, const Tracer* tracer, ResultSink& sink);
  WorkloadRunner(const WorkloadRunner&) = delete;
  WorkloadRunner& operator=(const WorkloadRunner&) = delete;

  /// Subscribes to arrivals, departures and samples.
  void follow(Population& population, Observer& observer);

  /// When `play` has something to do.
  Time next() const { return std::min(next_, muting_); }
  /// Is called after the events of the moment.
  void play(Time now);
  /// Takes the metrics as of that moment, and silences the workload of every agent.
  /// `counted_until` is as in the Outcome.
  std::optional<WorkloadOutcome> finish(Time time, Time counted_until);

  /// These count only the workload's messages.
  RunCounters& counters() { return counters_; }

 private:
  void begin(Time now);
  void mute_the_liars();
  void choose_malicious();
  void attach(Agent& agent);
  void detach(Seat seat);
  Time first_tick(AgentId id) const;
  void plan_request();
  void request();
  void sample(Time time);

  void complete_last_sample(Time stop, Time counted_until);

  const Settings& run_;
  const Roster& roster_;
  ResultSink& sink_;
  RunCounters counters_;
  // These four are set only with a workload.
  const WorkloadSettings* settings_ = nullptr;
  const workloads::WorkloadInfo* info_ = nullptr;
  std::unique_ptr<workloads::Meter> meter_;
  std::optional<WorkloadContext> context_;

  platform::BySeat<std::unique_ptr<WorkloadAgent>> agents_;
  /// These are original ids, so that an agent is still malicious when it is back from an attack.
  std::unordered_set<AgentId> malicious_;
  Random random_;
  Time next_ = never;
  /// When the liars fall mute, while that is still to come.
  Time muting_ = never;
  std::int64_t intervals_ = 0;
  std::uint64_t requests_ = 0;
  /// The last sample, which the sink gets once it is known whether the run stops there. There is
  /// none before the workload's start.
  std::optional<WorkloadSample> last_;
};

}  // namespace rewire::agents
