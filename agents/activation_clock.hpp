#pragma once

#include <algorithm>

#include "activation.hpp"
#include "protocols/random.hpp"

namespace rewire::agents {

/// An agent's own clock. At each tick the agent may be activated.
class ActivationClock {
 public:
  /// It follows later changes of the settings' probability.
  ActivationClock(const ActivationSettings& settings, Time birth, Random random)
      : random_(random),
        probability_(&settings.probability),
        poisson_(settings.timing == Timing::poisson) {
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
    }
  }

  Time next() const { return next_; }

  /// Moves on to the following tick. Returns whether this one activates the agent.
  bool tick() {
    next_ += gap();
    return random_.chance(*probability_);
  }

 private:
  static Time at_least_a_tick(double seconds) { return std::max(Time{1}, from_seconds(seconds)); }
  Time gap() {
    return poisson_ ? at_least_a_tick(random_.exponential(to_seconds(period_))) : period_;
  }

  Random random_;
  const double* probability_;
  Time period_{};
  Time next_{};
  bool poisson_;
};

}  // namespace rewire::agents
