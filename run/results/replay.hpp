#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "agents/result_sink.hpp"
#include "formats/text/json.hpp"

namespace rewire {

/// A run that starts with more agents has no replay. If it grows past this, the replay ends there.
inline constexpr std::size_t max_replay_agents = 400;
inline constexpr std::size_t max_replay_frames = 100;

/// Keeps a bounded number of a run's graphs, for the report to play. They are densest at the start,
/// where a network changes most. The first, the first that is split and the last are among them.
class ReplayCollector : public agents::ResultSink {
 public:
  void sample(const agents::Sample& sample, const agents::Snapshot& snapshot) override;
  void event(const agents::EventRecord& record) override;
  void finish(const agents::Sample& sample, const agents::Snapshot& snapshot) override;

  bool empty() const { return frames_.empty(); }
  /// The content of replay.json.
  formats::Json json() const;

  struct Frame {
    /// Which of the run's samples it is, from 0.
    std::uint64_t sample = 0;
    bool pinned = false;
    Time time{};
    double lambda2 = 0;
    /// By node.
    std::vector<std::string> ids;
    /// By node: '+' or '-' by its Fiedler value, and '0' outside the largest component.
    std::string sides;
    std::vector<analysis::Edge> edges;
    /// Agents that go before the next frame.
    std::set<std::string> attacked;
    std::set<std::string> departed;
  };

 private:
  std::int64_t slot(std::uint64_t sample) const;
  void capture(const agents::Sample& sample, const agents::Snapshot& snapshot, bool pinned);
  bool over_budget() const;
  void halve();

  std::vector<Frame> frames_;
  std::set<std::string> liars_;
  std::uint64_t samples_ = 0;
  /// Sample n falls in the slot ⌊density · √n⌋, and each slot keeps one frame.
  double density_ = 32;
  bool split_seen_ = false;
  bool outgrown_ = false;
};

}  // namespace rewire
