#include "healer.hpp"

#include <algorithm>

#include "choices.hpp"
#include "sampling.hpp"

namespace rewire::protocols {

namespace {

/// Exchanges are limited in number, so that a network in which nothing happens falls silent.
constexpr std::uint32_t exchanges_at_birth = 12;
constexpr std::uint32_t exchanges_after_a_loss = 6;

/// The longest wait between two redials is so many times the first.
constexpr double longest_redial_wait = 8;

constexpr double whole_age = 0x1p32;

template <class Entries>
auto entry_of(Entries& entries, AgentId peer) {
  return std::ranges::find_if(entries, [&](const auto& entry) { return entry.peer == peer; });
}

}  // namespace

Healer::Healer(AgentId id, Degree first_degree, const HealingSettings& settings, Random random,
               Host& host)
    : id_(id),
      first_degree_(first_degree),
      settings_(settings),
      host_(host),
      random_(random),
      book_(settings.addresses),
      exchanges_left_(exchanges_at_birth) {}

void Healer::activate(Step& step) {
  dial_spares(step);
  redial(step);
  exchange_addresses(step);
}

bool Healer::deliver(Step& step, const Message& message) {
  using namespace messages;
  const AgentId from = message.from;
  if (message.is<AddressOffer>()) {
    send_addresses(step, from);
    learn(step, message);
  } else if (message.is<AddressReply>()) {
    learn(step, message);
  } else if (const auto request = message.as<Dial>()) {
    answer_dial(step, from, request->plea);
  } else if (message.is<DialAccept>()) {
    on_accept(step, from);
  } else if (const auto refusal = message.as<DialRefuse>()) {
    on_refusal(step, from, refusal->excuse);
  } else if (message.is<HangUp>()) {
    hung_up_.push_back(from);
  } else if (const auto call = message.as<Redial>()) {
    step.send(from, RedialAnswer{call->sent});
  } else if (const auto answer = message.as<RedialAnswer>()) {
    on_redial_answer(step, from, answer->sent);
  } else {
    return false;
  }
  return true;
}

/// A joiner may be a neighbour that is back, or take the place of one. Healing cannot tell, and has
/// replaced that neighbour already.
bool Healer::turns_joiner_away() {
  if (added_ + lost_as_hub_ == 0 || host_.degree() + dials_.size() < marks().ample) return false;
  --(lost_as_hub_ > 0 ? lost_as_hub_ : added_);
  return true;
}

void Healer::send_addresses(Step& step, AgentId peer) {
  step.send(peer, messages::AddressReply{},
            std::span<const messages::AgedAddress>(addresses_to_tell(step.now)));
}

void Healer::linked(AgentId peer) {
  book_.forget(peer);
  stop_redialling(peer);
}

void Healer::unlinked(Time now, AgentId peer) {
  book_.note_alive(peer, now);
  if (const auto open = entry_of(dials_, peer); open != dials_.end()) open->overtaken = true;
}

void Healer::gives_up(Step& step, AgentId peer) const {
  if (dials(peer) && !contains(host_.neighbours(), peer)) step.send(peer, messages::HangUp{});
}

void Healer::lost(Step& step, AgentId peer, Parting parting, bool was_neighbour) {
  if (std::erase(hung_up_, peer) > 0) was_neighbour = false;
  end_dial(step, peer, false);
  if (was_neighbour) {
    if (wants_replacement()) ++owed_;
    if (host_.degree() >= 2 * marks().full) ++lost_as_hub_;
    exchanges_left_ = std::max(exchanges_left_, exchanges_after_a_loss);
  }
  if (parting != Parting::reset) book_.forget(peer);
  if (parting == Parting::gone) stop_redialling(peer);
  if (parting == Parting::silent) keep_for_redial(step.now, peer, was_neighbour);
  dial_spares(step);
  if (parting == Parting::reset && was_neighbour) book_.note_alive(peer, step.now);
}

/// The partner is in turn a neighbour and the stalest spare, which is forgotten unless it replies.
void Healer::exchange_addresses(Step& step) {
  const auto neighbours = host_.neighbours();
  if (exchanges_left_ == 0 || (neighbours.empty() && spares().empty())) return;
  const bool with_spare = neighbours.empty() || (exchanges_left_ % 2 == 1 && !spares().empty());
  --exchanges_left_;
  refusers_.clear();
  const AgentId partner = with_spare ? spares().back().id : random_.pick(neighbours).id;
  book_.forget(partner);
  step.send(partner, messages::AddressOffer{},
            std::span<const messages::AgedAddress>(addresses_to_tell(step.now)));
}

/// It tells only some neighbours and spares, since all would soon make neighbours' books alike.
std::vector<messages::AgedAddress> Healer::addresses_to_tell(Time now) {
  std::vector<messages::AgedAddress> told;
  for (const Peer& peer : draw_some(random_, host_.neighbours(), 1 + settings_.addresses / 10)) {
    told.push_back({peer.id, 0});
  }
  for (const Address& spare : draw_some(random_, spares(), (settings_.addresses + 1) / 2)) {
    const double age = to_seconds(now - spare.alive) / to_seconds(settings_.forget_after);
    if (age < 1) told.push_back({spare.id, static_cast<std::uint32_t>(age * whole_age)});
  }
  return told;
}

void Healer::learn(Step& step, const Message& message) {
  std::vector<Address> heard = {{message.from, step.now}};
  for (const messages::AgedAddress& told : message.tail<messages::AgedAddress>()) {
    const double age = told.age / whole_age * to_seconds(settings_.forget_after);
    heard.push_back({told.id, step.now - from_seconds(age)});
  }
  std::erase_if(heard, [&](const Address& address) {
    return address.id == id_ || contains(host_.neighbours(), address.id) || dials(address.id) ||
           entry_of(given_up_, address.id) != given_up_.end();
  });
  book_.merge(heard);
  dial_spares(step);
}

/// A start degree need not be whole. A quarter is added, so that 3.9 counts as 4.
Healer::Marks Healer::marks() const {
  const double k = host_.k();
  const double start = settings_.start_degree.value_or(std::min(first_degree_, host_.k()));
  double aim = settings_.aim == DegreeAim::k ? k : start;
  if (settings_.aim == DegreeAim::unstated) aim = std::min(k, start);
  aim = std::max(aim, 1.0);
  const auto whole = static_cast<Degree>(aim + 0.25);
  const Degree full = std::max(whole + 1, static_cast<Degree>(1.5 * aim));
  return {.aim = whole,
          .ample = std::min(static_cast<Degree>(1.25 * aim + 0.25), full - 1),
          .crowded = std::clamp(static_cast<Degree>(1.4 * aim + 0.01), whole + 1, full),
          .full = full};
}

/// An agent at its aim must take a dial, or a lone loss could not be made up for. The last places
/// are for former neighbours, since those can join what a partition has split.
bool Healer::has_room_for(Time now, AgentId peer) const {
  const Marks limits = marks();
  const Degree with_dials =
      host_.degree() + static_cast<Degree>(dials_.size()) - (dials(peer) ? 1 : 0);
  const auto one = entry_of(given_up_, peer);
  if (one == given_up_.end() || !one->was_neighbour) {
    return host_.degree() < std::max(limits.ample, limits.aim + 1) && with_dials < limits.full;
  }
  // A hub may return to the degree that it had without healing, so that a dense graph heals too.
  if (with_dials + added_ < one->former_degree) return true;
  return with_dials < (now >= next_reunion_ ? limits.full : limits.crowded);
}

bool Healer::wants_replacement() const {
  return host_.degree() + owed_ + (host_.expects_an_edge() ? 1 : 0) < marks().aim;
}

/// It goes on when the protocol has filled the places, since those edges may all lie in one island.
void Healer::dial_spares(Step& step) {
  if (owed_ == 0) return;
  const Degree ample = marks().ample;
  owed_ = std::min(owed_, ample - std::min(ample, host_.degree()));
  while (dials_.size() < owed_) {
    const auto is_free = [&](const Address& spare) {
      return !dials(spare.id) && host_.is_free(spare.id);
    };
    const auto is_untried = [&](const Address& spare) {
      return std::ranges::count(refusers_, spare.id) == 0 && is_free(spare);
    };
    if (const auto spare = random_.pick_if(spares(), is_untried)) {
      dial(step, spare->id, Plea::none);
      continue;
    }
    if (2 * (host_.degree() + dials_.size()) >= marks().aim) return;
    const auto refuser = random_.pick_if(spares(), is_free);
    if (!refuser) return;
    dial(step, refuser->id, Plea::urgent);
  }
}

void Healer::dial(Step& step, AgentId peer, Plea plea) {
  book_.forget(peer);
  dials_.push_back({peer, step.now});
  step.began(dial_peer);
  step.send(peer, messages::Dial{plea});
}

void Healer::answer_dial(Step& step, AgentId dialler, Plea plea) {
  // Of two dials that cross, one is refused, so that the edge has one dialler.
  if (!host_.is_free(dialler) || (dials(dialler) && wins_toss(id_, dialler))) {
    return step.send(dialler, messages::DialRefuse{Excuse::busy});
  }
  if (plea == Plea::none && !has_room_for(step.now, dialler)) {
    return step.send(dialler, messages::DialRefuse{Excuse::full});
  }
  step.send(dialler, messages::DialAccept{});
  link(step, dialler, Dialler::peer);
}

void Healer::on_accept(Step& step, AgentId peer) {
  const auto open = entry_of(dials_, peer);
  if (open == dials_.end()) return;
  const bool holds_it = contains(host_.neighbours(), peer);
  if (open->overtaken && !holds_it) return host_.reset(step, peer);
  end_dial(step, peer, true);
  if (!holds_it) link(step, peer, Dialler::self);
}

/// A peer that is only full may have room later, so it becomes or stays a spare.
void Healer::on_refusal(Step& step, AgentId peer, Excuse excuse) {
  end_dial(step, peer, false);
  if (excuse == Excuse::full && !contains(host_.neighbours(), peer)) {
    stop_redialling(peer);
    book_.note_alive(peer, step.now);
    std::erase_if(refusers_, [&](AgentId old) {
      return old == peer || std::ranges::count(spares(), old, &Address::id) == 0;
    });
    refusers_.push_back(peer);
  }
  dial_spares(step);
}

/// Whichever end dialled, the edge makes up for a loss.
void Healer::link(Step& step, AgentId peer, Dialler dialler) {
  if (owed_ > 0) --owed_;
  const auto one = entry_of(given_up_, peer);
  if (one != given_up_.end() && one->was_neighbour) {
    next_reunion_ = step.now + longest_wait();
  } else {
    ++added_;
  }
  host_.link(step, peer, dialler);
}

void Healer::end_dial(Step& step, AgentId peer, bool done) {
  const auto open = entry_of(dials_, peer);
  if (open == dials_.end()) return;
  step.ended(dial_peer, done, open->began);
  dials_.erase(open);
}

bool Healer::dials(AgentId peer) const { return entry_of(dials_, peer) != dials_.end(); }

void Healer::list_dialled(std::vector<AgentId>& peers) const {
  for (const OpenDial& open : dials_) peers.push_back(open.peer);
}

/// It redials as many peers as the book can hold, and forgets former neighbours last.
void Healer::keep_for_redial(Time now, AgentId peer, bool was_neighbour) {
  if (entry_of(given_up_, peer) != given_up_.end()) return;
  given_up_.push_back({peer, was_neighbour, was_neighbour ? host_.degree() + 1 : 0, now,
                       settings_.backoff, now + spread(settings_.backoff)});
  if (given_up_.size() <= settings_.addresses) return;
  const auto stranger = std::ranges::find(given_up_, false, &GivenUp::was_neighbour);
  given_up_.erase(stranger != given_up_.end() ? stranger : given_up_.begin());
}

/// The wait doubles each time, up to a limit, until the peer is forgotten.
void Healer::redial(Step& step) {
  std::erase_if(given_up_,
                [&](const GivenUp& one) { return step.now - one.since > settings_.forget_after; });
  for (GivenUp& one : given_up_) {
    if (one.next_redial > step.now) continue;
    step.send(one.peer, messages::Redial{step.now});
    one.wait = std::min(2 * one.wait, longest_wait());
    one.next_redial = step.now + spread(one.wait);
  }
}

/// A former neighbour is dialled even if it has been replaced: it may lead to another component.
void Healer::on_redial_answer(Step& step, AgentId peer, Time sent) {
  const auto one = entry_of(given_up_, peer);
  // A partition holds messages for any time, but a real attempt to connect would have timed out.
  if (one == given_up_.end() || step.now - sent > settings_.patience) return;
  if (one->was_neighbour && has_room_for(step.now, peer)) {
    if (!dials(peer) && host_.is_free(peer)) dial(step, peer, Plea::none);
    return;
  }
  // Its open dials may yet fail, and leave room by the next redial.
  if (one->was_neighbour && is_dialling()) return;
  given_up_.erase(one);
  book_.note_alive(peer, step.now);
  dial_spares(step);
}

Time Healer::longest_wait() const {
  return from_seconds(longest_redial_wait * to_seconds(settings_.backoff));
}

/// Varies a wait, so that agents that were cut off together do not all redial together.
Time Healer::spread(Time wait) {
  return from_seconds((0.75 + 0.5 * random_.uniform()) * to_seconds(wait));
}

void Healer::stop_redialling(AgentId peer) {
  std::erase_if(given_up_, [&](const GivenUp& one) { return one.peer == peer; });
}

}  // namespace rewire::protocols
