#pragma once

#include <cstdint>
#include <vector>

#include "settled_graph.hpp"

namespace rewire::agents {

/// Tells whether a change has split a connected graph. It searches outwards from all ends of the
/// cut edges at once, until they have met, which in a well-connected graph is soon.
class SplitFinder {
 public:
  explicit SplitFinder(const DynamicGraph& graph) : graph_(graph) {}

  bool has_split(const GraphChange& change);
  /// Searches the whole graph.
  bool is_split();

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

  void begin_search();
  void start_from(Seat seat);
  bool ends_stay_apart();
  std::uint32_t root_of(std::uint32_t group);

  const DynamicGraph& graph_;
  platform::BySeat<Mark> marks_;
  std::uint32_t search_ = 0;
  std::vector<Group> groups_;
  std::vector<Seat> queue_;
};

}  // namespace rewire::agents
