// The watch finds when the graph is above the bound, and its lowest λ2, without measuring λ2 after
// every change. A measurement is a "look". The last one left the graph above the bound or below it
// (`above_`); a `Veto` makes it count as below. Between looks the watch is in the last of
// these states that applies, and each can only bring `next_look_` forward:
//
//   State          Entered when                                    The next look comes
//   current        a look ends                                     never
//   stale          an edge is cut, or a node comes or goes         within 20 idle steps
//   in doubt       λ2 may have crossed the bound, or may be at a   one step after the last
//                  new low; a later change can lift the doubt      scheduled look
//   event waiting  an event comes within the resolution of the     one fine step after it
//                  last from its source
//   urgent         any other event comes, or the bound, a veto or  at once
//                  the links that are down change
//
// In doubt, the step is fine while a recovery is awaited and λ2 may have crossed; else it is idle.
// Thick events make even the fine step coarse. So the step shrinks while λ2 hovers at the bound,
// and the watch saves up spare looks. It spends one at once when an event's dip is proved to have
// begun, or may have ended.

#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "agents/outcome.hpp"
#include "event_rows.hpp"
#include "lambda2_estimate.hpp"

namespace rewire::agents {

/// The shortest waits between two scheduled looks: the fine step, and the idle step.
struct WatchSteps {
  Time resolution{};
  Time idle{};
};

/// What makes the network count as below the bound, whatever λ2 the watched graph has.
struct Veto {
  /// The honest agents are not connected without the liars.
  bool is_eclipsed = false;
  /// A joiner is shut out, or a partition is in force. The watched graph may show neither, since it
  /// lacks the joiners that are not in. Recovery times ignore this, or one joiner would spoil all.
  bool has_outsiders = false;

  bool operator==(const Veto&) const = default;
};

/// The least degree and the λ2 that the watch holds the graph to.
struct Aims {
  protocols::Degree k = 0;
  double bound = 0;

  bool operator==(const Aims&) const = default;
};

/// Its looks do not depend on the samples. It also follows, exactly, whether all degrees reach k.
class Watch {
 public:
  /// Gives the run's cost up to a moment.
  using CostAt = std::function<Milestone(Time)>;

  /// Measures the start graph.
  Watch(WatchSteps steps, CachedSnapshot& snapshot, Aims aims, Veto veto, CostAt cost_at,
        ResultSink& sink);

  void follow(Time now, const GraphChange& change, Veto veto);
  /// The row gets a reading only if the next look finds the graph that the row left.
  void note_event(Time now, const RowEffect& effect);
  /// Makes the next look urgent, for a change that is large but no event.
  void note_jump(Time now);
  /// Follows each event. The agents of its moment have yet to act, so a look may come before them.
  void end_event(Time now, Aims aims);

  bool is_above() const { return counted_.met; }
  Time next_look() const { return next_look_; }
  void look(Time time);
  Watched finish(Time time);

 private:
  struct AimState {
    Aim aim = Aim::bound;
    bool met = false;
    Time since{};
  };

  /// What the next look must be. The last two are urgent, and only an exact one finds all digits.
  enum class Look : std::uint8_t { scheduled, immediate, exact };

  void toggle(AimState& state, Time time);
  void follow_degrees(Time now);
  void schedule_look(Time now);
  Time time_below(Time now) const;
  bool is_hovering() const;
  Time hovering_step(Time now) const;
  Time fine_step(Time now) const;
  Time idle_step(Time now) const;
  bool should_spend_spare(Time now) const;
  Time crossing_time(bool upwards) const;
  void record_look(Time time);

  WatchSteps steps_;
  const DynamicGraph& graph_;
  Lambda2Estimate estimate_;
  CostAt cost_at_;
  ResultSink& sink_;
  Aims aims_;
  Veto veto_;
  AimState above_{Aim::bound};
  /// This is `above_`, but unmet while there are outsiders. It decides the time below the bound.
  AimState counted_{Aim::bound};
  AimState degrees_{Aim::degrees};
  Watched found_;

  // These are the state, which each look resets. `in_doubt_since_` is only about the bound.
  Time stale_since_ = never;
  Time in_doubt_since_ = never;
  std::vector<Time> waiting_events_;
  std::vector<RowEffect> unread_rows_;
  Look next_kind_ = Look::scheduled;
  bool next_is_spare_ = false;
  Time next_look_ = never;

  Time last_scheduled_look_{};
  /// No spare look is left before this moment.
  Time spare_from_{};
  Time last_change_{};
  std::optional<Time> last_event_;
  std::map<std::size_t, Time> last_of_source_;
  /// True from the start, and from each event, until a look finds the graph above the bound.
  bool awaits_recovery_ = true;
};

}  // namespace rewire::agents
