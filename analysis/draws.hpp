#pragma once

#include <cstdint>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// Seeded draws that are the same with every standard library, unlike its distributions.
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : engine_(seed) {}

  /// Draws from [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }

  /// The nodes 0..count-1 in random order.
  std::vector<Node> shuffled(std::size_t count) {
    std::vector<Node> nodes(count);
    std::iota(nodes.begin(), nodes.end(), Node{0});
    for (; count > 1; --count) std::swap(nodes[count - 1], nodes[engine_() % count]);
    return nodes;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace rewire::analysis
