#pragma once

#include <cstdint>

#include "cached_snapshot.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// Measures the graph, once for each of its states.
class Sampler {
 public:
  Sampler(const ObserveSettings& settings, CachedSnapshot& snapshot)
      : settings_(settings), snapshot_(snapshot) {}

  /// Only the metrics of the graph itself are filled in.
  const Sample& measure();

 private:
  const ObserveSettings& settings_;
  CachedSnapshot& snapshot_;
  std::uint64_t version_ = 0;
  Sample sample_;
};

}  // namespace rewire::agents
