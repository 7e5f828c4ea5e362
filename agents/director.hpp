#pragma once

#include <atomic>
#include <optional>

#include "agents/observer/observer.hpp"
#include "agents/scheduler/scheduler.hpp"
#include "agents/script/script.hpp"
#include "agents/workload/workload_runner.hpp"

namespace rewire::agents {

struct Stop {
  Time time{};
  StopReason reason = StopReason::rounds;
};

/// Takes the run from moment to moment. At each, the script plays, the workload may start or be
/// asked for something, a round may end, and the observer looks, before any agent has its turn.
class Director {
 public:
  Director(Scheduler& scheduler, Script& script, WorkloadRunner& workforce, Observer& observer,
           const Turnover& turnover, Time period, const std::atomic<bool>& interrupted)
      : scheduler_(scheduler),
        script_(script),
        workforce_(workforce),
        observer_(observer),
        turnover_(turnover),
        period_(period),
        interrupted_(interrupted) {}

  /// Returns at the stop, or at the first moment after it at which anything is due.
  Stop run(WatchSteps pace);

 private:
  std::optional<Stop> take_turn(Time now);

  Scheduler& scheduler_;
  Script& script_;
  WorkloadRunner& workforce_;
  Observer& observer_;
  const Turnover& turnover_;
  Time period_;
  const std::atomic<bool>& interrupted_;
  Time next_round_{};
};

}  // namespace rewire::agents
