#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "dynamic_graph.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

/// What one step of an agent, or one event, did to `SettledGraph::graph`.
struct GraphChange {
  std::vector<Link> added;
  /// These include the edges of the nodes that left.
  std::vector<Link> cut;
  std::vector<Seat> entered;
  std::vector<Seat> left;

  bool empty() const { return added.empty() && cut.empty() && entered.empty() && left.empty(); }
};

/// The agents and their edges as the metrics count them. Each operation and each join changes it at
/// one instant, whole: `PlanTracker` and `JoinTracker` decide when.
///
/// It has three parts. The working graph is `graph` with `shut_out`, and the listed graph is
/// `graph` with `down`. Shut-out joiners are kept apart so that the watch can tell when the others
/// recover from a fault.
class SettledGraph {
 public:
  using Listener = std::function<void(Time now, const GraphChange& change)>;
  /// Says whether an edge can carry a message now.
  using Carries = std::function<bool(Link)>;

  explicit SettledGraph(Carries carries) : carries_(std::move(carries)) {}

  /// The agents that are in, and those of their edges that can carry a message.
  const DynamicGraph& graph() const { return graph_; }
  /// The edges that both ends list, and that can carry none.
  const DynamicGraph& down() const { return down_; }
  /// The joiners that are not getting in. They have no edges.
  const DynamicGraph& shut_out() const { return shut_out_; }
  /// Those of `shut_out` that have nobody left to try. They count in the listed graph too.
  const std::set<Seat>& given_up() const { return given_up_; }
  bool lists(Link link) const {
    return graph_.has_edge(link.a, link.b) || (down_.edges() > 0 && down_.has_edge(link.a, link.b));
  }
  /// This number rises whenever any part changes.
  std::uint64_t version() const {
    return graph_.version() + down_.version() + shut_out_.version() + times_given_up_;
  }
  /// The count never falls: if a failure undoes an action, later ones make up for it first.
  std::uint64_t actions() const { return std::max(actions_, most_actions_); }

  // The listener is not told of the start graph.
  void add_start_node(Seat seat) { graph_.add_node(seat); }
  void add_start_edge(Link link) { graph_.add_edge(link.a, link.b); }
  void remove_start_edge(Link link) { graph_.remove_edge(link.a, link.b); }

  void enter(Seat seat);
  void shut_out(Seat seat) { shut_out_.add_node(seat); }
  void give_up(Seat seat);
  void leave(Seat seat);
  /// Does nothing if the edge is there, or if one of its ends is not in.
  void add(Link link);
  void cut(Link link);
  /// Asks again of each edge whether it can carry a message.
  void review_edges();
  void count_actions(std::uint64_t count) { actions_ += count; }
  void take_back_action() { most_actions_ = std::max(most_actions_, actions_--); }

  void listen(Listener listener) { listener_ = std::move(listener); }
  /// Tells the listener of the changes since the last call, if there are any.
  void publish(Time now);

 private:
  void forget_shut_out(Seat seat);

  Carries carries_;
  DynamicGraph graph_;
  DynamicGraph down_;
  DynamicGraph shut_out_;
  std::set<Seat> given_up_;
  std::uint64_t times_given_up_ = 0;
  GraphChange change_;
  std::uint64_t published_version_ = 0;
  Listener listener_;
  std::uint64_t actions_ = 0;
  std::uint64_t most_actions_ = 0;
};

}  // namespace rewire::agents
