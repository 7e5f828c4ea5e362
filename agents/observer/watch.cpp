#include "watch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rewire::agents {

namespace {

/// The fine step is at least the time since the last event divided by this. It grows so slowly
/// because λ2 may first rise above the bound only for a moment.
constexpr Time::rep steps_in_a_recovery = 500;
/// The idle step is at least the time below the bound divided by this, a small error in that sum.
constexpr Time::rep steps_in_time_below = 1000;
/// After an event the idle step starts small, as the time since the event divided by this.
constexpr Time::rep steps_in_aftermath = 16;
constexpr Time::rep most_steps_stale = 20;
/// A brief rise above the bound that fell between two looks would prolong every recovery that
/// waits. So the watch earns a spare look in each step of the resolution, and saves up to so many.
constexpr Time::rep most_spare_looks = 100;
/// An event within so many steps of the resolution of the last from its source is measured roughly.
constexpr Time::rep steps_to_be_exact = 10;

/// Within this share of the bound, λ2 may cross it many times between two looks. The step then
/// shrinks by this factor, but not below the idle step.
constexpr double hovering_band = 0.02;
constexpr Time::rep hovering_factor = 10;

/// More digits of a rough measurement would mean nothing.
double to_four_digits(double value) {
  if (value <= 0) return 0;
  const double scale = std::pow(10, 3 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

}  // namespace

Watch::Watch(WatchSteps steps, CachedSnapshot& snapshot, Aims aims, Veto veto, CostAt cost_at,
             ResultSink& sink)
    : steps_(steps),
      graph_(snapshot.source()),
      estimate_(snapshot),
      cost_at_(std::move(cost_at)),
      sink_(sink),
      aims_(aims),
      veto_(veto) {
  found_.resolution = steps.resolution;
  estimate_.measure_exactly();
  record_look(Time{});
  spare_from_ = -from_seconds(most_spare_looks * to_seconds(steps.resolution));
  follow_degrees(Time{});
}

void Watch::toggle(AimState& state, Time time) {
  sink_.turn(state.aim, time);
  state = {state.aim, !state.met, time};
}

void Watch::follow_degrees(Time now) {
  if ((graph_.min_degree() >= aims_.k) != degrees_.met) toggle(degrees_, now);
}

void Watch::follow(Time now, const GraphChange& change, Veto veto) {
  if (std::exchange(veto_, veto) != veto) note_jump(now);
  if (change.empty()) return;
  std::erase_if(unread_rows_, [&](const RowEffect& row) { return row.own_graph_until <= now; });
  estimate_.follow(change);
  follow_degrees(now);
  last_change_ = now;
  if (estimate_.may_have_fallen()) stale_since_ = std::min(stale_since_, now);
  const bool in_doubt = above_.met ? estimate_.may_have_fallen_to(aims_.bound)
                                   : !estimate_.is_surely_below(aims_.bound);
  in_doubt_since_ = in_doubt ? std::min(in_doubt_since_, now) : never;
  schedule_look(now);
}

void Watch::note_jump(Time now) {
  next_kind_ = std::max(next_kind_, Look::immediate);
  last_change_ = now;
  schedule_look(now);
}

void Watch::note_event(Time now, const RowEffect& effect) {
  if (effect.own_graph_until >= now) unread_rows_.push_back(effect);
  const auto [last, is_first] = last_of_source_.try_emplace(effect.source, now);
  const Time::rep steps = (now - std::exchange(last->second, now)) / steps_.resolution;
  if (steps > 0) next_kind_ = std::max(next_kind_, Look::immediate);
  if (is_first || steps >= steps_to_be_exact) next_kind_ = Look::exact;
  waiting_events_.push_back(now);
  last_event_ = last_change_ = now;
  awaits_recovery_ = true;
  schedule_look(now);
}

void Watch::end_event(Time now, Aims aims) {
  if (std::exchange(aims_, aims) != aims) next_kind_ = Look::exact;
  follow_degrees(now);
  if (next_kind_ != Look::scheduled) next_look_ = last_change_ = now;
}

Time Watch::time_below(Time now) const {
  return found_.time_below_bound + (counted_.met ? Time{} : now - counted_.since);
}

Time Watch::fine_step(Time now) const {
  return std::max(steps_.resolution, (now - last_event_.value_or(Time{})) / steps_in_a_recovery);
}

Time Watch::idle_step(Time now) const {
  const Time age = now - last_event_.value_or(Time{});
  const Time idle = last_event_ ? std::min(steps_.idle, age / steps_in_aftermath) : steps_.idle;
  return std::max({steps_.resolution, idle, time_below(now) / steps_in_time_below});
}

bool Watch::is_hovering() const {
  return std::abs(estimate_.lambda2() - aims_.bound) < hovering_band * aims_.bound;
}

Time Watch::hovering_step(Time now) const {
  return std::max(
      {steps_.idle, steps_.resolution / hovering_factor, time_below(now) / steps_in_time_below});
}

bool Watch::should_spend_spare(Time now) const {
  if (!last_event_ || veto_.is_eclipsed || spare_from_ > now) return false;
  if (above_.met) return !waiting_events_.empty() && estimate_.is_surely_below(aims_.bound);
  return awaits_recovery_ && in_doubt_since_ != never && fine_step(now) == steps_.resolution;
}

void Watch::schedule_look(Time now) {
  // Other agents may yet act at this moment, and a look comes before the agents of its moment.
  const Time soonest = now + Time{1};
  if (next_kind_ != Look::scheduled) {
    next_look_ = std::min(next_look_, soonest);
    return;
  }
  if (next_look_ > soonest && should_spend_spare(now)) {
    next_look_ = soonest;
    next_is_spare_ = true;
    return;
  }
  const bool may_have_crossed = !veto_.is_eclipsed && in_doubt_since_ != never;
  if (waiting_events_.empty() && !may_have_crossed && !estimate_.may_have_new_low()) {
    if (stale_since_ != now) return;
    const Time idle = std::clamp(idle_step(now), steps_.idle, longest_time);
    next_look_ = std::min(next_look_, now + from_seconds(most_steps_stale * to_seconds(idle)));
    return;
  }
  const bool is_fine = !waiting_events_.empty() || (may_have_crossed && awaits_recovery_);
  Time wait = is_fine ? fine_step(now) : idle_step(now);
  if (may_have_crossed && is_hovering()) wait = std::min(wait, hovering_step(now));
  // An even step could fall in with the rhythm of the events, or of the agents' clocks.
  const Time jitter(scramble(last_scheduled_look_.count()) % (wait.count() / 2 + 1));
  next_look_ = std::min(next_look_, std::max(soonest, last_scheduled_look_ + wait + jitter));
}

void Watch::look(Time time) {
  using Need = Lambda2Estimate::Need;
  if (next_kind_ != Look::exact)
    estimate_.measure_roughly(aims_.bound, unread_rows_.empty() ? Need::side : Need::value);
  // The first rise above the bound may stop the run, so its last sample must be sure to agree.
  const bool is_first_rise =
      !found_.first_above_bound && veto_ == Veto{} && estimate_.reaches(aims_.bound);
  if (next_kind_ == Look::exact || is_first_rise) estimate_.measure_exactly();
  if (std::exchange(next_is_spare_, false)) {
    const Time saved = from_seconds(most_spare_looks * to_seconds(steps_.resolution));
    spare_from_ = std::max(spare_from_, time - saved) + steps_.resolution;
    next_kind_ = std::max(next_kind_, Look::immediate);
  }
  if (next_kind_ == Look::scheduled) last_scheduled_look_ = time;
  record_look(time);
}

/// Estimates when λ2 crossed the bound: in the middle of the span in which it can have done so.
Time Watch::crossing_time(bool upwards) const {
  if (next_kind_ != Look::scheduled) return last_change_;
  if (!upwards && !waiting_events_.empty())
    return waiting_events_[(waiting_events_.size() - 1) / 2];
  const Time from =
      std::min(in_doubt_since_ != never ? in_doubt_since_ : stale_since_, last_change_);
  return from + (last_change_ - from) / 2;
}

void Watch::record_look(Time time) {
  const bool above = !veto_.is_eclipsed && estimate_.reaches(aims_.bound);
  if (above != above_.met) toggle(above_, std::max(crossing_time(above), above_.since));
  if (const bool counts = above && !veto_.has_outsiders; counts != counted_.met) {
    const Time moment = std::max(crossing_time(counts), counted_.since);
    if (counts) found_.time_below_bound += moment - counted_.since;
    if (counts && !found_.first_above_bound) {
      found_.first_above_bound = cost_at_(time);
      found_.first_above_bound->time = moment;
    }
    counted_ = {Aim::bound, counts, moment};
  }
  const double lambda2 = estimate_.lambda2();
  for (const RowEffect& effect : std::exchange(unread_rows_, {})) {
    sink_.reading(effect.row, next_kind_ == Look::exact ? lambda2 : to_four_digits(lambda2));
  }
  awaits_recovery_ = awaits_recovery_ && !above;
  waiting_events_.clear();
  next_kind_ = Look::scheduled;
  next_look_ = in_doubt_since_ = stale_since_ = never;
}

Watched Watch::finish(Time time) {
  estimate_.measure_exactly();
  record_look(time);
  found_.time_below_bound = time_below(time);
  found_.lambda2_min = estimate_.lowest();
  return found_;
}

}  // namespace rewire::agents
