#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>

#include "protocols/random.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

enum class Timing : std::uint8_t { aligned, staggered, poisson, single };

struct ActivationSettings {
  double probability = 0.99;
  Time period = std::chrono::seconds(1);
  Timing timing = Timing::staggered;
  /// Each agent's period is off by a share that is drawn from ±drift.
  double drift = 0;
  /// This share of the agents has a period `slow_factor` times as long.
  double slow_share = 0;
  double slow_factor = 10;
};

/// An agent's own clock. At each tick the agent may be activated.
class ActivationClock {
 public:
  /// The clock keeps a reference to the settings' probability, which an event may change.
  ActivationClock(const ActivationSettings& settings, Time birth, Random random)
      : random_(random), probability_(&settings.probability), timing_(settings.timing) {
    const double drift = 1 + settings.drift * (2 * random_.uniform() - 1);
    const double pace = drift * (random_.chance(settings.slow_share) ? settings.slow_factor : 1);
    period_ = pace == 1 ? settings.period : at_least_a_tick(pace * to_seconds(settings.period));
    switch (settings.timing) {
      case Timing::aligned:
        next_ = (birth + settings.period - Time{1}) / settings.period * settings.period;
        break;
      case Timing::staggered:
        next_ = birth + Time(random_.below(period_.count()));
        break;
      case Timing::poisson:
        next_ = birth + gap();
        break;
      case Timing::single:
        break;
    }
  }

  /// With Timing::single the next tick is `never`, until `give_tick` sets one.
  Time next() const { return next_; }
  /// The soonest that the clock can tick again after a tick at `now`.
  Time soonest_after(Time now) const { return next_ != never ? next_ : now + period_; }
  void give_tick(Time now) { next_ = now; }

  /// Moves on to the following tick. Returns whether this one activates the agent.
  bool tick() {
    next_ = timing_ == Timing::single ? never : next_ + gap();
    return random_.chance(*probability_);
  }

 private:
  static Time at_least_a_tick(double seconds) { return std::max(Time{1}, from_seconds(seconds)); }
  Time gap() {
    return timing_ == Timing::poisson ? at_least_a_tick(random_.exponential(to_seconds(period_)))
                                      : period_;
  }

  Random random_;
  const double* probability_;
  Time period_{};
  Time next_ = never;
  Timing timing_;
};

}  // namespace rewire::agents
