#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "dynamic_graph.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

/// What one step of an agent, or one event, did to the settled graph.
struct GraphChange {
  std::vector<Link> added;
  /// These include the edges of the nodes that left.
  std::vector<Link> cut;
  std::vector<Seat> entered;
  std::vector<Seat> left;
  /// True if some of the nodes that entered had no path to those that were there.
  bool has_island = false;

  bool empty() const { return added.empty() && cut.empty() && entered.empty() && left.empty(); }
};

/// The graph that all metrics describe. Each operation and each join changes it at one instant,
/// whole: `PlanTracker` and `JoinTracker` decide when.
class SettledGraph {
 public:
  using Listener = std::function<void(Time now, const GraphChange& change)>;

  const DynamicGraph& graph() const { return graph_; }
  /// The count never falls: if a failure undoes an action, later ones make up for it first.
  std::uint64_t actions() const { return std::max(actions_, most_actions_); }

  // The listener is not told of the start graph.
  void add_start_node(Seat seat) { graph_.add_node(seat); }
  void add_start_edge(Link link) { graph_.add_edge(link.a, link.b); }
  void remove_start_edge(Link link) { graph_.remove_edge(link.a, link.b); }

  void enter(Seat seat, bool on_island);
  void leave(Seat seat);
  /// Does nothing if the edge is there, or if one of its ends is not.
  void add(Link link);
  void cut(Link link);
  void count_actions(std::uint64_t count) { actions_ += count; }
  void take_back_action() { most_actions_ = std::max(most_actions_, actions_--); }

  void listen(Listener listener) { listener_ = std::move(listener); }
  /// Tells the listener of the changes since the last call.
  void publish(Time now);

 private:
  DynamicGraph graph_;
  GraphChange change_;
  Listener listener_;
  std::uint64_t actions_ = 0;
  std::uint64_t most_actions_ = 0;
};

}  // namespace rewire::agents
