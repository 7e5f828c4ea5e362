#include <algorithm>

#include "weave.hpp"

namespace rewire::protocols {

/// It prefers neighbours that have passed an audit, but not always, as they may know no stranger.
AgentId Weave::adviser() {
  const auto peers = neighbours().peers();
  if (auditor_ && random().chance(0.9)) {
    const auto has_passed = [&](const Peer& peer) { return auditor_->vouches_for(peer.id); };
    if (const auto j = random().pick_if(peers, has_passed)) return j->id;
  }
  return random().pick(peers).id;
}

/// A contact that has yet to tell its degree may not have heard of the edge.
void Weave::audit(Step& step, Peer j, Auditor::Purpose purpose) {
  if (j.degree == unknown_degree) return;
  const auto relay =
      random().pick_if(neighbours().peers(), [&](const Peer& peer) { return peer.id != j.id; });
  if (relay) auditor_->ask(step, j.id, relay->id, purpose);
}

void Weave::on_message(Step& step, const Message& message) {
  if (!auditor_) return HandshakeProtocol::on_message(step, message);
  if (const auto question = message.as<messages::AuditQuestion>()) {
    answer_audit(step, message.from, *question);
  } else if (const auto report = message.as<messages::AuditReport>()) {
    on_report(step, report->audit, message.tail<AgentId>());
  } else if (!auditor_->relay(step, message)) {
    HandshakeProtocol::on_message(step, message);
  }
}

/// It lists every peer that may believe in an edge with it. So no delay can make it look a liar.
/// Those whose resets linger come apart, or the dead among them would make it look crowded. Its
/// own id marks where they begin, and comes again if there are others that it no longer names.
void Weave::answer_audit(Step& step, AgentId relay, messages::AuditQuestion question) const {
  std::vector<AgentId> list(open_resets().recent().begin(), open_resets().recent().end());
  for (const Peer& peer : neighbours().peers()) list.push_back(peer.id);
  list_claimed(list);
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
  const auto lingering = open_resets().lingering();
  if (!lingering.empty() || open_resets().has_expired_any()) list.push_back(id());
  list.insert(list.end(), lingering.begin(), lingering.end());
  if (open_resets().has_expired_any()) list.push_back(id());
  step.send(relay, messages::AuditAnswer{question.sealed}, std::span<const AgentId>(list));
}

void Weave::on_report(Step& step, messages::Audit audit, std::span<const AgentId> answer) {
  const AgentId j = audit.suspect;
  const std::span<const AgentId> list(answer.begin(), std::ranges::find(answer, j));
  const std::span<const AgentId> dropped = answer.subspan(list.size());
  const bool may_be_unnamed =
      std::ranges::count(dropped, j) > 1 && std::ranges::count(list, id()) == 0;
  // j says that its Reset may be on the way. If that is a lie, it gains no more than by silence.
  if (may_be_unnamed || std::ranges::count(dropped, id()) > 0) return;
  switch (auditor_->judge(audit, list, k())) {
    case Auditor::Finding::nothing:
      return;
    case Auditor::Finding::fit_for_flip:
      return flip_by(step, j, list);
    case Auditor::Finding::crowded:
      return desert(step, j, list);
    case Auditor::Finding::omitted:
      return ban(step, j);
  }
}

void Weave::flip_by(Step& step, AgentId j, std::span<const AgentId> list) {
  if (leads_any()) return;
  std::vector<Peer> peers;
  for (const AgentId peer : list) peers.push_back({peer});
  flip(step, {.from = j, .peers = peers});
}

void Weave::ban(Step& step, AgentId j) {
  // Under a lock, j may have made the cut that this end has yet to hear of.
  if (is_claimed(j)) return;
  auditor_->ban(j);
  step.banned.push_back(j);
  reset(step, j);
}

/// An honest hub has a long list too, so that earns no ban. It is a shift that j cannot refuse:
/// replace i–j by i–s, while s alone holds on to s–j.
void Weave::desert(Step& step, AgentId j, std::span<const AgentId> list) {
  if (leads_any() || degree() > longest_passing_list(k())) return;
  const auto s =
      random().pick_if(list, [&](AgentId peer) { return is_stranger(peer) && !is_claimed(peer); });
  if (!s) return;
  deserted_ = j;
  propose(step, Plan(desert_hub, id())
                    .add(id(), *s)
                    .alone(id(), {j, Role::cut})
                    .alone(*s, {j, Role::keep})
                    .at_most(*s, longest_passing_list(k()) - 1));
}

void Weave::on_unlinked(AgentId peer) {
  if (auditor_) auditor_->forget(peer);
}

}  // namespace rewire::protocols
