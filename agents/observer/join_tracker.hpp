#pragma once

#include <deque>

#include "held_graph.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Lets each joiner into the settled graph whole, once all of its living contacts hold their edges
/// to it. Otherwise the moment between its first edge and its last would be every run's lowest λ2.
class JoinTracker {
 public:
  JoinTracker(SettledGraph& settled, const HeldGraph& held) : settled_(settled), held_(held) {}

  void expect(AgentId joiner, Time now) { waiting_.push_back({joiner, now}); }
  void set_dialling(Seat seat, bool dialling) { dialling_.grow_to(seat) = dialling ? 1 : 0; }
  bool is_dialling(Seat seat) const { return dialling_[seat] != 0; }

  /// Lets the agent in if it is ready. Call it whenever its edges or its contacts may have changed.
  void review(Seat seat) {
    if (!is_in(seat)) review_joiner(seat);
  }
  /// Lets the agent in with the edges that it has, if one of them leads into the settled graph.
  void stop_waiting(Seat seat) {
    if (!is_in(seat) && has_neighbour_in(seat)) let_in(seat, false);
  }
  /// Call it after each event. During a partition contacts may not answer for long, so no joiner
  /// waits for them all.
  void review_all(bool partitioned);

  /// When the longest-waiting joiner came, or `never` if all are in.
  Time waiting_since();

 private:
  struct Waiting {
    AgentId id{};
    Time since{};
  };

  bool is_in(Seat seat) const { return waiting_.empty() || settled_.graph().contains(seat); }
  std::span<const Seat> neighbours(Seat seat) const { return held_.graph().neighbours(seat); }
  void review_joiner(Seat seat);
  bool has_neighbour_in(Seat seat) const;
  bool is_stranded(Seat seat) const;
  void let_in(Seat first, bool on_island);

  SettledGraph& settled_;
  const HeldGraph& held_;
  platform::BySeat<std::uint8_t> dialling_;
  /// The joiners in the order in which they came. Some may be in, or gone, by now.
  std::deque<Waiting> waiting_;
  bool partitioned_ = false;
};

}  // namespace rewire::agents
