#include "population.hpp"

#include <algorithm>

namespace rewire::agents {

void Population::found(const analysis::Graph& graph, std::uint64_t coins) {
  std::vector<AgentId> neighbours;
  std::vector<AgentId> owned;
  for (analysis::Node node = 0; node < graph.nodes(); ++node) {
    neighbours.clear();
    owned.clear();
    for (const analysis::Node other : graph.neighbours(node)) {
      const std::uint64_t edge = mix(std::min(node, other), std::max(node, other));
      neighbours.push_back(AgentId{other});
      if ((mix(coins, edge) % 2 == 0) == (node < other)) owned.push_back(AgentId{other});
      if (node < other) listener_.founded(Seat{node}, Seat{other});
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
  for (const auto& notice : notices_) notice(birth.id);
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

AgentId Population::bring_back(const SuspendedAgent& absentee) {
  std::vector<AgentId> contacts;
  for (const AgentId neighbour : absentee.neighbours) {
    // It dials an address, which whoever is there by now answers.
    const AgentId contact = roster_.names.latest(neighbour);
    if (!protocols::holds(contacts, contact)) contacts.push_back(contact);
  }
  std::erase(contacts, absentee.id);
  ++turnover_.returned;
  return admit(network_.seat_of(absentee.id),
               {.neighbours = contacts, .owned = contacts, .joining = true}, absentee.id);
}

void Population::remove(std::span<const AgentId> ids, Departure departure) {
  kill(ids, departure);
  for (const AgentId id : ids) free_seats_.push_back(network_.seat_of(id));
}

std::vector<SuspendedAgent> Population::suspend(std::span<const AgentId> ids) {
  std::vector<SuspendedAgent> absentees;
  for (const AgentId id : ids) {
    SuspendedAgent& absentee = absentees.emplace_back(SuspendedAgent{id, {}});
    for (const protocols::Peer& peer : roster_.find(id)->protocol().neighbours().peers()) {
      absentee.neighbours.push_back(peer.id);
    }
  }
  kill(ids, Departure::crash);
  return absentees;
}

void Population::kill(std::span<const AgentId> ids, Departure departure) {
  for (const AgentId id : ids) {
    const Seat seat = network_.seat_of(id);
    Agent& agent = *roster_.at(seat);
    agent.catch_up(network_.now());
    if (departure == Departure::leave) agent.say_goodbye();
    listener_.departed(seat, network_.now());
    for (const auto& notice : farewells_) notice(id);
    dependents_.forget(seat);
    scheduler_.remove(seat);
    roster_.remove(seat);
    network_.remove(id);
    ++turnover_.removed;
  }
  for (const Seat seat : dependents_.take_bereaved()) roster_.at(seat)->notice_the_gone(false);
}

}  // namespace rewire::agents
