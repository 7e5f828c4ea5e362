#pragma once

#include <memory>
#include <span>
#include <vector>

#include "held_graph.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

using PlanId = protocols::Step::PlanId;

/// Passes the held graph's changes on to the settled graph. A plan's new edges are kept back until
/// the last of them is held. Then the plan is committed: all its changes count at once, even the
/// cuts that are yet to come. Where a member leaves sooner, its edges count as they really are.
class PlanTracker {
 public:
  PlanTracker(SettledGraph& settled, const HeldGraph& held) : settled_(settled), held_(held) {}

  // The reports of one step, in this order.
  void entered(Seat seat, PlanId plan) { by_seat_.grow_to(seat).push_back({plan}); }
  void left(Seat seat, PlanId plan);
  void begin(PlanId plan, std::span<const protocols::PlannedEdge> edges);
  void edge_added(Link link, protocols::Cause cause);
  void edge_removed(Link link, protocols::Cause cause);
  void end_step(Seat seat);

  void departed(Seat seat);

  /// True if the stepping agent has left a plan that has begun, which `end_step` must settle.
  bool has_member_leaving() const { return has_member_leaving_; }
  /// The agent's seat, if it is alive and in that plan.
  std::optional<Seat> member_seat(AgentId id, PlanId plan);
  bool involves(Seat seat) const;

 private:
  /// An edge that a plan adds or cuts, and on which the two graphs may differ for now.
  struct PendingEdge {
    Link link;
    protocols::Role role = protocols::Role::add;
    /// True for a new edge that the held graph has already.
    bool is_made = false;
  };

  /// A plan that has begun to change edges.
  struct Rewiring {
    std::vector<PendingEdge> pending;
    /// The new edges to come. One that was lost stays in this count, so the plan never commits.
    std::size_t unmade = 0;
    bool is_committed = false;
    bool has_cut = false;
  };

  struct Membership {
    PlanId plan;
    /// Null until the plan begins, and for a member that has no pending edge in it.
    std::shared_ptr<Rewiring> rewiring = nullptr;
    bool has_left = false;
  };

  void attach(Seat seat, PlanId plan, const std::shared_ptr<Rewiring>& rewiring);
  std::pair<Rewiring*, PendingEdge*> find(Link link);
  void commit(Rewiring& rewiring);
  void withdraw(Rewiring& rewiring, Seat member, bool has_failed);
  /// The chosen edges cease to be pending, and the settled graph takes them as they really are.
  template <class Chosen>
  void settle(Rewiring& rewiring, Chosen is_chosen);

  SettledGraph& settled_;
  const HeldGraph& held_;
  /// An agent's rewirings are in the order in which they began.
  platform::BySeat<std::vector<Membership>> by_seat_;
  bool has_member_leaving_ = false;
  /// True if a rule has cut an edge that was not pending, in this step.
  bool has_unplanned_cut_ = false;
};

}  // namespace rewire::agents
