#pragma once

#include <cstdint>
#include <vector>

#include "agents/result_sink.hpp"
#include "agents/roster.hpp"
#include "analysis/fiedler.hpp"
#include "dynamic_graph.hpp"

namespace rewire::agents {

/// A copy of a DynamicGraph for analysis. It keeps what it has worked out until that changes.
class CachedSnapshot : public Snapshot {
 public:
  /// Where each search for the Fiedler vector starts. From the last one it is a little quicker, but
  /// its last digits then depend on when it was asked before.
  enum class Start : std::uint8_t { afresh, from_last };

  CachedSnapshot(const DynamicGraph& source, const Roster& roster, Start start)
      : source_(source), roster_(roster), start_(start) {}
  /// Copies the union of two graphs that have no edge in common.
  CachedSnapshot(const DynamicGraph& source, const DynamicGraph& more, const Roster& roster)
      : source_(source), more_(&more), roster_(roster), start_(Start::afresh) {}

  /// Copies the graph again if it has changed.
  void update();

  const analysis::Fiedler& solved() const;
  const DynamicGraph& source() const { return source_; }
  /// The seat of each node.
  std::span<const Seat> seats() const { return seats_; }
  AgentId id(analysis::Node node) const { return roster_.at(seats_[node])->id(); }

  const analysis::Graph& graph() const override { return graph_; }
  std::string name(analysis::Node node) const override { return roster_.names.of(id(node)); }
  const std::vector<double>& fiedler() const override { return solved().vector; }
  std::optional<analysis::Node> owner(analysis::Edge edge) const override;
  bool is_liar(analysis::Node node) const override {
    return roster_.at(seats_[node])->liar() != nullptr;
  }

 private:
  const DynamicGraph& source_;
  const DynamicGraph* more_ = nullptr;
  const Roster& roster_;
  Start start_;
  std::uint64_t version_ = 0;
  std::vector<Seat> seats_;
  platform::BySeat<analysis::Node> nodes_;
  analysis::Graph graph_;
  mutable std::optional<analysis::Fiedler> fiedler_;
  mutable platform::BySeat<double> last_vector_;
};

}  // namespace rewire::agents
