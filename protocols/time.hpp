#pragma once

#include <chrono>
#include <cmath>

namespace rewire {

/// Simulated time: a span, or a moment counted from the start of the run. Whole nanoseconds, so
/// that ties are exact.
using Time = std::chrono::nanoseconds;

inline constexpr Time never = Time::max();

/// Users' times stay below this, so that sums of a few cannot overflow. About 32 years.
inline constexpr Time longest_time = std::chrono::seconds(1'000'000'000);

inline double to_seconds(Time time) { return static_cast<double>(time.count()) / 1e9; }

inline Time from_seconds(double seconds) {
  return seconds < to_seconds(longest_time) ? Time(std::llround(seconds * 1e9)) : longest_time;
}

}  // namespace rewire
