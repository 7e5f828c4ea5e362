#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "message.hpp"
#include "time.hpp"

namespace rewire::protocols {

/// The Resets that an agent has sent, and that are not acknowledged. Under heartbeats nobody tells
/// it that a peer is dead and will never answer, so the old ones must go by their age.
class OpenResets {
 public:
  /// It forgets a reset only after so many time-outs, and always keeps the latest so many.
  static constexpr int lifetime_in_timeouts = 100;
  static constexpr std::size_t always_kept = 32;

  /// A peer for each, the earliest first.
  std::span<const AgentId> all() const { return peers_; }
  /// Those since the last review, which are all if there are no reviews.
  std::span<const AgentId> recent() const { return all().subspan(reviewed_); }
  /// Those from before the last review that are within their lifetime. Most are dead.
  std::span<const AgentId> lingering() const { return all().first(reviewed_).subspan(expired_); }

  /// True once some reset has been neither recent nor lingering.
  bool has_expired_any() const { return has_expired_any_; }

  bool includes(AgentId peer) const {
    for (const AgentId one : peers_) {
      if (one == peer) return true;
    }
    return false;
  }

  void add(AgentId peer, Time now);
  /// Ends the earliest reset of that peer, and returns whether there was one.
  bool end_one(AgentId peer);
  void review(Time now, Time timeout);

 private:
  void erase(std::size_t place);

  std::vector<AgentId> peers_;
  /// When each of `peers_` was sent its Reset.
  std::vector<Time> sent_;
  /// How many of the first have been through a review, and how many are past their lifetime.
  std::uint32_t reviewed_ = 0;
  std::uint32_t expired_ = 0;
  bool has_expired_any_ = false;
};

}  // namespace rewire::protocols
