#pragma once

#include <unordered_map>

#include "agents/roster.hpp"
#include "agents/step_listener.hpp"
#include "join_tracker.hpp"
#include "link_monitor.hpp"
#include "plan_poller.hpp"
#include "run_counters.hpp"
#include "tracer.hpp"
#include "verifier.hpp"

namespace rewire::agents {

/// Records what the agents' steps report in the run's counters, and in two copies of the graph. A
/// change of a table goes to the HeldGraph. If an edge comes or goes there, the PlanTracker and the
/// JoinTracker decide when the SettledGraph follows.
class GraphTracker final : public StepListener {
 public:
  /// `tracer` and `verifier` are null unless the scenario asks for them.
  GraphTracker(const Roster& roster, const LinkMonitor& links, RunCounters& counters,
               const Tracer* tracer, Verifier* verifier)
      : roster_(roster),
        counters_(counters),
        tracer_(tracer),
        verifier_(verifier),
        settled_([&links](Link link) { return links.carries(link); }) {}

  /// The graph that attackers see. A joiner is part of it from its first edge, or from when it has
  /// no contact left to try.
  const DynamicGraph& held() const { return held_.graph(); }
  SettledGraph& settled() { return settled_; }
  JoinTracker& joiners() { return joins_; }

  /// Once all messages have drained, the two graphs must be the same. Throws std::logic_error.
  void check_rest() const;

  void start_edge(Seat a, Seat b) override;
  void admitted(Seat seat, const protocols::Birth& birth) override;
  void received(Seat seat, const platform::Envelope& envelope, std::size_t bytes) override;
  void sent(Seat seat, AgentId from, const protocols::Step& step,
            const protocols::Step::Outgoing& message, std::size_t copies) override;
  void stepped(Seat seat, const protocols::Protocol& protocol, const protocols::Step& step,
               const Occasion& occasion) override;
  void departed(Seat seat, Time now) override;

 private:
  void update_graphs(Seat seat, AgentId id, const protocols::Step& step);
  void begin_plans(AgentId leader, std::span<const protocols::PlannedEdge> edges);
  void apply_change(Link link, const protocols::TableChange& change);
  void update_counters(Seat seat, AgentId id, const protocols::Step& step);

  const Roster& roster_;
  RunCounters& counters_;
  const Tracer* tracer_;
  Verifier* verifier_;
  HeldGraph held_;
  SettledGraph settled_;
  PlanTracker plans_{settled_, held_};
  PlanPoller poller_{plans_, roster_};
  JoinTracker joins_{settled_, held_};
  /// When each liar begins to lie. Liars that have gone stay in here.
  std::unordered_map<AgentId, Time> lying_from_;
};

}  // namespace rewire::agents
