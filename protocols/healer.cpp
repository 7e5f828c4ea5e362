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
    step.send(from, AddressReply{}, std::span<const AgedAddress>(addresses_to_tell(step.now)));
    learn(step, message);
  } else if (message.is<AddressReply>()) {
    learn(step, message);
  } else if (message.is<Dial>()) {
    answer_dial(step, from);
  } else if (message.is<DialAccept>()) {
    on_accept(step, from);
  } else if (message.is<DialRefuse>()) {
    end_dial(step, from, false);
    dial_spares(step);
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
    ++owed_;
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

/// Dials one spare for each lost neighbour. Under a protocol that never cuts, each loss would
/// add edges without end, so there is a ceiling.
void Healer::dial_spares(Step& step) {
  const Degree ceiling = 2 * std::max(host_.k(), first_degree_);
  const auto degree = static_cast<Degree>(host_.neighbours().size());
  owed_ = std::min(owed_, ceiling - std::min(ceiling, degree));
  while (dials_.size() < owed_) {
    const auto spare = random_.pick_if(spares(), [&](const Address& address) {
      return !dials(address.id) && host_.is_free(address.id);
    });
    if (!spare) return;
    dial(step, spare->id);
  }
}

void Healer::dial(Step& step, AgentId peer) {
  book_.forget(peer);
  dials_.push_back({peer, step.now});
  step.began(dial_peer);
  step.send(peer, messages::Dial{});
}

void Healer::answer_dial(Step& step, AgentId dialler) {
  // Of two dials that cross, one is refused, so that the edge has one dialler.
  if (!host_.is_free(dialler) || (dials(dialler) && wins_toss(id_, dialler))) {
    return step.send(dialler, messages::DialRefuse{});
  }
  step.send(dialler, messages::DialAccept{});
  host_.link(step, dialler, Dialler::peer);
}

void Healer::on_accept(Step& step, AgentId peer) {
  const auto open = entry_of(dials_, peer);
  if (open == dials_.end()) return;
  const bool holds_it = contains(host_.neighbours(), peer);
  if (open->overtaken && !holds_it) return host_.reset(step, peer);
  end_dial(step, peer, true);
  if (owed_ > 0) --owed_;
  if (!holds_it) host_.link(step, peer, Dialler::self);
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
  given_up_.push_back(
      {peer, was_neighbour, now, settings_.backoff, now + spread(settings_.backoff)});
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
    one.wait =
        std::min(2 * one.wait, from_seconds(longest_redial_wait * to_seconds(settings_.backoff)));
    one.next_redial = step.now + spread(one.wait);
  }
}

/// A former neighbour is dialled however content the agent is: it may lead to another component.
void Healer::on_redial_answer(Step& step, AgentId peer, Time sent) {
  const auto one = entry_of(given_up_, peer);
  // A partition holds messages for any time, but a real attempt to connect would have timed out.
  if (one == given_up_.end() || step.now - sent > settings_.patience) return;
  if (one->was_neighbour) {
    if (!dials(peer) && host_.is_free(peer)) dial(step, peer);
    return;
  }
  given_up_.erase(one);
  book_.note_alive(peer, step.now);
  dial_spares(step);
}

/// Varies a wait, so that agents that were cut off together do not all redial together.
Time Healer::spread(Time wait) {
  return from_seconds((0.75 + 0.5 * random_.uniform()) * to_seconds(wait));
}

void Healer::stop_redialling(AgentId peer) {
  std::erase_if(given_up_, [&](const GivenUp& one) { return one.peer == peer; });
}

}  // namespace rewire::protocols
