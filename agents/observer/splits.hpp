#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "settled_graph.hpp"

namespace rewire::agents {

/// Follows, exactly, whether a graph is connected. After a change it searches outwards from all
/// ends of the cut edges at once, until they have met, which in a well-connected graph is soon.
/// While the graph is split it keeps one component as the proof, until an edge leaves that.
class SplitFinder {
 public:
  using Counts = std::function<bool(Seat)>;

  /// If `counts` is given, the graph is taken without the other nodes.
  explicit SplitFinder(const DynamicGraph& graph, Counts counts = {})
      : graph_(graph), counts_(std::move(counts)) {
    search_all();
  }

  void follow(const GraphChange& change);
  /// A graph without nodes is not connected either.
  bool is_split() const { return is_split_; }

 private:
  /// Which search last came here, and from which group of ends.
  struct Mark {
    std::uint32_t search = 0;
    std::uint32_t group = 0;
  };

  /// Ends that have met form a tree, whose root counts their nodes that wait in the queue.
  struct Group {
    std::uint32_t parent = 0;
    std::uint32_t queued = 0;
  };

  bool counts(Seat seat) const { return !counts_ || counts_(seat); }
  bool may_add_a_component(std::span<const Seat> entered) const;
  bool is_in_proof(Seat seat);
  void search_all();
  void begin_search();
  void start_from(Seat seat);
  bool ends_stay_apart();
  std::uint32_t root_of(std::uint32_t group);

  const DynamicGraph& graph_;
  Counts counts_;
  bool is_split_ = false;
  /// While the graph is split, this group of the last search is a whole component, and this
  /// node is not in it.
  std::uint32_t proof_ = 0;
  Seat outsider_{};
  platform::BySeat<Mark> marks_;
  std::uint32_t search_ = 0;
  std::vector<Group> groups_;
  std::vector<Seat> queue_;
};

}  // namespace rewire::agents
