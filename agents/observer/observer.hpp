#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <utility>

#include "agents/outcome.hpp"
#include "agents/result_sink.hpp"
#include "event_rows.hpp"
#include "graph_tracker.hpp"
#include "sampler.hpp"
#include "splits.hpp"
#include "stopwatch.hpp"
#include "watch.hpp"

namespace rewire::agents {

/// What the observer reads of a run's settings.
struct ObservedSettings {
  const ObserveSettings& observe;
  const StopSettings& stop;
  /// Events may change it.
  const protocols::Degree& k;
  /// When the run ends if no goal stops it.
  Time end{};
  /// `never` in a run without liars.
  Time lying_from = never;
};

/// Takes the samples and the watch's looks when they are due, finds the first split, and says when
/// a goal is reached.
class Observer {
 public:
  Observer(const ObservedSettings& settings, GraphTracker& tracker, LinkMonitor& links,
           const Roster& roster, RunCounters& counters, ResultSink& sink);
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;

  /// Measures the start graph. This, `look` and `end_round` return a reason if the run must stop.
  /// The goal is watched with the default steps, so that `observe.resolution` cannot move the stop.
  std::optional<StopReason> begin(WatchSteps steps, WatchSteps default_steps);
  /// When `look` is next due. A change of the graph can bring this time forward.
  const Time& next_look() const { return next_look_; }
  /// Takes the measurements that are due. The agents must have taken all of their turns before that
  /// time, and no others.
  std::optional<StopReason> look(Time time);
  std::optional<StopReason> end_round(std::int64_t round, Time now);
  /// `notice` is called with the time of each sample.
  void on_sample(std::function<void(Time)> notice) { sampled_ = std::move(notice); }

  /// Is called for each row that an event writes into the log.
  void note_row(std::size_t source, Effect effect, std::span<const AgentId> ids) {
    rows_.add(source, effect, ids);
  }
  void end_event(Time now, const Turnover& turnover);

  // These two read the graph as it is now. They record nothing, and change no later result.
  Sample measure(Time time);
  const Snapshot& snapshot() { return sampler_.working_graph(); }

  /// Takes every metric as of that time, and ignores what the agents do afterwards.
  Outcome finish(Time time, StopReason reason);

 private:
  void start_watches(WatchSteps steps, WatchSteps default_steps);
  Aims aims() const;
  Aims goal_aims() const;
  Veto veto() const;
  bool is_split() const;
  void follow(Time now, const GraphChange& change);
  void follow_rows(Time now);
  /// Passes on a change that the observer itself has made, before the agents of its moment act.
  void publish_before_agents(Time now);
  void review_links(Time now);
  void begin_lying(Time now);
  void confirm_split();
  void set_next_look();
  std::optional<StopReason> goal_reached() const;
  void sample(Time time);
  Milestone cost_at(Time time);
  /// True if every agent is in the graph, with a degree in that band.
  bool has_degrees(DegreeBand band) const;

  ObservedSettings settings_;
  SettledGraph& settled_;
  JoinTracker& joins_;
  LinkMonitor& links_;
  const Roster& roster_;
  RunCounters& counters_;
  ResultSink& sink_;
  CachedSnapshot snapshot_;
  Sampler sampler_;
  EventRows rows_;
  /// The whole graph is followed only until the first split.
  std::optional<SplitFinder> splits_;
  /// The honest agents' graph is followed from when liars begin to lie.
  std::optional<SplitFinder> honest_splits_;

  /// One watch gives the metrics, and one decides the goal above-bound. Either may be null, and
  /// where their settings agree they are the same.
  std::deque<Watch> watches_;
  Watch* watch_ = nullptr;
  Watch* goal_watch_ = nullptr;
  ResultSink no_sink_;
  std::function<void(Time)> sampled_ = [](Time) {};

  Stopwatch partitioned_;
  Stopwatch jammed_;
  /// When liars begin to lie, while that is still to come.
  Time lying_from_ = never;
  /// The time of a split that is not confirmed yet: another agent may mend it in the same moment.
  Time suspected_split_ = never;

  /// True if no event has happened since the last sample.
  bool is_sample_fresh_ = false;
  Time next_sample_{};
  Time next_look_{};
  Outcome outcome_;
};

}  // namespace rewire::agents
