#include "population.hpp"

#include <algorithm>

namespace rewire::agents {

void Population::create(const analysis::Graph& graph, std::uint64_t ownership_seed) {
  std::vector<AgentId> neighbours;
  std::vector<AgentId> owned;
  for (analysis::Node node = 0; node < graph.nodes(); ++node) {
    neighbours.clear();
    owned.clear();
    for (const analysis::Node other : graph.neighbours(node)) {
      const std::uint64_t edge = mix(std::min(node, other), std::max(node, other));
      neighbours.push_back(AgentId{other});
      if ((mix(ownership_seed, edge) % 2 == 0) == (node < other)) owned.push_back(AgentId{other});
      if (node < other) listener_.start_edge(Seat{node}, Seat{other});
    }
    std::sort(neighbours.begin(), neighbours.end());
    std::sort(owned.begin(), owned.end());
    admit(Seat{node}, {.neighbours = neighbours, .owned = owned}, std::nullopt);
  }
}

AgentId Population::admit(Seat seat, protocols::Birth birth, std::optional<AgentId> former) {
  birth.id = AgentId{next_id_++};
  if (former) roster_.names.came_back(*former, birth.id);
  network_.admit(birth.id, seat, number(roster_.names.original(birth.id)));
  scheduler_.add(roster_.add(make_(seat, birth)));
  listener_.admitted(seat, birth);
  for (const auto& notice : arrival_notices_) notice(birth.id);
  return birth.id;
}

AgentId Population::join(std::span<const AgentId> contacts) {
  auto seat = static_cast<Seat>(roster_.seat_count());
  if (!free_seats_.empty()) {
    seat = free_seats_.front();
    free_seats_.pop_front();
  }
  ++turnover_.joined;
  return admit(seat, {.neighbours = contacts, .owned = contacts, .joining = true}, std::nullopt);
}

AgentId Population::bring_back(const SuspendedAgent& victim) {
  std::vector<AgentId> contacts;
  for (const AgentId neighbour : victim.neighbours) {
    // A neighbour may itself have been attacked meanwhile, and be back under a new id.
    const AgentId contact = roster_.names.latest(neighbour);
    if (!protocols::holds(contacts, contact)) contacts.push_back(contact);
  }
  std::erase(contacts, victim.id);
  ++turnover_.returned;
  return admit(network_.seat_of(victim.id),
               {.neighbours = contacts, .owned = contacts, .joining = true}, victim.id);
}

void Population::remove(std::span<const AgentId> ids, Departure departure) {
  kill(ids, departure);
  for (const AgentId id : ids) free_seats_.push_back(network_.seat_of(id));
}

std::vector<SuspendedAgent> Population::suspend(std::span<const AgentId> ids) {
  std::vector<SuspendedAgent> suspended;
  for (const AgentId id : ids) {
    SuspendedAgent& victim = suspended.emplace_back(SuspendedAgent{id, {}});
    for (const protocols::Peer& peer : roster_.find(id)->protocol().neighbours().peers()) {
      victim.neighbours.push_back(peer.id);
    }
  }
  kill(ids, Departure::crash);
  return suspended;
}

void Population::kill(std::span<const AgentId> ids, Departure departure) {
  for (const AgentId id : ids) {
    const Seat seat = network_.seat_of(id);
    Agent& agent = *roster_.at(seat);
    agent.catch_up(network_.now());
    if (departure == Departure::leave) agent.say_goodbye();
    listener_.departed(seat, network_.now());
    for (const auto& notice : departure_notices_) notice(id);
    dependents_.forget(seat);
    scheduler_.remove(seat);
    roster_.remove(seat);
    network_.remove(id);
    ++turnover_.removed;
  }
  for (const Seat seat : dependents_.take_affected())
    roster_.at(seat)->report_departed_peers(false);
}

}  // namespace rewire::agents
