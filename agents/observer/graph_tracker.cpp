#include "graph_tracker.hpp"

#include <stdexcept>

namespace rewire::agents {

void GraphTracker::check_rest() const {
  const DynamicGraph& settled = settled_.graph();
  // A plan or a join that a liar has stalled is still under way.
  const auto is_stalled = [&](Seat seat) {
    return !lying_from_.empty() && (plans_.involves(seat) || !settled.contains(seat));
  };
  const auto lies_within = [&](const DynamicGraph& one, const DynamicGraph& other) {
    for (const Seat seat : one.seats()) {
      if (is_stalled(seat)) continue;
      if (!other.contains(seat)) return false;
      for (const Seat peer : one.neighbours(seat)) {
        if (!is_stalled(peer) && !other.has_edge(seat, peer)) return false;
      }
    }
    return true;
  };
  if (!lies_within(held_, settled) || !lies_within(settled, held_)) {
    throw std::logic_error("after the last message, the settled graph is not the agents'");
  }
}

void GraphTracker::founded(Seat a, Seat b) {
  held_.add_edge(a, b);
  settled_.found_edge({a, b});
  counters_.happened(Time{}, mix(index(a), index(b)));
}

void GraphTracker::admitted(Seat seat, const protocols::Birth& birth) {
  counters_.open_account(seat, birth.id);
  if (const auto* liar = roster_.at(seat)->liar()) lying_from_[birth.id] = liar->policy().start;
  if (birth.joining) return joins_.expect(seat);
  held_.add_node(seat);
  settled_.found_node(seat);
  if (roster_.at(seat)->protocol().degree() < birth.neighbours.size()) drop_unheld_edges(seat);
}

// A protocol may take the start graph as addresses only. No figure may then credit it with that.
void GraphTracker::drop_unheld_edges(Seat seat) {
  const protocols::NeighbourTable& table = roster_.at(seat)->protocol().neighbours();
  const std::vector<Seat> others(held_.neighbours(seat).begin(), held_.neighbours(seat).end());
  for (const Seat other : others) {
    // A founder's id is its seat's number, and the other may not be in the roster yet.
    if (table.contains(AgentId{static_cast<std::uint32_t>(other)})) continue;
    held_.remove_edge(seat, other);
    settled_.cut({seat, other});
  }
  settled_.publish(Time{});
}

void GraphTracker::received(Seat seat, const platform::Envelope& envelope, std::size_t bytes) {
  counters_.received(seat, bytes);
  if (tracer_ != nullptr) tracer_->trace(envelope, roster_.at(seat)->id(), envelope.due);
}

void GraphTracker::sent(Seat seat, AgentId from, const protocols::Step& step,
                        const protocols::Step::Outgoing& message, std::size_t copies) {
  counters_.sent(seat, from, step, message, copies);
}

void GraphTracker::stepped(Seat seat, const protocols::Protocol& protocol,
                           const protocols::Step& step, const Occasion& occasion) {
  const bool is_routine = step.changes.empty() && step.planned.empty() && step.operations.empty() &&
                          step.suspected.empty() && protocol.degree() > 0;
  if (!is_routine || plans_.has_let_go(seat, protocol)) enter_step(seat, protocol, step);
  if (verifier_ != nullptr) verifier_->check_step(protocol, step, occasion);
}

void GraphTracker::enter_step(Seat seat, const protocols::Protocol& protocol,
                              const protocols::Step& step) {
  const std::uint64_t before = settled_.graph().version();
  enter_plans(protocol.id(), step.planned);
  for (const protocols::TableChange& change : step.changes)
    enter_change(seat, protocol.id(), change);
  plans_.review(seat, protocol);
  if (protocol.degree() == 0 && !protocol.is_dialling()) held_.add_node(seat);
  // A dial that fails changes no table, but may have been a joiner's last way in.
  if (protocol.degree() == 0 || !step.operations.empty()) joins_.review(seat);
  if (settled_.graph().version() != before) settled_.publish(step.now);

  for (const AgentId peer : step.suspected) counters_.suspected(roster_.find(peer) != nullptr);
  const auto is_lying = [&](AgentId agent) {
    const auto liar = lying_from_.find(agent);
    return liar != lying_from_.end() && liar->second <= step.now;
  };
  for (const AgentId peer : step.banned) {
    if (!is_lying(protocol.id())) counters_.banned(is_lying(peer));
  }
  for (const protocols::OperationReport& report : step.operations) {
    counters_.operation(seat, report, step.now);
  }
}

void GraphTracker::enter_plans(AgentId leader, std::span<const protocols::PlannedEdge> edges) {
  std::size_t first = 0;
  for (std::size_t at = 0; at < edges.size(); ++at) {
    for (const AgentId end : {edges[at].a, edges[at].b}) {
      if (const Agent* agent = roster_.find(end)) joins_.hurry(agent->seat());
    }
    if (at + 1 < edges.size() && edges[at + 1].serial == edges[at].serial) continue;
    plans_.begin(leader, edges.subspan(first, at + 1 - first));
    first = at + 1;
  }
}

void GraphTracker::enter_change(Seat seat, AgentId id, const protocols::TableChange& change) {
  if (const Agent* peer = roster_.find(change.peer)) {
    const Link link{seat, peer->seat()};
    if (change.cause == protocols::Cause::rule && !is_refusal_of_joiner(link, change)) {
      joins_.hurry(link.a);
      joins_.hurry(link.b);
    }
    if (!change.added) {
      if (held_.remove_edge(link.a, link.b)) plans_.dropped(link, change.cause);
    } else if (peer->protocol().neighbours().contains(id)) {
      held_.add_edge(link.a, link.b);
      plans_.held(link, change.cause);
    }
    joins_.review(link.b);
  }
  joins_.review(seat);
}

// One contact's refusal is no reason to stop waiting for the others.
bool GraphTracker::is_refusal_of_joiner(Link link, const protocols::TableChange& change) const {
  if (change.added || settled_.graph().contains(link.a)) return false;
  return !held_.contains(link.a) || !held_.contains(link.b) || !held_.has_edge(link.a, link.b);
}

void GraphTracker::departed(Seat seat, Time now) {
  counters_.close_account(seat, now);
  held_.remove_node(seat);
  plans_.departed(seat);
  if (verifier_ != nullptr) verifier_->note_departure();
}

}  // namespace rewire::agents
