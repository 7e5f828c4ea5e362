#include "main_loop.hpp"

#include <algorithm>

namespace rewire::agents {

void MainLoop::begin(WatchSteps steps, WatchSteps default_steps) {
  if (const auto goal = observer_.begin(steps, default_steps)) stop_ = {{}, *goal};
  advance_to(Time{});
}

void MainLoop::advance_to(Time target) {
  while (!stop_) {
    if (is_within_moment_) {
      play_events();
      if (now_ == target) return;
      end_moment();
      continue;
    }
    const auto reached = scheduler_.run_until(next_moment(), observer_.next_look(), target);
    now_ = std::max(now_, reached.value_or(target));
    take_looks_before(now_);
    is_within_moment_ = reached.has_value();
    if (reached) continue;
    // Without the pause, the clock would be at the next busy moment when this stop is found. The
    // messages that drain after the stop are timed from there.
    if (stop_) scheduler_.run_until(next_moment(), stop_->time);
    return;
  }
}

/// The graph has not changed since the first of these looks was due, so each can be taken late.
void MainLoop::take_looks_before(Time time) {
  while (!stop_ && observer_.next_look() < time && !interrupted_) {
    const Time look = observer_.next_look();
    if (const auto goal = observer_.look(look)) stop_ = {look, *goal};
  }
}

void MainLoop::play_events() {
  script_.play(now_, [&] { observer_.end_event(now_, turnover_); });
}

void MainLoop::end_moment() {
  is_within_moment_ = false;
  workload_.play(now_);
  std::optional<StopReason> reason;
  if (next_round_ <= now_) {
    reason = observer_.end_round(next_round_ / period_, now_);
    next_round_ += period_;
    single_activation_.begin_round();
  }
  if (interrupted_ && !reason) reason = StopReason::interrupted;
  const auto goal = observer_.look(now_);
  if (goal && (!reason || reason == StopReason::rounds)) reason = goal;
  if (reason) stop_ = {now_, *reason};
}

}  // namespace rewire::agents
