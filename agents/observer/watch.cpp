#include "watch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rewire::agents {

namespace {

/// The step grows with the wait for a recovery, but slowly: λ2 may first rise above the bound only
/// for a moment.
constexpr Time::rep steps_in_a_recovery = 500;
/// It also grows with the time below the bound, of which each step may gain or lose a little.
constexpr Time::rep steps_in_time_below = 1000;
/// After a recovery, the step widens with the time since the event.
constexpr Time::rep steps_in_aftermath = 16;

/// A cut that seems harmless is still looked at, within so many idle steps.
constexpr Time::rep steps_of_trust = 20;
/// Thick events make the resolution coarse, and a brief rise above the bound that falls between two
/// looks would prolong every recovery that waits. So each step of the resolution earns a spare
/// look, up to this many, for a moment at which the proof that λ2 is below ends or begins.
constexpr Time::rep most_spare_looks = 100;
/// An event that follows its like by fewer steps of the resolution is measured roughly.
constexpr Time::rep steps_to_be_exact = 10;

/// More digits of a rough measurement would mean nothing.
double to_four_digits(double value) {
  if (value <= 0) return 0;
  const double scale = std::pow(10, 3 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

}  // namespace

Watch::Watch(WatchSteps pace, CachedSnapshot& view, protocols::Degree k, Meter meter,
             ResultSink& sink)
    : steps_(pace),
      graph_(view.overlay()),
      estimate_(view),
      meter_(std::move(meter)),
      sink_(sink),
      k_(k),
      bound_(analysis::lambda2_bound(k)) {
  found_.resolution = pace.resolution;
  estimate_.measure_exactly();
  conclude(Time{}, 0);
  spare_from_ = -from_seconds(most_spare_looks * to_seconds(pace.resolution));
  follow_degrees(Time{});
}

void Watch::turn(Standing& standing, Time time) {
  sink_.turn(standing.aim, time);
  standing = {standing.aim, !standing.met, time};
}

void Watch::follow_degrees(Time now) {
  if ((graph_.min_degree() >= k_) != degrees_.met) turn(degrees_, now);
}

void Watch::follow(Time now, const GraphChange& change) {
  estimate_.follow(change);
  follow_degrees(now);
  last_change_ = now;
  if (estimate_.may_have_fallen()) unseen_since_ = std::min(unseen_since_, now);
  const bool in_doubt =
      above_.met ? estimate_.may_have_fallen_to(bound_) : !estimate_.is_surely_below(bound_);
  in_doubt_since_ = in_doubt ? std::min(in_doubt_since_, now) : never;
  plan(now);
}

void Watch::disturb(Time now, std::size_t source) {
  const auto [last, is_first] = last_of_source_.try_emplace(source, now);
  const Time::rep steps = (now - std::exchange(last->second, now)) / steps_.resolution;
  if (steps > 0) demand_ = std::max(demand_, Demand::own);
  if (is_first || steps >= steps_to_be_exact) demand_ = Demand::exact;
  unread_.push_back(now);
  last_event_ = last_change_ = now;
  awaits_recovery_ = true;
  plan(now);
}

void Watch::end_event(Time now, protocols::Degree k, bool partitioned) {
  if (k != k_ || partitioned != partitioned_) demand_ = Demand::exact;
  k_ = k;
  bound_ = analysis::lambda2_bound(k);
  partitioned_ = partitioned;
  follow_degrees(now);
  if (demand_ != Demand::shared) next_look_ = last_change_ = now;
}

Time Watch::step(Time now, bool closely) const {
  const Time age = now - last_event_.value_or(Time{});
  if (closely) return std::max(steps_.resolution, age / steps_in_a_recovery);
  const Time below = found_.time_below_bound + (above_.met ? Time{} : now - above_.since);
  const Time idle = last_event_ ? std::min(steps_.idle, age / steps_in_aftermath) : steps_.idle;
  return std::max({steps_.resolution, idle, below / steps_in_time_below});
}

bool Watch::deserves_spare(Time now) const {
  if (!last_event_ || partitioned_ || spare_from_ > now) return false;
  if (above_.met) return !unread_.empty() && estimate_.is_surely_below(bound_);
  return awaits_recovery_ && in_doubt_since_ != never && step(now, true) == steps_.resolution;
}

void Watch::plan(Time now) {
  // Other agents may yet act at this moment, and a look goes before the agents of its own.
  const Time soonest = now + Time{1};
  if (demand_ != Demand::shared) {
    next_look_ = std::min(next_look_, soonest);
    return;
  }
  if (next_look_ > soonest && deserves_spare(now)) {
    next_look_ = soonest;
    is_spare_ = true;
    return;
  }
  const bool may_have_crossed = !partitioned_ && in_doubt_since_ != never;
  if (unread_.empty() && !may_have_crossed && !estimate_.may_have_new_low()) {
    if (unseen_since_ != now) return;
    const Time idle = std::clamp(step(now, false), steps_.idle, longest_time);
    next_look_ = std::min(next_look_, now + from_seconds(steps_of_trust * to_seconds(idle)));
    return;
  }
  const Time wait = step(now, !unread_.empty() || (may_have_crossed && awaits_recovery_));
  // An even step could fall in with the rhythm of the events, or of the agents' clocks.
  const Time jitter(scramble(last_look_.count()) % (wait.count() / 2 + 1));
  next_look_ = std::min(next_look_, std::max(soonest, last_look_ + wait + jitter));
}

void Watch::look(Time time) {
  const double before = estimate_.lambda2();
  if (demand_ == Demand::exact) {
    estimate_.measure_exactly();
  } else {
    estimate_.measure_roughly(bound_);
  }
  if (std::exchange(is_spare_, false)) {
    const Time saved = from_seconds(most_spare_looks * to_seconds(steps_.resolution));
    spare_from_ = std::max(spare_from_, time - saved) + steps_.resolution;
    demand_ = std::max(demand_, Demand::own);
  }
  if (demand_ == Demand::shared) last_look_ = time;
  conclude(time, before);
}

Time Watch::crossing(bool upwards) const {
  if (demand_ != Demand::shared) return last_change_;
  if (!upwards && !unread_.empty()) return unread_[(unread_.size() - 1) / 2];
  const Time from =
      std::min(in_doubt_since_ != never ? in_doubt_since_ : unseen_since_, last_change_);
  return from + (last_change_ - from) / 2;
}

void Watch::conclude(Time time, double lambda2_before) {
  const bool above = !partitioned_ && estimate_.reaches(bound_);
  if (above != above_.met) {
    const Time moment = std::max(crossing(above), above_.since);
    if (above) found_.time_below_bound += moment - above_.since;
    if (above && !found_.first_above_bound) {
      found_.first_above_bound = meter_(time);
      found_.first_above_bound->time = moment;
    }
    turn(above_, moment);
    // Events before the crossing share the measurement from their own side of it.
    if (!unread_.empty() && unread_.front() < moment) {
      sink_.reading(moment - Time{1}, to_four_digits(lambda2_before));
    }
  }
  if (!unread_.empty()) {
    sink_.reading(last_change_, demand_ == Demand::exact ? estimate_.lambda2()
                                                         : to_four_digits(estimate_.lambda2()));
  }
  awaits_recovery_ = awaits_recovery_ && !above;
  unread_.clear();
  demand_ = Demand::shared;
  next_look_ = in_doubt_since_ = unseen_since_ = never;
}

Watched Watch::finish(Time time) {
  const double before = estimate_.lambda2();
  estimate_.measure_exactly();
  conclude(time, before);
  if (!above_.met) found_.time_below_bound += time - above_.since;
  found_.lambda2_min = estimate_.lowest();
  return found_;
}

}  // namespace rewire::agents
