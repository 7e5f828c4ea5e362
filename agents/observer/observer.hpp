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

  /// Measures the start graph. This, `look` and `end_round` return a reason if the run must stop.
  std::optional<StopReason> begin(protocols::Degree k, WatchSteps pace);
  /// When `look` is next due. A change of the graph can bring this time forward.
  const Time& next_look() const { return next_look_; }
  /// Takes the measurements that are due. The agents must have taken all of their turns before that
  /// time, and no others.
  std::optional<StopReason> look(Time time);
  std::optional<StopReason> end_round(std::int64_t round, Time now);
  /// `notice` is called with the time of each sample.
  void on_sample(std::function<void(Time)> notice) { sampled_ = std::move(notice); }

  /// Is called for each row that an event writes into the log.
  void note_row(Time now, std::size_t source, Effect effect);
  /// Is called after each event, with the conditions that the event leaves behind.
  void end_event(Time now, protocols::Degree k, bool partitioned, const Turnover& turnover);

  // These two read the graph as it is now. They record nothing, and change no later result.
  Sample measure(Time time);
  const Snapshot& snapshot();

  /// Takes every metric as of that time, and ignores what the agents do afterwards.
  Outcome finish(Time time, StopReason reason);

 private:
  void follow(Time now, const GraphChange& change);
  void follow_joiners(Time now);
  void confirm_split();
  void set_next_look();
  std::optional<StopReason> sample(Time time);
  Milestone cost_at(Time time);
  /// True if every agent is in the graph, with a degree in that band.
  bool has_degrees(DegreeBand band) const;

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
  /// The time of a split that is not confirmed yet: another agent may mend it in the same moment.
  Time suspected_split_ = never;
  /// True if no event has happened since the last sample.
  bool is_sample_fresh_ = false;
  Time next_sample_{};
  Time next_look_{};
  Outcome outcome_;
};

}  // namespace rewire::agents
