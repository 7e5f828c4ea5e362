#pragma once

#include <atomic>
#include <optional>

#include "agents/observer/observer.hpp"
#include "agents/scheduler/scheduler.hpp"
#include "agents/script/script.hpp"
#include "agents/workload/workload_runner.hpp"
#include "single_activation.hpp"

namespace rewire::agents {

struct Stop {
  Time time{};
  StopReason reason = StopReason::rounds;
};

/// Takes a run from moment to moment. Within a moment the order is: the script's events, the
/// workload, the end of a round, the observer, and then the agents' turns. A run pauses just after
/// the events, so that an event given during the pause falls where a scenario's last event would.
class MainLoop {
 public:
  MainLoop(Scheduler& scheduler, Script& script, WorkloadRunner& workload, Observer& observer,
           SingleActivation& single_activation, const Turnover& turnover, Time period,
           const std::atomic<bool>& interrupted)
      : scheduler_(scheduler),
        script_(script),
        workload_(workload),
        observer_(observer),
        single_activation_(single_activation),
        turnover_(turnover),
        period_(period),
        interrupted_(interrupted) {}

  /// Measures the start graph, and pauses at time 0.
  void begin(WatchSteps steps, WatchSteps default_steps);
  /// Goes on until it pauses at `target`, which is not before now(), or until the run stops.
  void advance_to(Time target);

  /// The time of the pause, or of the stop.
  Time now() const { return stop_ ? stop_->time : now_; }
  const std::optional<Stop>& stop() const { return stop_; }

 private:
  Time next_moment() const { return std::min({next_round_, script_.next(), workload_.next()}); }
  void take_looks_before(Time time);
  void play_events();
  void end_moment();

  Scheduler& scheduler_;
  Script& script_;
  WorkloadRunner& workload_;
  Observer& observer_;
  SingleActivation& single_activation_;
  const Turnover& turnover_;
  Time period_;
  const std::atomic<bool>& interrupted_;

  Time now_{};
  /// True if the events of `now_` have been played, and the rest of that moment is still to do.
  bool is_within_moment_ = false;
  Time next_round_{};
  std::optional<Stop> stop_;
};

}  // namespace rewire::agents
