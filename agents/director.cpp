#include "director.hpp"

#include <algorithm>

namespace rewire::agents {

Stop Director::run(WatchSteps pace) {
  if (const auto goal = observer_.begin(script_.conditions().protocol.k, pace)) return {{}, *goal};
  for (;;) {
    const Time now = scheduler_.wait(std::min({next_round_, script_.next(), workforce_.next()}),
                                     observer_.next_look());
    if (const auto stop = take_turn(now)) return *stop;
  }
}

std::optional<Stop> Director::take_turn(Time now) {
  while (observer_.next_look() < now && !interrupted_) {
    const Time time = observer_.next_look();
    if (const auto goal = observer_.look(time)) return Stop{time, *goal};
  }
  script_.play(now, [&] {
    const Conditions& conditions = script_.conditions();
    observer_.end_event(now, conditions.protocol.k, conditions.network.is_partitioned(), turnover_);
  });
  workforce_.play(now);
  std::optional<StopReason> reason;
  if (next_round_ <= now) {
    reason = observer_.end_round(next_round_ / period_, now);
    next_round_ += period_;
  }
  if (interrupted_ && !reason) reason = StopReason::interrupted;
  const auto goal = observer_.look(now);
  if (goal && (!reason || reason == StopReason::rounds)) reason = goal;
  return reason ? std::optional(Stop{now, *reason}) : std::nullopt;
}

}  // namespace rewire::agents
