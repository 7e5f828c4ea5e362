#pragma once

#include <cstdint>

#include "cached_snapshot.hpp"
#include "settings.hpp"
#include "settled_graph.hpp"

namespace rewire::agents {

/// Measures the working graph and the listed one, once for each of their states.
class Sampler {
 public:
  /// `snapshot` is of `settled.graph()`. Where that is the whole of either graph, as it mostly is,
  /// one solve serves them both and the watch too.
  Sampler(const ObserveSettings& settings, const SettledGraph& settled, CachedSnapshot& snapshot,
          const Roster& roster)
      : settings_(settings),
        settled_(settled),
        snapshot_(snapshot),
        with_shut_out_(settled.graph(), settled.shut_out(), roster),
        with_down_(settled.graph(), settled.down(), roster) {}

  /// Only the metrics of the graph itself are filled in.
  const Sample& measure();
  const CachedSnapshot& working_graph();

 private:
  void measure_listed_graph();

  const ObserveSettings& settings_;
  const SettledGraph& settled_;
  CachedSnapshot& snapshot_;
  CachedSnapshot with_shut_out_;
  CachedSnapshot with_down_;
  std::uint64_t version_ = 0;
  Sample sample_;
};

}  // namespace rewire::agents
