#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "dynamic_graph.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

struct Link {
  Seat a{};
  Seat b{};

  bool joins(Seat one, Seat other) const {
    return (a == one && b == other) || (a == other && b == one);
  }
};

/// What one step of an agent, or one event, did to the settled graph.
struct GraphChange {
  std::vector<Link> added;
  /// With the edges of the nodes that left.
  std::vector<Link> cut;
  std::vector<Seat> entered;
  std::vector<Seat> left;
  /// Some that entered had no edge to those that were there.
  bool has_island = false;

  bool empty() const { return added.empty() && cut.empty() && entered.empty() && left.empty(); }
};

/// The graph that all figures describe. Each operation and each join changes it at one instant,
/// whole: `PlanTracker` and `JoinTracker` decide when.
class SettledGraph {
 public:
  using Listener = std::function<void(Time now, const GraphChange& change)>;

  const DynamicGraph& graph() const { return graph_; }
  /// Never falls: if a failure undoes what was counted, later actions make up for it first.
  std::uint64_t actions() const { return std::max(actions_, most_actions_); }

  /// The start graph, of which the listener hears nothing.
  void found_node(Seat seat) { graph_.add_node(seat); }
  void found_edge(Link link) { graph_.add_edge(link.a, link.b); }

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
