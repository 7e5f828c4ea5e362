#include "plan_tracker.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

using protocols::Cause;
using protocols::Role;

void PlanTracker::left(Seat seat, PlanId plan) {
  std::erase_if(by_seat_.grow_to(seat),
                [&](const Membership& one) { return one.plan == plan && one.rewiring == nullptr; });
  // The step's changes may still belong to the plan, so its rewiring stays until `end_step`.
  for (Membership& one : by_seat_[seat]) {
    if (one.plan == plan) one.has_left = has_member_leaving_ = true;
  }
}

std::optional<Seat> PlanTracker::member_seat(AgentId id, PlanId plan) {
  const auto seat = held_.seat_of(id);
  if (!seat) return std::nullopt;
  for (const Membership& one : by_seat_.grow_to(*seat)) {
    if (one.plan == plan && !one.has_left) return seat;
  }
  return std::nullopt;
}

bool PlanTracker::involves(Seat seat) const {
  const auto has_begun = [](const Membership& one) { return one.rewiring != nullptr; };
  return index(seat) < by_seat_.size() && std::ranges::any_of(by_seat_[seat], has_begun);
}

void PlanTracker::begin(PlanId plan, std::span<const protocols::PlannedEdge> edges) {
  const auto changes = [](const protocols::PlannedEdge& edge) { return edge.role != Role::keep; };
  // A single change is whole by itself.
  if (std::ranges::count_if(edges, changes) < 2) return;
  const auto rewiring = std::make_shared<Rewiring>();
  rewiring->pending.reserve(edges.size());
  for (const protocols::PlannedEdge& edge : edges) {
    if (!changes(edge)) continue;
    if (edge.role == Role::add) ++rewiring->unmade;
    const auto a = member_seat(edge.a, plan);
    const auto b = member_seat(edge.b, plan);
    if (!a || !b) continue;
    // A failure may have taken the edge since it was locked.
    if (edge.role == Role::cut && !settled_.lists({*a, *b})) continue;
    rewiring->pending.push_back({{*a, *b}, edge.role});
    attach(*a, plan, rewiring);
    attach(*b, plan, rewiring);
  }
}

void PlanTracker::attach(Seat seat, PlanId plan, const std::shared_ptr<Rewiring>& rewiring) {
  std::vector<Membership>& memberships = by_seat_[seat];
  if (memberships.back().rewiring == rewiring) return;
  if (memberships.back().plan != plan || memberships.back().rewiring) memberships.push_back({plan});
  memberships.back().rewiring = rewiring;
}

std::pair<PlanTracker::Rewiring*, PlanTracker::PendingEdge*> PlanTracker::find(Link link) {
  for (const Membership& one : by_seat_.grow_to(link.a)) {
    if (one.rewiring == nullptr) continue;
    for (PendingEdge& edge : one.rewiring->pending) {
      if (edge.link.joins(link.a, link.b)) return {one.rewiring.get(), &edge};
    }
  }
  return {};
}

void PlanTracker::edge_added(Link link, Cause cause) {
  const auto [rewiring, edge] = find(link);
  if (edge == nullptr || edge->role != Role::add) {
    settled_.add(link);
    if (cause == Cause::rule) settled_.count_actions(1);
    return;
  }
  edge->is_made = true;
  if (--rewiring->unmade == 0) commit(*rewiring);
}

void PlanTracker::edge_removed(Link link, Cause cause) {
  if (const auto [rewiring, edge] = find(link); edge != nullptr) {
    if (edge->is_made) ++rewiring->unmade;
    if (cause == Cause::rule && edge->role == Role::cut) {
      rewiring->has_cut = true;
      if (!rewiring->is_committed) commit(*rewiring);
    }
    std::erase_if(rewiring->pending,
                  [&](const PendingEdge& one) { return one.link.joins(link.a, link.b); });
  } else if (cause == Cause::rule) {
    settled_.count_actions(1);
    has_unplanned_cut_ = true;
  }
  settled_.cut(link);
}

void PlanTracker::end_step(Seat seat) {
  // A member that cuts an edge as it leaves is taking back a new edge of the plan.
  const bool has_failed = std::exchange(has_unplanned_cut_, false);
  if (!std::exchange(has_member_leaving_, false)) return;
  std::erase_if(by_seat_[seat], [&](const Membership& one) {
    if (one.has_left) withdraw(*one.rewiring, seat, has_failed);
    return one.has_left;
  });
}

void PlanTracker::departed(Seat seat) {
  for (const Membership& one : std::exchange(by_seat_.grow_to(seat), {})) {
    if (one.rewiring) withdraw(*one.rewiring, seat, true);
  }
}

void PlanTracker::commit(Rewiring& rewiring) {
  rewiring.is_committed = true;
  settle(rewiring, [](const PendingEdge& edge) { return edge.role == Role::add; });
  for (const PendingEdge& edge : rewiring.pending) settled_.cut(edge.link);
  settled_.count_actions(rewiring.pending.size());
}

void PlanTracker::withdraw(Rewiring& rewiring, Seat member, bool has_failed) {
  // A plan that fails before its first cut leaves all of its old edges where they are.
  const bool ends_all = has_failed && rewiring.is_committed && !rewiring.has_cut;
  settle(rewiring, [&](const PendingEdge& edge) {
    return ends_all || edge.link.a == member || edge.link.b == member;
  });
}

template <class Chosen>
void PlanTracker::settle(Rewiring& rewiring, Chosen is_chosen) {
  for (const PendingEdge& edge : rewiring.pending) {
    if (!is_chosen(edge)) continue;
    if (edge.is_made) {
      ++rewiring.unmade;
      settled_.add(edge.link);
      settled_.count_actions(1);
    } else if (edge.role == Role::cut && rewiring.is_committed) {
      settled_.add(edge.link);
      settled_.take_back_action();
    }
  }
  std::erase_if(rewiring.pending, is_chosen);
}

}  // namespace rewire::agents
