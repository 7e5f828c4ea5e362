#pragma once

#include <cstdint>

#include "protocols/random.hpp"
#include "protocols/time.hpp"

namespace rewire {

enum class Distribution : std::uint8_t { exponential, weibull, pareto };

/// Each agent stays for a drawn time, and a newcomer takes its place.
struct Sessions {
  Distribution distribution = Distribution::exponential;
  Time mean{};
  /// Above 0 for Weibull, above 1 for Pareto.
  double shape = 1;

  Time draw(Random& random) const;
  /// What is left of the session that is under way at a random moment. Long sessions are the
  /// likelier to be met, so with a heavy tail this is longer than a whole one.
  Time draw_remainder(Random& random) const;
};

}  // namespace rewire
