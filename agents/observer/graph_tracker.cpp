#include "graph_tracker.hpp"

#include <stdexcept>

namespace rewire::agents {

void GraphTracker::check_rest() const {
  const DynamicGraph& settled = settled_.graph();
  // A plan or a join that a liar has stalled is still under way.
  const auto is_stalled = [&](Seat seat) {
    return !lying_from_.empty() && (plans_.involves(seat) || !settled.contains(seat));
  };
  const auto is_covered = [&](const DynamicGraph& graph, auto has_node, auto has_edge) {
    for (const Seat seat : graph.seats()) {
      if (is_stalled(seat)) continue;
      if (!has_node(seat)) return false;
      for (const Seat peer : graph.neighbours(seat)) {
        if (!is_stalled(peer) && !has_edge(Link{seat, peer})) return false;
      }
    }
    return true;
  };
  const auto is_held = [&](const DynamicGraph& part) {
    return is_covered(
        part, [&](Seat seat) { return held().contains(seat); },
        [&](Link link) { return held().has_edge(link.a, link.b); });
  };
  const bool is_all_settled = is_covered(
      held(),
      [&](Seat seat) { return settled.contains(seat) || settled_.given_up().contains(seat); },
      [&](Link link) { return settled_.lists(link); });
  if (!is_all_settled || !is_held(settled) || !is_held(settled_.down())) {
    throw std::logic_error("after the last message, the settled graph is not the agents'");
  }
}

void GraphTracker::start_edge(Seat a, Seat b) {
  held_.add_start_edge({a, b});
  settled_.add_start_edge({a, b});
  counters_.happened(Time{}, mix(index(a), index(b)));
}

void GraphTracker::admitted(Seat seat, const protocols::Birth& birth) {
  const Agent& agent = *roster_.at(seat);
  counters_.add_agent(seat, birth.id);
  if (const auto* liar = agent.liar()) lying_from_[birth.id] = liar->policy().start;
  for (const Link dropped : held_.admit(seat, birth.id, agent.protocol().neighbours())) {
    settled_.remove_start_edge(dropped);
  }
  joins_.set_dialling(seat, agent.protocol().is_dialling());
  if (birth.joining) return joins_.expect(birth.id, agent.born());
  held_.add_node(seat);
  settled_.add_start_node(seat);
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
  if (step.dialling) joins_.set_dialling(seat, *step.dialling);
  for (const PlanId plan : step.entered_plans) plans_.entered(seat, plan);
  for (const PlanId plan : step.left_plans) plans_.left(seat, plan);
  if (poller_.is_polling() || !step.planned.empty()) poller_.stepped(seat, protocol, step);
  // Most steps only send messages.
  if (!step.changes.empty() || !step.planned.empty() || !step.operations.empty() ||
      !step.suspected.empty() || plans_.has_member_leaving() || protocol.degree() == 0) {
    update_graphs(seat, protocol.id(), step);
    update_counters(seat, protocol.id(), step);
  }
  if (verifier_ != nullptr) verifier_->check_step(protocol, step, occasion);
}

void GraphTracker::update_graphs(Seat seat, AgentId id, const protocols::Step& step) {
  held_.begin_step(seat, step.changes);
  begin_plans(id, step.planned);
  for (const protocols::TableChange& change : step.changes) {
    if (const auto peer = held_.seat_of(change.peer)) apply_change({seat, *peer}, change);
    joins_.review(seat);
  }
  plans_.end_step(seat);
  if (held_.lists_nobody(seat) && !joins_.is_dialling(seat)) held_.add_node(seat);
  // A dial that fails changes no table, but may have been a joiner's last way in.
  if (held_.lists_nobody(seat) || !step.operations.empty()) joins_.review(seat);
  settled_.publish(step.now);
}

void GraphTracker::begin_plans(AgentId leader, std::span<const protocols::PlannedEdge> edges) {
  std::size_t first = 0;
  for (std::size_t at = 0; at < edges.size(); ++at) {
    for (const AgentId end : {edges[at].a, edges[at].b}) {
      if (const auto seat = held_.seat_of(end)) joins_.stop_waiting(*seat);
    }
    if (at + 1 < edges.size() && edges[at + 1].serial == edges[at].serial) continue;
    plans_.begin({leader, edges[at].serial}, edges.subspan(first, at + 1 - first));
    first = at + 1;
  }
}

void GraphTracker::apply_change(Link link, const protocols::TableChange& change) {
  // One contact's refusal of a joiner is no reason to stop waiting for the others.
  const bool is_refusal =
      !change.added && !settled_.graph().contains(link.a) && !held().has_edge(link.a, link.b);
  if (change.cause == protocols::Cause::rule && !is_refusal) {
    joins_.stop_waiting(link.a);
    joins_.stop_waiting(link.b);
  }
  if (held_.apply(link, change.added)) {
    change.added ? plans_.edge_added(link, change.cause) : plans_.edge_removed(link, change.cause);
  }
  joins_.review(link.b);
}

void GraphTracker::update_counters(Seat seat, AgentId id, const protocols::Step& step) {
  for (const AgentId peer : step.suspected) counters_.suspected(held_.seat_of(peer).has_value());
  const auto is_lying = [&](AgentId agent) {
    const auto liar = lying_from_.find(agent);
    return liar != lying_from_.end() && liar->second <= step.now;
  };
  for (const AgentId peer : step.banned) {
    if (!is_lying(id)) counters_.banned(is_lying(peer));
  }
  for (const auto& report : step.operations) counters_.operation(seat, report, step.now);
}

void GraphTracker::departed(Seat seat, Time now) {
  counters_.remove_agent(seat, now);
  joins_.departed(seat);
  held_.remove(seat);
  settled_.leave(seat);
  plans_.departed(seat);
  poller_.departed(seat);
  if (verifier_ != nullptr) verifier_->note_departure();
}

}  // namespace rewire::agents
