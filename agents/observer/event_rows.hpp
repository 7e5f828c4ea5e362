#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "agents/result_sink.hpp"
#include "join_tracker.hpp"

namespace rewire::agents {

/// A row of the log of events that the graph has come to show.
struct RowEffect {
  RowNumber row{};
  /// The scenario's event that wrote the row.
  std::size_t source = 0;
  /// After a change at this time or later, the graph is no longer the one that the row left.
  Time own_graph_until{};
  /// One of its joiners was shut out, so the graph had not recovered from the row before now.
  bool was_split = false;
};

/// Says when each row takes effect: at once, or for an arrival when the last of its own agents has
/// entered the graph or gone.
class EventRows {
 public:
  void add(std::size_t source, Effect effect, std::span<const AgentId> ids) {
    const RowEffect row{RowNumber{rows_++}, source};
    if (effect != Effect::arrived || ids.empty()) return due_.push_back(row);
    awaited_[row.row] = {row, ids.size()};
    for (const AgentId id : ids) row_of_[id] = row.row;
  }

  void end_wait(AgentId joiner, JoinTracker::End end) {
    const auto awaited = awaited_.find(row_of_.extract(joiner).mapped());
    awaited->second.effect.was_split |= end.was_shut_out;
    if (--awaited->second.joiners > 0) return;
    RowEffect row = awaited_.extract(awaited).mapped().effect;
    // A joiner enters amid the agents' turns, so the rest of that moment belongs to its row. One
    // that went before it was in has left no graph of its own.
    row.own_graph_until = end.has_entered ? Time{1} : Time{-1};
    due_.push_back(row);
  }

  /// The rows that have taken effect since the last call.
  std::vector<RowEffect> take_due(Time now) {
    for (RowEffect& row : due_) row.own_graph_until += now;
    return std::exchange(due_, {});
  }

 private:
  struct Awaited {
    RowEffect effect;
    /// How many of its joiners are still outside.
    std::size_t joiners = 0;
  };

  std::uint64_t rows_ = 0;
  std::unordered_map<AgentId, RowNumber> row_of_;
  std::map<RowNumber, Awaited> awaited_;
  /// Their times count from the moment at which they are taken.
  std::vector<RowEffect> due_;
};

}  // namespace rewire::agents
