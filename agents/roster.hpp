#pragma once

#include <memory>

#include "agent.hpp"
#include "names.hpp"

namespace rewire::agents {

/// The living agents, to be looked up by seat or by id.
class Roster {
 public:
  Roster(const platform::Network& network, Names agent_names)
      : names(std::move(agent_names)), network_(network) {}

  Agent& add(std::unique_ptr<Agent> agent) {
    ++size_;
    const Seat seat = agent->seat();
    return *(agents_.grow_to(seat) = std::move(agent));
  }

  void remove(Seat seat) {
    --size_;
    agents_[seat].reset();
  }

  std::size_t size() const { return size_; }
  /// Counts the empty seats too.
  std::size_t seat_count() const { return agents_.size(); }
  // Both return null if there is no such agent.
  Agent* at(Seat seat) const { return agents_[seat].get(); }
  Agent* find(AgentId id) const {
    return network_.is_alive(id) ? at(network_.seat_of(id)) : nullptr;
  }

  /// Visits the agents in the order of their seats.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& agent : agents_) {
      if (agent) visit(*agent);
    }
  }

  /// Visits the agents that were born, or have had a turn, since the last call.
  template <class Visit>
  void take_changed(Visit visit) {
    for (const Seat seat : changed_seats) {
      if (Agent* agent = at(seat)) {
        agent->mark_unchanged();
        visit(*agent);
      }
    }
    changed_seats.clear();
  }

  Names names;
  /// The agents add their seats themselves, through their AgentContext.
  std::vector<Seat> changed_seats;

 private:
  const platform::Network& network_;
  platform::BySeat<std::unique_ptr<Agent>> agents_;
  std::size_t size_ = 0;
};

}  // namespace rewire::agents
