#include "invariants.hpp"

#include <unordered_set>
#include <utility>

#include "handshake.hpp"

namespace rewire::protocols {

namespace {
std::pair<AgentId, AgentId> ends(AgentId a, AgentId b) { return {std::min(a, b), std::max(a, b)}; }

bool is_resetting(const Protocol& agent, const Protocol& peer) {
  return std::ranges::count(agent.unanswered_resets(), peer.id()) > 0;
}
}  // namespace

Invariants::Invariants(const ProtocolInfo& info, Find find, Name name, Lies lies)
    : keeps_connected_(info.keeps_connected),
      owns_edges_(info.owns_edges),
      find_(std::move(find)),
      name_(std::move(name)),
      lies_(std::move(lies)) {}

std::optional<std::string> Invariants::after_step(const Protocol& agent, const Step& step) {
  if (agent.neighbours().contains(agent.id())) return name_(agent.id()) + " is its own neighbour";
  for (const TableChange& change : step.changes) {
    const Protocol* peer = find_(change.peer);
    if (change.added || peer == nullptr) continue;
    if (change.cause == Cause::failure) lost_a_live_edge_ = true;
    if (lies(agent.id()) || lies(change.peer)) continue;
    if (keeps_connected_ && peer->neighbours().contains(agent.id()) &&
        !may_split(agent, change.peer, step) && !connected(agent.id(), change.peer)) {
      return "cutting " + edge_name(agent.id(), change.peer) + " split the graph";
    }
  }
  if (!owns_edges_ || lies(agent.id())) return std::nullopt;
  note_ownerless(agent, step);
  for (const Peer& neighbour : agent.neighbours().peers()) {
    const Protocol* peer = find_honest(neighbour.id);
    // While a reset is on its way, one end may still own an edge that the other has made anew.
    if (peer != nullptr && agent.owns(neighbour.id) && peer->owns(agent.id()) &&
        !is_resetting(agent, *peer) && !is_resetting(*peer, agent)) {
      return edge_name(agent.id(), neighbour.id) + " has two owners";
    }
  }
  return std::nullopt;
}

/// A protocol that knows nothing of healing gives its edges no owner, and is not at fault.
void Invariants::note_ownerless(const Protocol& agent, const Step& step) {
  const auto is_a_dial_done = [](const OperationReport& report) {
    return report.operation == &dial_peer && report.progress == Progress::done;
  };
  if (std::ranges::none_of(step.operations, is_a_dial_done)) return;
  for (const TableChange& change : step.changes) {
    if (change.added && !agent.owns(change.peer)) ownerless_.insert(ends(agent.id(), change.peer));
  }
}

/// A failure can take the path that replaces a cut edge before the cutter learns of it.
bool Invariants::may_split(const Protocol& cutter, AgentId peer, const Step& step) const {
  if (lost_a_live_edge_) return true;
  // A new edge that a time limit takes back may have bridged, for a moment, what a failure split.
  const auto takes_back = [&](const Step::Outgoing& message) {
    return message.content.is<messages::Retract>() && step.receivers(message).front() == peer;
  };
  if (one_has_gone_ && std::ranges::any_of(step.outgoing, takes_back)) {
    return true;
  }
  const auto knows_a_dead_one = [&](const Protocol& agent) {
    std::vector<AgentId> peers;
    agent.list_dependencies(peers);
    return std::ranges::any_of(peers, [&](AgentId id) { return !find_(id); });
  };
  return knows_a_dead_one(cutter) || knows_a_dead_one(*find_(peer));
}

bool Invariants::connected(AgentId from, AgentId to) const {
  std::vector<AgentId> queue = {from};
  std::unordered_set<AgentId> seen = {from};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const AgentId here = queue[next];
    for (const Peer& neighbour : find_(here)->neighbours().peers()) {
      const Protocol* peer = find_(neighbour.id);
      if (peer == nullptr || !peer->neighbours().contains(here)) continue;
      if (neighbour.id == to) return true;
      if (seen.insert(neighbour.id).second) queue.push_back(neighbour.id);
    }
  }
  return false;
}

/// True if the agent waits for a liar, or for a leader that does.
bool Invariants::waits_for_a_liar(const Protocol& agent) const {
  if (!lies_) return false;
  std::vector<AgentId> awaited;
  agent.list_open_dealings(awaited);
  for (const AgentId peer : std::vector(awaited)) {
    if (const Protocol* leader = find_(peer)) leader->list_open_dealings(awaited);
  }
  return std::ranges::any_of(awaited, lies_);
}

std::optional<std::string> Invariants::at_rest(const Protocol& agent) const {
  if (lies(agent.id()) || waits_for_a_liar(agent)) return std::nullopt;
  if (!agent.idle()) return name_(agent.id()) + " is left with a lock or an open request";
  for (const Peer& neighbour : agent.neighbours().peers()) {
    const Protocol* peer = find_(neighbour.id);
    if (lies(neighbour.id) || (peer != nullptr && waits_for_a_liar(*peer))) continue;
    if (peer == nullptr || !peer->neighbours().contains(agent.id())) {
      return "only " + name_(agent.id()) + " holds " + edge_name(agent.id(), neighbour.id);
    }
    if (owns_edges_ && agent.owns(neighbour.id) == peer->owns(agent.id()) &&
        (agent.owns(neighbour.id) || !ownerless_.contains(ends(agent.id(), neighbour.id)))) {
      return edge_name(agent.id(), neighbour.id) + " does not have one owner";
    }
  }
  return std::nullopt;
}

std::string Invariants::edge_name(AgentId a, AgentId b) const {
  return "the edge " + name_(a) + " - " + name_(b);
}

}  // namespace rewire::protocols
