#include "handshake.hpp"

namespace rewire::protocols {

namespace {

Role role_changed_in(Stage stage) { return stage == Stage::making ? Role::add : Role::cut; }

Plan::Part read_part(AgentId member, const messages::Lock& lock, std::span<const Claim> claims) {
  Plan::Part part{member, lock.least_degree, lock.most_degree, lock.note, claims.size()};
  std::copy(claims.begin(), claims.end(), part.claim_slots.begin());
  return part;
}

}  // namespace

void HandshakeProtocol::on_message(Step& step, const Message& message) {
  using namespace messages;
  const AgentId from = message.from;
  const auto answer = [&](std::uint32_t serial, bool agreed) {
    if (agreed) return step.send(from, Agree{serial});
    step.send(from, Refuse{serial});
  };
  if (const auto request = message.as<Lock>()) {
    const Plan::Part part = read_part(id(), *request, message.tail<Claim>());
    give_way(step, from, request->serial, part);
    const bool locked = lock(step, from, request->serial, part);
    if (locked && time_limit_ != never) {
      holds_.back().lapses = step.now + 2 * time_limit_;
      wake_by(step, holds_.back().lapses);
    }
    answer(request->serial, locked);
  } else if (const auto make = message.as<Make>()) {
    answer(make->serial, carry_out(step, from, make->serial, Stage::making));
  } else if (const auto cut = message.as<Cut>()) {
    answer(cut->serial, carry_out(step, from, cut->serial, Stage::cutting));
  } else if (const auto last = message.as<Release>()) {
    release(step, from, last->serial, last->reached);
  } else if (const auto agree = message.as<Agree>()) {
    on_answer(step, from, agree->serial, true);
  } else if (const auto refuse = message.as<Refuse>()) {
    on_answer(step, from, refuse->serial, false);
  } else {
    on_settling(step, message);
  }
}

bool HandshakeProtocol::lock(Step& step, AgentId leader, std::uint32_t serial,
                             const Plan::Part& part) {
  const Outlook degrees = outlook();
  if (degrees.least < part.least_degree || degrees.most > part.most_degree) return false;
  if (part.note != 0 && !approves(part.note)) return false;
  for (const Claim& claim : part.claims()) {
    if (!can_claim(claim)) return false;
  }
  holds_.push_back({leader, serial, part});
  step.entered_plans.push_back({leader, serial});
  return true;
}

HandshakeProtocol::Hold HandshakeProtocol::unlock(Step& step, std::vector<Hold>::iterator hold) {
  const Hold ended = *hold;
  holds_.erase(hold);
  step.left_plans.push_back({ended.leader, ended.serial});
  return ended;
}

bool HandshakeProtocol::can_claim(const Claim& claim) const {
  if (neighbours().contains(claim.peer) == (claim.role == Role::add)) return false;
  // The peer has yet to drop this edge, and would drop a new one with it.
  if (is_resetting(claim.peer)) return false;
  if (holds(unsettled_, claim.peer) || shuns(claim.peer)) return false;
  for (const Hold& hold : holds_) {
    const auto held = hold.part.role_of(claim.peer);
    if (held && conflicts(*held, claim.role)) return false;
  }
  return true;
}

bool HandshakeProtocol::carry_out(Step& step, AgentId leader, std::uint32_t serial, Stage stage) {
  const auto hold = find_hold(leader, serial);
  if (hold == holds_.end()) return false;
  hold->stage = stage;
  for (std::size_t index = 0; index < hold->part.claim_count; ++index) {
    const Claim& claim = hold->part.claims()[index];
    if (claim.role != role_changed_in(stage) || hold->broken[index]) continue;
    if (claim.role == Role::add) {
      link(step, {claim.peer, hold->heard_degree[index]});
    } else {
      unlink(step, claim.peer);
    }
  }
  return hold->broken.none();
}

void HandshakeProtocol::release(Step& step, AgentId leader, std::uint32_t serial, Stage reached) {
  const auto found = find_hold(leader, serial);
  if (found == holds_.end()) return;
  const Hold hold = unlock(step, found);
  if (reached == Stage::complete && hold.part.note != 0) on_completed(hold.part.note);
  if (time_limit_ != never) {
    if (reached == Stage::making) settle_edges(step, hold, NewEdges::are_undone);
    if (reached == Stage::cutting) settle_edges(step, hold, NewEdges::stay);
    return;
  }
  if (hold.stage == Stage::locking || hold.stage < reached || leader == id()) return;
  // A failure ended the operation in mid-stage. The other end of an edge that changed here may
  // not have followed, so both drop it. An edge to the leader changed in step with its messages.
  for (const Claim& claim : hold.part.claims()) {
    if (claim.role == role_changed_in(hold.stage) && claim.peer != leader) reset(step, claim.peer);
  }
}

void HandshakeProtocol::break_claims_on(AgentId peer) {
  for (Hold& hold : holds_) {
    for (std::size_t index = 0; index < hold.part.claim_count; ++index) {
      if (hold.part.claims()[index].peer == peer) hold.broken.set(index);
    }
  }
}

void HandshakeProtocol::on_lost(Step& step, AgentId peer) {
  break_claims_on(peer);
  std::erase(unsettled_, peer);
  abort_those_with(step, peer);
  for (;;) {
    const auto hold = std::ranges::find(holds_, peer, &Hold::leader);
    if (hold == holds_.end()) return;
    time_limit_ != never ? lapse(step, hold) : release(step, peer, hold->serial, hold->stage);
  }
}

std::vector<HandshakeProtocol::Hold>::iterator HandshakeProtocol::find_hold(AgentId leader,
                                                                            std::uint32_t serial) {
  return std::ranges::find_if(
      holds_, [&](const Hold& hold) { return hold.leader == leader && hold.serial == serial; });
}

bool HandshakeProtocol::takes_part_in(AgentId leader, std::uint32_t serial) const {
  return std::ranges::any_of(
      holds_, [&](const Hold& hold) { return hold.leader == leader && hold.serial == serial; });
}

int HandshakeProtocol::change_to_come(const Hold& hold) const {
  int change = 0;
  for (std::size_t index = 0; index < hold.part.claim_count; ++index) {
    const Role role = hold.part.claims()[index].role;
    if (hold.broken[index]) continue;
    if (role == Role::add && hold.stage < Stage::making) ++change;
    if (role == Role::cut && hold.stage < Stage::cutting) --change;
  }
  return change;
}

Outlook HandshakeProtocol::outlook() const {
  Outlook degrees{stated_degree(), stated_degree()};
  for (const Hold& hold : holds_) {
    if (hold.stage != Stage::locking) continue;
    const int change = change_to_come(hold);
    (change < 0 ? degrees.least : degrees.most) += change;
  }
  return degrees;
}

// Between making and cutting an agent holds both edges. Telling of that would double the traffic.
Degree HandshakeProtocol::stated_degree() const {
  Degree stated = degree();
  for (const Hold& hold : holds_) {
    if (hold.stage == Stage::making) stated += change_to_come(hold);
  }
  return stated;
}

void HandshakeProtocol::on_stranger_degree(Peer stranger) {
  for (Hold& hold : holds_) {
    for (std::size_t index = 0; index < hold.part.claim_count; ++index) {
      if (hold.part.claims()[index].peer == stranger.id) hold.heard_degree[index] = stranger.degree;
    }
  }
}

void HandshakeProtocol::list_claimed(std::vector<AgentId>& peers) const {
  for (const Hold& hold : holds_) {
    for (const Claim& claim : hold.part.claims()) peers.push_back(claim.peer);
  }
  peers.insert(peers.end(), unsettled_.begin(), unsettled_.end());
}

bool HandshakeProtocol::is_claimed(AgentId peer) const {
  if (holds(unsettled_, peer) || shuns(peer)) return true;
  return std::ranges::any_of(holds_,
                             [&](const Hold& hold) { return hold.part.role_of(peer).has_value(); });
}

bool HandshakeProtocol::holds_note() const {
  return std::ranges::any_of(holds_, [](const Hold& hold) { return hold.part.note != 0; });
}

void HandshakeProtocol::list_awaited(std::vector<AgentId>& peers) const {
  for (const Hold& hold : holds_) {
    if (hold.leader != id()) peers.push_back(hold.leader);
  }
  for (const Led& led : led_) {
    for (const Plan::Part& part : led.plan.parts().subspan(1)) peers.push_back(part.member);
  }
  peers.insert(peers.end(), unsettled_.begin(), unsettled_.end());
}

}  // namespace rewire::protocols
