#pragma once

#include "roster.hpp"

namespace rewire::agents {

/// With Timing::single the agents' clocks stand still, and this picks who has the chance instead.
class SingleActivation {
 public:
  SingleActivation(Timing timing, const Roster& roster, Random random)
      : is_on_(timing == Timing::single), roster_(roster), random_(random) {}

  /// Gives one living agent its chance at the present moment.
  void begin_round() {
    if (!is_on_ || roster_.size() == 0) return;
    Agent* agent = nullptr;
    while (agent == nullptr)
      agent = roster_.at(static_cast<Seat>(random_.below(roster_.seat_count())));
    agent->give_chance();
  }

 private:
  bool is_on_;
  const Roster& roster_;
  Random random_;
};

}  // namespace rewire::agents
