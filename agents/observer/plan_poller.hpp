#pragma once

#include <map>

#include "agents/roster.hpp"
#include "plan_tracker.hpp"

namespace rewire::agents {

/// An adapter for a user's protocol that fills Step::planned and overrides takes_part_in, but does
/// not report the plans that it enters and leaves. It asks such agents, and reports for them.
class PlanPoller {
 public:
  PlanPoller(PlanTracker& tracker, const Roster& roster) : tracker_(tracker), roster_(roster) {}

  void stepped(Seat seat, const protocols::Protocol& protocol, const protocols::Step& step) {
    for (auto at = polled_.lower_bound(seat); at != polled_.end() && at->first == seat;) {
      const bool has_left = !protocol.takes_part_in(at->second.leader, at->second.serial);
      if (has_left) tracker_.left(seat, at->second);
      at = has_left ? polled_.erase(at) : std::next(at);
    }
    for (const protocols::PlannedEdge& edge : step.planned) {
      const PlanId plan{protocol.id(), edge.serial};
      const bool is_reported = !polled_.contains(seat) && tracker_.member_seat(plan.leader, plan);
      if (is_reported) continue;
      for (const AgentId end : {edge.a, edge.b}) ask(end, plan);
    }
  }
  bool is_polling() const { return !polled_.empty(); }
  void departed(Seat seat) { polled_.erase(seat); }

 private:
  void ask(AgentId id, PlanId plan) {
    if (tracker_.member_seat(id, plan)) return;
    const Agent* agent = roster_.find(id);
    if (agent == nullptr || !agent->protocol().takes_part_in(plan.leader, plan.serial)) return;
    tracker_.entered(agent->seat(), plan);
    polled_.emplace(agent->seat(), plan);
  }

  PlanTracker& tracker_;
  const Roster& roster_;
  std::multimap<Seat, PlanId> polled_;
};

}  // namespace rewire::agents
