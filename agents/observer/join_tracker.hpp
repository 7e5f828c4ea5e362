#pragma once

#include <deque>
#include <vector>

#include "agents/roster.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Lets each joiner into the settled graph whole: when all of its living contacts hold their edges
/// to it. Else the moment between its first edge and its last would be every run's lowest λ2.
class JoinTracker {
 public:
  /// `held` has an edge while both ends hold it.
  JoinTracker(SettledGraph& settled, const DynamicGraph& held, const Roster& roster)
      : settled_(settled), held_(held), roster_(roster) {}

  void expect(Seat seat);
  /// Its edges or its contacts may have changed.
  void review(Seat seat);
  /// Rules have begun to work on its edges, so it enters with those that it has.
  void hurry(Seat seat);
  /// After an event. During a partition, contacts may not answer for long, and nobody waits.
  void review_all(bool partitioned);

  /// When the earliest came of those that are not in yet; `never` if all are.
  Time waiting_since();

 private:
  struct Waiting {
    AgentId id{};
    Time since{};
  };

  bool is_in(Seat seat) const { return settled_.graph().contains(seat); }
  bool is_ready(Seat seat) const;
  bool has_foothold(Seat seat) const;
  void enter(Seat first, bool on_island);
  bool is_stranded(Seat seat) const;

  SettledGraph& settled_;
  const DynamicGraph& held_;
  const Roster& roster_;
  /// In the order of their coming. Some may be in, or gone, by now.
  std::deque<Waiting> waiting_;
  bool partitioned_ = false;
};

}  // namespace rewire::agents
