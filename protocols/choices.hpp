#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "rewire/protocols/neighbours.hpp"
#include "rewire/protocols/random.hpp"

namespace rewire::protocols {

/// True for exactly one of two agents that pass the same `occasion`.
inline bool wins_toss(AgentId self, AgentId other, std::uint32_t occasion = 0) {
  const std::uint64_t pair = mix(number(std::min(self, other)), number(std::max(self, other)));
  return (scramble(pair + occasion) % 2 == 0) == (self < other);
}

/// Of the peers that pass the test, a random one of those that rank lowest. The test is the costly
/// part, so it is put only to peers that rank no higher than the best so far.
template <class Rank, class Test>
std::optional<Peer> pick_lowest(Random& random, std::span<const Peer> peers, Rank rank,
                                Test passes) {
  std::optional<Peer> best;
  std::size_t ties = 0;
  for (const Peer& peer : peers) {
    if ((best && rank(peer) > rank(*best)) || !passes(peer)) continue;
    ties = best && rank(peer) == rank(*best) ? ties + 1 : 1;
    if (random.below(ties) == 0) best = peer;
  }
  return best;
}

}  // namespace rewire::protocols
