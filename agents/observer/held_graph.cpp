#include "held_graph.hpp"

#include <algorithm>

#include "protocols/protocol.hpp"

namespace rewire::agents {

using protocols::erase_one;

std::vector<Link> HeldGraph::admit(Seat seat, AgentId id, const protocols::NeighbourTable& table) {
  seats_.resize(number(id) + 1);
  seats_.back() = seat;
  tables_.grow_to(seat) = {id, table.size(), {}};

  // Only starting agents have edges already, and their ids are the numbers of their seats.
  const auto start_id = [](Seat start) { return static_cast<AgentId>(start); };
  std::vector<Link> dropped;
  for (const Seat peer : graph_.neighbours(seat)) {
    if (!table.contains(start_id(peer))) dropped.push_back({seat, peer});
  }
  for (const Link link : dropped) {
    graph_.remove_edge(seat, link.b);
    if (seat_of(start_id(link.b))) tables_[link.b].one_sided.push_back(id);
  }
  // The rest are a joiner's contacts, and starting agents that have dropped this one.
  if (graph_.neighbours(seat).size() == table.size()) return dropped;
  for (const protocols::Peer& peer : table.peers()) {
    if (!graph_.has_edge(seat, static_cast<Seat>(peer.id)))
      tables_[seat].one_sided.push_back(peer.id);
  }
  return dropped;
}

void HeldGraph::remove(Seat seat) {
  const AgentId id = tables_[seat].owner;
  seats_[number(id)].reset();
  for (const Seat peer : graph_.neighbours(seat)) tables_[peer].one_sided.push_back(id);
  graph_.remove_node(seat);
}

void HeldGraph::begin_step(Seat seat, std::span<const protocols::TableChange> changes) {
  Table& table = tables_[seat];
  for (const protocols::TableChange& change : changes) {
    change.added ? ++table.size : --table.size;
    if (seat_of(change.peer)) continue;
    if (change.added) {
      table.one_sided.push_back(change.peer);
    } else {
      erase_one(table.one_sided, change.peer);
    }
  }
}

bool HeldGraph::apply(Link link, bool added) {
  Table& own = tables_[link.a];
  Table& peer = tables_[link.b];
  if (!added) {
    if (erase_one(own.one_sided, peer.owner)) return false;
    peer.one_sided.push_back(own.owner);
    return graph_.remove_edge(link.a, link.b);
  }
  if (!erase_one(peer.one_sided, own.owner)) {
    own.one_sided.push_back(peer.owner);
    return false;
  }
  graph_.add_edge(link.a, link.b);
  return true;
}

bool HeldGraph::has_all_edges(Seat seat) const {
  if (!graph_.contains(seat)) return false;
  const Table& table = tables_[seat];
  const auto is_gone = [&](AgentId peer) { return !seat_of(peer); };
  const auto gone = std::ranges::count_if(table.one_sided, is_gone);
  return table.size - gone == std::ssize(graph_.neighbours(seat));
}

}  // namespace rewire::agents
