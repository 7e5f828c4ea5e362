#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "agents/roster.hpp"
#include "protocols/step.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Passes the agents' changes of edges on to the settled graph. Those of a plan wait until its
/// last new edge is held at both ends, and then count all at once, the cuts too. If a failure ends
/// a plan sooner, each edge counts as it is left.
class PlanTracker {
 public:
  PlanTracker(SettledGraph& settled, const Roster& roster) : settled_(settled), roster_(roster) {}

  /// The edges of one plan, before any of them changes.
  void begin(AgentId leader, std::span<const protocols::PlannedEdge> edges);
  /// Both ends hold the edge now.
  void held(Link link, protocols::Cause cause);
  /// Both did until now.
  void dropped(Link link, protocols::Cause cause);
  /// Whether the agent has left a plan since its last review.
  bool has_let_go(Seat seat, const protocols::Protocol& agent) const {
    if (index(seat) >= by_seat_.size()) return false;
    for (const std::uint32_t slot : by_seat_[seat]) {
      if (!agent.takes_part_in(slots_[slot].leader, slots_[slot].serial)) return true;
    }
    return false;
  }
  void review(Seat seat, const protocols::Protocol& agent) {
    if (has_let_go(seat, agent)) let_go(seat, &agent);
    cut_outside_plans_ = false;
  }
  bool involves(Seat seat) const {
    return index(seat) < by_seat_.size() && !by_seat_[seat].empty();
  }
  void departed(Seat seat);

 private:
  /// An edge that a plan adds or cuts, while the settled graph may differ there from the agents.
  struct Claim {
    Link link;
    protocols::Role role = protocols::Role::add;
    /// A new edge that both ends hold.
    bool made = false;
  };

  struct Rewiring {
    AgentId leader{};
    std::uint32_t serial = 0;
    std::vector<Claim> claims;
    /// The seats whose lists hold it.
    std::vector<Seat> members;
    /// Also counts those that went before the rest were made, so that it never comes to 0 then.
    std::size_t unmade = 0;
    bool counted = false;
    bool cutting = false;
  };

  struct Found {
    Rewiring* rewiring = nullptr;
    Claim* claim = nullptr;
  };

  Found find(Link link);
  void count_whole(Rewiring& rewiring);
  /// Ends the seat's claims in the plans that the agent is out of. Null: in all.
  void let_go(Seat seat, const protocols::Protocol* agent);
  /// The settled graph follows the agents on these edges again.
  template <class Chosen>
  void give_up(Rewiring& rewiring, Chosen chosen);

  SettledGraph& settled_;
  const Roster& roster_;
  /// Slots are used again, with their storage.
  std::vector<Rewiring> slots_;
  std::vector<std::uint32_t> free_slots_;
  platform::BySeat<std::vector<std::uint32_t>> by_seat_;
  /// In this step. One that lets go of a plan in the same step has undone a new edge of it.
  bool cut_outside_plans_ = false;
};

}  // namespace rewire::agents
