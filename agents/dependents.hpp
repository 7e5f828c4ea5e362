#pragma once

#include <span>
#include <vector>

#include "roster.hpp"

namespace rewire::agents {

/// Knows which agents must be told when a given agent goes. It is updated only at a departure, and
/// only for the agents that have had a turn since the last one, so a departure is cheap.
class Dependents {
 public:
  explicit Dependents(Roster& roster) : roster_(roster) {}

  /// Is called before the agent in that seat goes.
  void forget(Seat seat);
  /// The seats, ascending, of the agents that may depend on one that has gone since the last call.
  std::vector<Seat> take_affected();

 private:
  struct Dependencies {
    /// Sorted.
    std::vector<AgentId> depends_on;
    std::vector<Seat> dependents;
  };

  void update(Seat seat, std::span<const AgentId> depends_on);

  Roster& roster_;
  platform::BySeat<Dependencies> by_seat_;
  std::vector<Seat> affected_;
};

}  // namespace rewire::agents
