#pragma once

#include "protocols/time.hpp"

namespace rewire::agents {

/// Adds up the time for which a condition holds.
class Stopwatch {
 public:
  void set(Time now, bool holds) {
    before_ = total(now);
    since_ = holds ? now : never;
  }
  bool is_running() const { return since_ != never; }
  Time total(Time now) const { return is_running() ? before_ + (now - since_) : before_; }

 private:
  Time before_{};
  Time since_ = never;
};

}  // namespace rewire::agents
