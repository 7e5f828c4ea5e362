#pragma once

#include <unordered_map>

#include "agents/roster.hpp"
#include "agents/step_listener.hpp"
#include "join_tracker.hpp"
#include "plan_tracker.hpp"
#include "run_counters.hpp"
#include "tracer.hpp"
#include "verifier.hpp"

namespace rewire::agents {

/// Enters what the agents do in the observer's two copies of the graph and in its counters.
class GraphTracker final : public StepListener {
 public:
  /// The last two are null where they are not asked for.
  GraphTracker(const Roster& roster, RunCounters& counters, const Tracer* tracer,
               Verifier* verifier)
      : roster_(roster), counters_(counters), tracer_(tracer), verifier_(verifier) {}

  /// What attackers see. An edge exists while both ends hold it. A joiner is part of it from its
  /// first edge, or from when it has no contact left to try.
  const DynamicGraph& held() const { return held_; }
  SettledGraph& settled() { return settled_; }
  JoinTracker& joiners() { return joins_; }

  /// Once all messages have drained, the two graphs must be the same. Throws std::logic_error.
  void check_rest() const;

  void founded(Seat a, Seat b) override;
  void admitted(Seat seat, const protocols::Birth& birth) override;
  void received(Seat seat, const platform::Envelope& envelope, std::size_t bytes) override;
  void sent(Seat seat, AgentId from, const protocols::Step& step,
            const protocols::Step::Outgoing& message, std::size_t copies) override;
  void stepped(Seat seat, const protocols::Protocol& protocol, const protocols::Step& step,
               const Occasion& occasion) override;
  void departed(Seat seat, Time now) override;

 private:
  void drop_unheld_edges(Seat seat);
  bool is_refusal_of_joiner(Link link, const protocols::TableChange& change) const;
  void enter_step(Seat seat, const protocols::Protocol& protocol, const protocols::Step& step);
  void enter_plans(AgentId leader, std::span<const protocols::PlannedEdge> edges);
  void enter_change(Seat seat, AgentId id, const protocols::TableChange& change);

  const Roster& roster_;
  RunCounters& counters_;
  const Tracer* tracer_;
  Verifier* verifier_;
  DynamicGraph held_;
  SettledGraph settled_;
  PlanTracker plans_{settled_, roster_};
  JoinTracker joins_{settled_, held_, roster_};
  /// Also of the liars that have gone.
  std::unordered_map<AgentId, Time> lying_from_;
};

}  // namespace rewire::agents
