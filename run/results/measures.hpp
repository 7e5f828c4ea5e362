#pragma once

#include <cstdint>
#include <optional>

#include "protocols/time.hpp"
#include "run/statistics/estimates.hpp"

namespace rewire {

inline double to_rounds(Time time, Time period) {
  return static_cast<double>(static_cast<long double>(time.count()) / period.count());
}

/// None for a bound of 0, which is that of k = 2.
inline std::optional<double> lambda2_margin(double lambda2, double bound) {
  return bound > 0 ? std::optional((lambda2 - bound) / bound) : std::nullopt;
}

/// The times from each fault until the graph is above the bound. A fault that never recovers
/// enters the total and the longest with the time that it waited.
struct Recoveries {
  /// All rows of events.csv, and those of them that are faults.
  std::uint64_t events = 0;
  std::uint64_t faults = 0;
  std::uint64_t unrecovered = 0;
  /// Many long waits would overflow a Time.
  double total_seconds = 0;
  Time longest{};
  Estimate median;
};

/// What the result files add to the simulation's outcome.
struct Measures {
  Recoveries recoveries;
  std::optional<double> kesten_mckay_distance;
  std::optional<double> semicircle_distance;
};

}  // namespace rewire
