#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dynamic_graph.hpp"
#include "protocols/step.hpp"

namespace rewire::agents {

using protocols::AgentId;

/// The graph that has an edge while both of its ends list each other. It follows the agents' tables
/// from the changes that their steps report, and keeps the entries that are not edges on the side.
class HeldGraph {
 public:
  const DynamicGraph& graph() const { return graph_; }
  /// For the start graph's nodes and edges, and for a joiner that is left without a neighbour.
  void add_node(Seat seat) { graph_.add_node(seat); }
  void add_start_edge(Link link) { graph_.add_edge(link.a, link.b); }

  /// Ids come in ascending order. A protocol may take its start edges as addresses only, so those
  /// that the table lacks are removed, and returned.
  std::vector<Link> admit(Seat seat, AgentId id, const protocols::NeighbourTable& table);
  void remove(Seat seat);

  /// Each step's changes go here together. Then each one whose peer is alive goes to `apply`.
  void begin_step(Seat seat, std::span<const protocols::TableChange> changes);
  /// `link` leads from the stepping agent to the peer. Returns whether an edge came or went.
  bool apply(Link link, bool added);

  /// None unless the agent is alive.
  std::optional<Seat> seat_of(AgentId id) const {
    return number(id) < seats_.size() ? seats_[number(id)] : std::nullopt;
  }
  AgentId id_at(Seat seat) const { return tables_[seat].owner; }
  bool lists_nobody(Seat seat) const { return tables_[seat].size == 0; }
  /// True if the agent is in the graph, with as many edges as it lists living peers. For the agent
  /// that is stepping, that is as many as it lists at the end of the step.
  bool has_all_edges(Seat seat) const;

 private:
  struct Table {
    AgentId owner{};
    protocols::Degree size = 0;
    /// The entries that are not edges: peers that do not list the owner, or are not alive.
    std::vector<AgentId> one_sided;
  };

  DynamicGraph graph_;
  platform::BySeat<Table> tables_;
  /// Indexed by id.
  std::vector<std::optional<Seat>> seats_;
};

}  // namespace rewire::agents
