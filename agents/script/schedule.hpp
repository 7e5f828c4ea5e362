#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "protocols/time.hpp"

namespace rewire::agents {

/// The length of a round and of the run.
struct RunLength {
  Time period{};
  Time end{};
};

struct Schedule {
  Time at{};
  std::optional<Time> every;
  /// The last moment at which the event may happen.
  std::optional<Time> until;
  /// The event ends once it has brought the population down (a join: up) to this.
  std::optional<std::size_t> until_nodes;

  /// The time from `at` until the schedule or the run ends.
  Time span(Time end) const { return std::max(Time{}, std::min(end, until.value_or(never)) - at); }
  /// How often it is due at most.
  double times(Time end) const { return 1 + (every ? static_cast<double>(span(end) / *every) : 0); }
};

}  // namespace rewire::agents
