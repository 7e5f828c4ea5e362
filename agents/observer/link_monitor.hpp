#pragma once

#include "platform/network/network.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Ten rounds, or ten round trips if those are longer. Nothing takes so long in a working network.
Time patience_for(Time period, Time round_trip);

/// Decides which edges can carry a message, and has the settled graph look again when some may have
/// gone down or come back. Every cause of an edge being down belongs here.
class LinkMonitor {
 public:
  /// `latency` is the longest between two agents at the start.
  LinkMonitor(platform::Network& network, Time period, Time latency);

  bool carries(Link link) const { return !network_.is_apart(link.a, link.b) && !is_dead(link); }
  /// The patience for the longest round trip. It never shrinks, since messages may still be under
  /// way at an earlier, longer latency.
  Time patience() const { return patience_; }
  /// One round, or the longest round trip if that is longer. An unhindered join ends within it.
  Time usual_wait() const;
  /// The longest latency between any two agents so far.
  Time longest_latency() const { return longest_latency_; }
  bool is_partitioned() const { return network_.is_partitioned(); }

  /// Follows partitions and changed settings.
  void after_event(SettledGraph& graph);
  /// Follows what changes without an event: the queues, and the bandwidths of a platform's links.
  void after_round(SettledGraph& graph);

  // These two describe the links at the end of the last round.
  platform::Queued queued() const { return queued_; }
  /// True if an edge was dead, or a message had waited in a queue for longer than the patience.
  bool is_jammed() const { return has_dead_edge_ || queued_.longest_wait > patience_; }

 private:
  void allow_for(Time latency);
  /// A pair is held to its own latency, so that a slow route elsewhere excuses no dead link.
  bool is_too_slow(Seat from, Seat to) const;
  bool is_dead(Link link) const {
    return may_have_dead_links_ && (is_too_slow(link.a, link.b) || is_too_slow(link.b, link.a));
  }

  platform::Network& network_;
  Time period_;
  Time longest_latency_{};
  Time patience_{};
  std::size_t partition_changes_ = 0;
  double loss_ = 0;
  bool may_have_dead_links_ = false;
  bool has_dead_edge_ = false;
  platform::Queued queued_;
};

}  // namespace rewire::agents
