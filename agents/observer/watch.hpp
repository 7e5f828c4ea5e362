#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "agents/outcome.hpp"
#include "lambda2_estimate.hpp"

namespace rewire::agents {

/// How often the watch may measure.
struct WatchSteps {
  /// Its finest step.
  Time resolution{};
  /// Its finest step long after the last event.
  Time idle{};
};

/// Finds when the graph is above the bound and when its degrees are k or more, on a schedule that
/// owes nothing to the samples. It measures just after each event, and then whenever the changes to
/// the graph may have taken λ2 across the bound or to a new low.
class Watch {
 public:
  /// Gives the run's cost up to a moment.
  using Meter = std::function<Milestone(Time)>;

  /// Measures the start graph.
  Watch(WatchSteps pace, CachedSnapshot& view, protocols::Degree k, Meter meter, ResultSink& sink);

  void follow(Time now, const GraphChange& change);
  /// An event has happened, or its joiners are in. Those of one `source` that come thicker than the
  /// resolution share their measurements.
  void disturb(Time now, std::size_t source);
  /// After each event: the agents of its moment have yet to act, so a look may come at once.
  void end_event(Time now, protocols::Degree k, bool partitioned);

  Time next_look() const { return next_look_; }
  void look(Time time);
  Watched finish(Time time);

 private:
  /// Whether an aim is met, and since when.
  struct Standing {
    Aim aim = Aim::bound;
    bool met = false;
    Time since{};
  };

  /// An event's measurement: in the course of things, at once, or at once and to all digits.
  enum class Demand : std::uint8_t { shared, own, exact };

  void turn(Standing& standing, Time time);
  void follow_degrees(Time now);
  void plan(Time now);
  Time step(Time now, bool closely) const;
  Time crossing(bool upwards) const;
  bool deserves_spare(Time now) const;
  void conclude(Time time, double lambda2_before);

  WatchSteps steps_;
  const DynamicGraph& graph_;
  Lambda2Estimate estimate_;
  Meter meter_;
  ResultSink& sink_;
  protocols::Degree k_;
  double bound_;
  bool partitioned_ = false;

  Standing above_{Aim::bound};
  Standing degrees_{Aim::degrees};
  Watched found_;

  Time next_look_ = never;
  /// The last look that an event did not call for.
  Time last_look_{};
  /// Spare looks are saved up with time. None is left before this moment.
  Time spare_from_{};
  Time last_change_{};
  /// The first change since the last look that may have lowered λ2 at all.
  Time unseen_since_ = never;
  /// Up to this change, the graph is taken to stand to the bound as it did at the last look.
  Time in_doubt_since_ = never;
  std::optional<Time> last_event_;
  /// The start, or an event since, has not yet been followed by a time above the bound.
  bool awaits_recovery_ = true;
  /// The events that have no measurement yet, and the most that one of them asks for.
  std::vector<Time> unread_;
  Demand demand_ = Demand::shared;
  bool is_spare_ = false;
  std::map<std::size_t, Time> last_of_source_;
};

}  // namespace rewire::agents
