#pragma once

#include <algorithm>

#include "figures.hpp"
#include "protocols/time.hpp"

namespace rewire::workloads {

/// Finds when an error came within a tolerance. Only the end of each moment counts, and not what
/// holds between two agents' turns of one moment.
class Convergence {
 public:
  explicit Convergence(double tolerance) : tolerance_(tolerance) {}

  /// After each change. The first is at the start. An error without a value is not within.
  void follow(Time now, const Reading& error) {
    if (start_ == never) start_ = now;
    if (now > changed_) {
      first_ = first();
      stretch_ = stretch();
    }
    changed_ = now;
    is_within_ = error.value && *error.value <= tolerance_;
  }

  /// The seconds from the start until the error was first within.
  Reading time(Time now) const { return wait_until(first(), now); }
  /// The seconds from the start until the error came within and stayed so. If it is outside, the
  /// wait is known to last beyond `end`.
  Reading lasting_time(Time end) const { return wait_until(stretch(), end); }

 private:
  Time first() const { return std::min(first_, stretch()); }
  Time stretch() const { return is_within_ ? std::min(stretch_, changed_) : never; }

  Reading wait_until(Time reached, Time end) const {
    if (start_ == never) return {};
    if (reached == never) return Reading::beyond(to_seconds(end - start_));
    return {to_seconds(reached - start_)};
  }

  double tolerance_;
  Time start_ = never;
  Time changed_ = never;
  bool is_within_ = false;
  // These two are as of the end of the moment before `changed_`.
  Time first_ = never;
  /// When the present stretch within the tolerance began.
  Time stretch_ = never;
};

}  // namespace rewire::workloads
