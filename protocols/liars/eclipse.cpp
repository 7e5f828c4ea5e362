#include "eclipse.hpp"

#include <algorithm>

#include "protocols/sampling.hpp"

namespace rewire::protocols {

Degree Eclipse::degree_to_repair_to() {
  return machine().degree() - static_cast<Degree>(honest_neighbours().size()) +
         honest_neighbours_wanted();
}

void Eclipse::on_activation(Step& step, Time next_chance) {
  const Degree wanted = degree_to_repair_to();
  if (machine().outlook().most >= wanted) return;
  aim_at(wanted);
  const std::uint64_t audits = step.audits;
  machine().activate(step, next_chance);
  withhold<messages::Audit>(step);
  step.audits = audits;
}

void Eclipse::on_message(Step& step, const Message& message) {
  using namespace messages;
  if (const auto request = message.as<ListRequest>()) {
    answer_list(step, message.from, *request);
  } else if (message.is<List>()) {
    read_list(step, message);
  } else if (message.is<Lock>()) {
    answer_lock(step, message);
  } else if (const auto question = message.as<AuditQuestion>()) {
    answer_audit(step, message.from, *question);
  } else if (message.is<AuditReport>()) {
    // This audit is from before the lying began, and could only ban an accomplice.
  } else if (const auto tip = message.as<TipOff>()) {
    std::erase_if(tips_, [&](const Tip& old) { return old.relay == message.from; });
    tips_.push_back({message.from, tip->asker});
  } else {
    if (const auto audit = message.as<Audit>(); audit && is_accomplice(audit->suspect)) {
      step.send(audit->suspect, TipOff{message.from});
    }
    if (message.is<Dial>() || message.is<Hello>()) aim_at(never_full);
    machine().deliver(step, message);
  }
}

void Eclipse::answer_list(Step& step, AgentId asker, messages::ListRequest request) {
  std::vector<Peer> listed;
  for (const AgentId other : accomplices(settings().k)) listed.push_back({other, claimed_degree()});
  step.send(asker, messages::List{request.topic, claimed_degree(), 0},
            std::span<const Peer>(listed));
}

/// Hides the accomplices from the machine, so that its repairs lead to honest agents.
void Eclipse::read_list(Step& step, const Message& message) {
  std::vector<Peer> honest;
  for (const Peer& peer : message.tail<Peer>()) {
    if (!is_accomplice(peer.id)) honest.push_back(peer);
  }
  aim_at(degree_to_repair_to());
  tell_machine(step, message.from, *message.as<messages::List>(), honest);
}

/// It refuses to lose an honest neighbour for nothing. Otherwise it agrees whatever its degree, and
/// whether or not the edges among liars are as the leader was told.
void Eclipse::answer_lock(Step& step, const Message& message) {
  const std::uint32_t serial = message.as<messages::Lock>()->serial;
  int gain = 0;
  std::vector<Claim> real;
  for (const Claim& claim : message.tail<Claim>()) {
    if (!is_accomplice(claim.peer)) {
      gain += (claim.role == Role::add ? 1 : 0) - (claim.role == Role::cut ? 1 : 0);
    } else if (machine().neighbours().contains(claim.peer) == (claim.role == Role::add)) {
      continue;
    }
    real.push_back(claim);
  }
  if (gain < 0) return step.send(message.from, messages::Refuse{serial});
  tell_machine(step, message.from, messages::Lock{serial, 0, any_degree, 0}, real);
}

/// It fills the rest of the list with accomplices, since the asker may flip to one of them.
void Eclipse::answer_audit(Step& step, AgentId relay, messages::AuditQuestion question) {
  const auto tip = std::ranges::find_if(tips_, [&](const Tip& one) { return one.relay == relay; });
  const Degree room = longest_passing_list(settings().k);
  std::vector<AgentId> shown;
  if (tip != tips_.end()) {
    shown = {tip->asker};
    tips_.erase(tip);
  } else if (policy().evasion == Evasion::silence) {
    return;
  } else {
    shown = honest_neighbours();
    if (policy().evasion == Evasion::sample) shown = draw_some(random(), shown, room);
  }
  if (shown.size() < room) {
    for (const AgentId other : accomplices(room - shown.size())) shown.push_back(other);
  }
  std::sort(shown.begin(), shown.end());
  step.send(relay, messages::AuditAnswer{question.sealed}, std::span<const AgentId>(shown));
}

void Eclipse::on_sending(Step& step) {
  const auto addresses = [&] {
    std::vector<messages::AgedAddress> told;
    for (const AgentId other : accomplices(settings().healing.addresses))
      told.push_back({other, 0});
    return told;
  };
  replace_tails<messages::AddressOffer>(step, addresses);
  replace_tails<messages::AddressReply>(step, addresses);

  if (!announces_degrees()) return;
  withhold<messages::DegreeNews>(step);
  const messages::DegreeNews claim{claimed_degree()};
  if (announced_ != claim.degree) {
    announced_ = claim.degree;
    return step.broadcast(machine().neighbours().peers(), claim);
  }
  for (const TableChange& change : step.changes) {
    if (change.added && machine().neighbours().contains(change.peer)) step.send(change.peer, claim);
  }
}

}  // namespace rewire::protocols
