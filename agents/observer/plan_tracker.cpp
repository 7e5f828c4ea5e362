#include "plan_tracker.hpp"

#include <algorithm>

namespace rewire::agents {

using protocols::Cause;
using protocols::Role;

void PlanTracker::begin(AgentId leader, std::span<const protocols::PlannedEdge> edges) {
  const auto changes = [](const protocols::PlannedEdge& edge) { return edge.role != Role::keep; };
  if (std::count_if(edges.begin(), edges.end(), changes) < 2) return;
  if (free_slots_.empty()) {
    free_slots_.push_back(static_cast<std::uint32_t>(slots_.size()));
    slots_.emplace_back();
  }
  const std::uint32_t slot = free_slots_.back();
  Rewiring& rewiring = slots_[slot];
  rewiring.leader = leader;
  rewiring.serial = edges.front().serial;
  rewiring.unmade = 0;
  rewiring.counted = rewiring.cutting = false;
  const auto is_in = [&](const Agent* agent) {
    return agent != nullptr && agent->protocol().takes_part_in(leader, rewiring.serial);
  };
  for (const protocols::PlannedEdge& edge : edges) {
    if (!changes(edge)) continue;
    if (edge.role == Role::add) ++rewiring.unmade;
    const Agent* a = roster_.find(edge.a);
    const Agent* b = roster_.find(edge.b);
    if (!is_in(a) || !is_in(b)) continue;
    // A failure may have taken it since it was locked.
    if (edge.role == Role::cut && !settled_.graph().has_edge(a->seat(), b->seat())) continue;
    rewiring.claims.push_back({{a->seat(), b->seat()}, edge.role});
    for (const Seat seat : {a->seat(), b->seat()}) {
      if (protocols::holds(rewiring.members, seat)) continue;
      rewiring.members.push_back(seat);
      by_seat_.grow_to(seat).push_back(slot);
    }
  }
  if (!rewiring.members.empty()) free_slots_.pop_back();
}

PlanTracker::Found PlanTracker::find(Link link) {
  if (index(link.a) >= by_seat_.size()) return {};
  for (const std::uint32_t slot : by_seat_[link.a]) {
    for (Claim& claim : slots_[slot].claims) {
      if (claim.link.joins(link.a, link.b)) return {&slots_[slot], &claim};
    }
  }
  return {};
}

void PlanTracker::held(Link link, Cause cause) {
  const auto [rewiring, claim] = find(link);
  if (claim == nullptr || claim->role != Role::add) {
    settled_.add(link);
    if (cause == Cause::rule) settled_.count_actions(1);
    return;
  }
  claim->made = true;
  if (--rewiring->unmade == 0) count_whole(*rewiring);
}

void PlanTracker::dropped(Link link, Cause cause) {
  const Found found = find(link);
  bool is_action = cause == Cause::rule;
  if (Rewiring* rewiring = found.rewiring) {
    if (is_action && found.claim->role == Role::cut) {
      rewiring->cutting = true;
      if (!rewiring->counted) count_whole(*rewiring);
    }
    is_action = false;
    if (found.claim->made) ++rewiring->unmade;
    std::erase_if(rewiring->claims,
                  [&](const Claim& claim) { return claim.link.joins(link.a, link.b); });
  }
  settled_.cut(link);
  if (is_action) settled_.count_actions(1);
  cut_outside_plans_ = cut_outside_plans_ || is_action;
}

void PlanTracker::count_whole(Rewiring& rewiring) {
  rewiring.counted = true;
  give_up(rewiring, [](const Claim& claim) { return claim.role == Role::add; });
  for (const Claim& claim : rewiring.claims) settled_.cut(claim.link);
  settled_.count_actions(rewiring.claims.size());
}

template <class Chosen>
void PlanTracker::give_up(Rewiring& rewiring, Chosen chosen) {
  for (const Claim& claim : rewiring.claims) {
    if (!chosen(claim)) continue;
    if (claim.made) {
      ++rewiring.unmade;
      settled_.add(claim.link);
      settled_.count_actions(1);
    } else if (claim.role == Role::cut && rewiring.counted) {
      settled_.add(claim.link);
      settled_.take_back_action();
    }
  }
  std::erase_if(rewiring.claims, chosen);
}

void PlanTracker::let_go(Seat seat, const protocols::Protocol* agent) {
  std::erase_if(by_seat_[seat], [&](std::uint32_t slot) {
    Rewiring& rewiring = slots_[slot];
    if (agent != nullptr && agent->takes_part_in(rewiring.leader, rewiring.serial)) return false;
    // Before its first cut, a plan that loses a member leaves the old edges where they are.
    const bool ends_all =
        (agent == nullptr || cut_outside_plans_) && rewiring.counted && !rewiring.cutting;
    give_up(rewiring, [&](const Claim& claim) {
      return ends_all || claim.link.a == seat || claim.link.b == seat;
    });
    protocols::erase_one(rewiring.members, seat);
    if (rewiring.members.empty()) free_slots_.push_back(slot);
    return true;
  });
}

void PlanTracker::departed(Seat seat) {
  settled_.leave(seat);
  if (index(seat) < by_seat_.size()) let_go(seat, nullptr);
}

}  // namespace rewire::agents
