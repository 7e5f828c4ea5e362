#pragma once

#include <algorithm>
#include <vector>

#include "platform/network/network.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Decides which edges can carry a message, and has the settled graph look again at the agents
/// whose edges may have gone down or come back. Every cause of an edge being down belongs here.
class LinkMonitor {
 public:
  /// `latency` is the longest between two agents at the start.
  LinkMonitor(platform::Network& network, Time period, Time latency);

  bool carries(Link link) const {
    return !network_.is_apart(link.a, link.b) && !is_jammed(link.a, link.b) &&
           !is_jammed(link.b, link.a);
  }
  /// A wait that is far longer than anything takes in a network that works. It never shrinks, since
  /// messages may still be under way at an earlier, longer latency.
  Time patience() const { return patience_; }

  bool is_partitioned() const { return network_.is_partitioned(); }
  /// The queues at the last review.
  platform::Queued queued() const { return queued_; }

  /// Follows partitions and changed settings.
  void after_event(SettledGraph& graph);
  /// Queues change with every message, so they are looked at only once a round. Returns whether a
  /// jam keeps some edge down.
  bool review_jams(SettledGraph& graph);

 private:
  void allow_for(Time latency);
  bool is_jammed(Seat from, Seat to) const {
    return !slow_senders_.empty() && std::ranges::binary_search(slow_senders_, from) &&
           network_.hold_up(from, to) > patience_;
  }

  platform::Network& network_;
  Time period_;
  Time patience_{};
  std::size_t partition_changes_ = 0;
  platform::Queued queued_;
  /// These seats, in ascending order, may have had a jammed link at the last review.
  std::vector<Seat> slow_senders_;
};

}  // namespace rewire::agents
