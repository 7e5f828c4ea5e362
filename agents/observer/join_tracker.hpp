#pragma once

#include <deque>
#include <functional>

#include "held_graph.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Lets each joiner into the settled graph whole, once all of its living contacts hold their edges
/// to it. Otherwise the moment between its first edge and its last would be every run's lowest λ2.
/// One that waits too long comes in with the edges that it has, or else is shut out.
class JoinTracker {
 public:
  /// How a joiner's wait ended.
  struct End {
    bool has_entered = false;
    bool was_shut_out = false;
  };
  using Listener = std::function<void(AgentId, End)>;

  JoinTracker(SettledGraph& settled, const HeldGraph& held) : settled_(settled), held_(held) {}

  void listen(Listener listener) { listener_ = std::move(listener); }
  void expect(AgentId joiner, Time now);
  /// Is called before the agent leaves the two graphs.
  void departed(Seat seat);
  void set_dialling(Seat seat, bool dialling) { dialling_.grow_to(seat) = dialling ? 1 : 0; }
  bool is_dialling(Seat seat) const { return dialling_[seat] != 0; }

  /// Lets the agent in if it is ready. Call it whenever its edges or its contacts may have changed.
  void review(Seat seat) {
    if (!is_in(seat)) review_joiner(seat);
  }
  /// Lets the agent in with the edges that it has, if one of them leads into the settled graph.
  void stop_waiting(Seat seat) {
    if (!is_in(seat) && has_neighbour_in(seat)) let_in(seat);
  }
  /// Call it after each event. During a partition contacts may not answer for long, so no joiner
  /// waits for them all.
  void review_all(bool partitioned);

  /// The joiners that came after that time, and are still waiting.
  std::vector<AgentId> waiting_after(Time came) const;
  /// When the longest-waiting joiner came, or `never` if each is in or shut out.
  Time waiting_since();
  /// Ends the wait of the joiners that came at that time or before.
  void time_out(Time came);

 private:
  struct Waiting {
    AgentId id{};
    Time since{};
  };

  bool is_in(Seat seat) const { return outside_ == 0 || settled_.graph().contains(seat); }
  bool is_shut_out(Seat seat) const { return settled_.shut_out().contains(seat); }
  std::span<const Seat> neighbours(Seat seat) const { return held_.graph().neighbours(seat); }
  /// True if the joiner is alive, and neither in nor shut out.
  bool is_waiting(AgentId joiner) const;
  void review_joiner(Seat seat);
  /// True if it has an edge to an agent that is in or shut out, and so has nothing to wait for.
  bool has_way_in(Seat seat) const;
  bool has_neighbour_in(Seat seat) const;
  bool is_stranded(Seat seat) const;
  void let_in(Seat first);

  SettledGraph& settled_;
  const HeldGraph& held_;
  Listener listener_ = [](AgentId, End) {};
  platform::BySeat<std::uint8_t> dialling_;
  /// The joiners in the order in which they came. Some may be in, or gone, by now.
  std::deque<Waiting> waiting_;
  /// How many living joiners are waiting or shut out.
  std::size_t outside_ = 0;
  bool partitioned_ = false;
};

}  // namespace rewire::agents
