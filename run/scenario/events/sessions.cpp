#include "sessions.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>

namespace rewire {

namespace {

Time times_mean(double factor, Time mean) {
  return std::max(Time{1}, from_seconds(factor * to_seconds(mean)));
}

/// Turns an exponential draw into a Weibull one. Both have the mean 1.
double weibull_from(double unit, double shape) {
  return std::pow(unit, 1 / shape) / std::tgamma(1 + 1 / shape);
}

}  // namespace

Time Sessions::draw(Random& random) const {
  const double unit = random.exponential(1);
  if (distribution == Distribution::exponential) return times_mean(unit, mean);
  if (distribution == Distribution::weibull) return times_mean(weibull_from(unit, shape), mean);
  return times_mean(std::exp(unit / shape) * (shape - 1) / shape, mean);
}

// The remainder's density is the chance that a session lasts longer, over the mean.
Time Sessions::draw_remainder(Random& random) const {
  if (distribution == Distribution::exponential) return draw(random);
  const double share = random.uniform();
  if (distribution == Distribution::weibull) {
    // Above this shape all sessions are alike, and the inverse below underflows.
    if (shape > 50) return times_mean(share, mean);
    return times_mean(weibull_from(boost::math::gamma_p_inv(1 / shape, share), shape), mean);
  }
  const double shortest = (shape - 1) / shape;
  if (share < shortest) return times_mean(share, mean);
  return times_mean(shortest * std::pow(shape * (1 - share), -1 / (shape - 1)), mean);
}

}  // namespace rewire
