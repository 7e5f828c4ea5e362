#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "agents/outcome.hpp"
#include "agents/result_sink.hpp"
#include "graph_tracker.hpp"
#include "sampler.hpp"
#include "splits.hpp"
#include "watch.hpp"

namespace rewire::agents {

/// Takes the samples and the watch's looks when they are due, finds the first split, and says when
/// a goal is reached.
class Observer {
 public:
  Observer(const ObserveSettings& observe, const StopSettings& stop, SettledGraph& settled,
           JoinTracker& joiners, const Roster& roster, RunCounters& counters, ResultSink& sink);
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;

  /// Measures the start graph. Those that return a reason have found the goal reached.
  std::optional<StopReason> begin(protocols::Degree k, WatchSteps pace);
  /// Comes sooner when the graph changes.
  const Time& next_look() const { return next_look_; }
  /// Does all that is due by that moment, before which the agents have done all and after it
  /// nothing.
  std::optional<StopReason> look(Time time);
  std::optional<StopReason> end_round(std::int64_t round, Time now);
  /// Is told the moment of each sample.
  void on_sample(std::function<void(Time)> notice) { sampled_ = std::move(notice); }

  /// A row of the log, during an event.
  void note_row(Time now, std::size_t source, Effect effect);
  /// After each event, with what it leaves.
  void end_event(Time now, protocols::Degree k, bool partitioned, const Turnover& turnover);

  /// Takes every figure as of that moment, and no more notice of the agents.
  Outcome finish(Time time, StopReason reason);

 private:
  void follow(Time now, const GraphChange& change);
  void follow_joiners(Time now);
  void confirm_split();
  void set_next_look();
  std::optional<StopReason> sample(Time time);
  Milestone cost_at(Time time);

  const ObserveSettings& observe_;
  const StopSettings& stop_;
  SettledGraph& settled_;
  JoinTracker& joins_;
  const Roster& roster_;
  RunCounters& counters_;
  ResultSink& sink_;
  CachedSnapshot snapshot_;
  Sampler sampler_;
  SplitFinder splits_;
  std::optional<Watch> watch_;
  std::function<void(Time)> sampled_ = [](Time) {};

  protocols::Degree k_ = 0;
  Time partitioned_since_ = never;
  Time joining_since_ = never;
  /// A split that another agent may yet mend within the same moment.
  Time suspected_split_ = never;
  /// The last sample followed every event so far.
  bool is_sample_fresh_ = false;
  Time next_sample_{};
  Time next_look_{};
  Outcome outcome_;
};

}  // namespace rewire::agents
