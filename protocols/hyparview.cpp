#include "hyparview.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "sampling.hpp"

namespace rewire::protocols {

namespace {

constexpr Operation join_overlay{"join"};
constexpr Operation end_walk{"forward-join"};
constexpr Operation fill_slot{"repair"};
constexpr Operation evict_member{"evict"};

Option count_option(std::string name, std::int64_t fallback, double least, std::string meaning) {
  return {std::move(name), fallback, std::move(meaning), least, 1000};
}

std::uint32_t count_of(const ProtocolSettings& settings, const std::string& key) {
  return static_cast<std::uint32_t>(settings.option<std::int64_t>(key));
}

Option passive_walk_option() {
  Option option = count_option("passive_walk", 3, 0,
                               "PRWL: the count at which a forward-join leaves a passive address.");
  option.fallback_for = [](const ProtocolSettings& settings) -> std::int64_t {
    if (!settings.options.contains("active_walk")) return 3;
    return std::min(3U, count_of(settings, "active_walk"));
  };
  option.objection = [](const ProtocolSettings& settings) -> std::string {
    const std::uint32_t most = count_of(settings, "active_walk");
    if (count_of(settings, "passive_walk") <= most) return "";
    return "at most protocol.active_walk (" + std::to_string(most) + ")";
  };
  return option;
}

/// A joiner holds no edge until its contact has accepted it.
Birth without_contacts(Birth birth) {
  if (birth.joining) birth.neighbours = {};
  return birth;
}

}  // namespace

ProtocolInfo HyParView::info() {
  return {
      .name = "hyparview",
      .make = make<HyParView>,
      .options = {count_option("passive_view", 30, 1, "The most addresses in the passive view."),
                  count_option("active_walk", 6, 0,
                               "ARWL: the count with which a forward-join starts."),
                  passive_walk_option(),
                  count_option("shuffle_walk", 6, 1, "The count with which a shuffle starts."),
                  count_option("shuffle_active", 3, 0, "Active addresses in a shuffle."),
                  count_option("shuffle_passive", 4, 0, "Passive addresses in a shuffle.")},
      .aim = DegreeAim::k};
}

HyParView::HyParView(const Birth& birth)
    : Protocol(without_contacts(birth)),
      passive_size_(count_of(settings(), "passive_view")),
      active_walk_(count_of(settings(), "active_walk")),
      passive_walk_(count_of(settings(), "passive_walk")),
      shuffle_walk_(count_of(settings(), "shuffle_walk")),
      shuffle_active_(count_of(settings(), "shuffle_active")),
      shuffle_passive_(count_of(settings(), "shuffle_passive")),
      is_outside_(birth.joining) {
  if (birth.joining) contacts_ = draw_some(random(), birth.neighbours, birth.neighbours.size());
}

void HyParView::greet_contacts(Step& step) { join_next_contact(step); }

void HyParView::on_activation(Step& step, Time /*next_chance*/) {
  begin_cycle();
  shed_surplus(step);
  repair(step);
  shuffle(step);
}

/// An open request takes up a slot, so agents that asked without pause would refuse each other for
/// ever. One that has asked in vain sits out each further cycle by a coin.
void HyParView::begin_cycle() {
  const bool in_vain = (is_resting_ || !asked_this_cycle_.empty()) && degree() < k();
  is_resting_ = in_vain && degree() > 0 && random().chance(0.5);
  asked_this_cycle_.clear();
}

void HyParView::on_message(Step& step, const Message& message) {
  const AgentId from = message.from;
  if (const auto walk = message.as<Shuffle>()) {
    on_shuffle(step, from, *walk, message.tail<AgentId>());
  } else if (message.is<ShuffleReply>()) {
    for (const AgentId address : message.tail<AgentId>()) add_passive(address, offered_);
  } else if (const auto forward = message.as<ForwardJoin>()) {
    on_forward_join(step, from, *forward);
  } else if (message.is<Disconnect>()) {
    on_disconnect(step, from);
  } else if (message.is<DisconnectAck>()) {
    disconnecting_.erase(from);
    if (degree() == 0) repair(step);
  } else if (disconnecting_.contains(from)) {
    // The Disconnect that is on its way answers whatever the peer asked before it.
  } else if (message.is<Join>()) {
    on_join(step, from);
  } else if (const auto request = message.as<Neighbour>()) {
    on_neighbour(step, from, request->priority);
  } else if (const auto accept = message.as<Accept>()) {
    on_accept(step, from, *accept);
  }
}

/// Adding: a full active view first evicts a random member.
void HyParView::add_active(Step& step, AgentId peer, Cause cause) {
  end_request(step, peer, true);
  if (neighbours().contains(peer)) return;
  erase_one(passive_, peer);
  if (degree() >= k()) evict(step, random().pick(neighbours().peers()).id);
  cause == Cause::join ? link_for_join(step, peer) : link(step, {peer});
}

void HyParView::evict(Step& step, AgentId member) {
  step.began(evict_member);
  step.ended(evict_member, true, step.now);
  unlink(step, member);
  disconnect(step, member);
  add_passive(member);
}

/// The start graph, or a lower k, can leave more than k neighbours. Those that a hub evicts may
/// know nobody else, so each gets some of the others' addresses. Elsewhere that makes clusters.
void HyParView::shed_surplus(Step& step) {
  if (degree() <= k()) return;
  const bool is_hub = degree() > 2 * k();
  std::vector<AgentId> members;
  for (const Peer& peer : neighbours().peers()) members.push_back(peer.id);
  for (const AgentId member : draw_some(random(), members, degree() - k())) {
    if (is_hub) {
      const auto others = draw_some(random(), members, 1 + shuffle_active_ + shuffle_passive_);
      step.send(member, ShuffleReply{}, std::span<const AgentId>(others));
    }
    evict(step, member);
  }
}

/// A full passive view forgets one of `forget_first`, or else a random address.
void HyParView::add_passive(AgentId peer, std::span<const AgentId> forget_first) {
  if (!is_stranger(peer) || holds(passive_, peer)) return;
  if (passive_.size() >= passive_size_ &&
      std::ranges::none_of(forget_first, [&](AgentId sent) { return erase_one(passive_, sent); })) {
    erase_one(passive_, random().pick(passive_));
  }
  passive_.push_back(peer);
}

/// Join: through one contact. The others are for when that one is dead, or outside too.
void HyParView::join_next_contact(Step& step) {
  while (is_outside_ && !contacts_.empty()) {
    const AgentId contact = contacts_.back();
    contacts_.pop_back();
    if (may_ask(contact)) return ask(step, contact, join_overlay, Priority::high);
  }
  is_outside_ = false;
  for (const AgentId contact : std::exchange(contacts_, {})) add_passive(contact);
}

/// A Join can end without an Accept: by a failure, or by a request that crosses it.
void HyParView::keep_joining(Step& step) {
  const auto is_join = [](const Request& open) { return open.operation == &join_overlay; };
  if (is_outside_ && std::ranges::none_of(requests_, is_join)) join_next_contact(step);
}

/// The contact adds the joiner, full or not, and starts a walk at each other neighbour.
void HyParView::on_join(Step& step, AgentId joiner) {
  grant(step, joiner, Cause::join);
  for (const Peer& peer : neighbours().peers()) {
    if (peer.id != joiner) step.send(peer.id, ForwardJoin{joiner, active_walk_});
  }
  keep_joining(step);
}

/// Forward-join: where the walk ends, the joiner is asked at high priority.
void HyParView::on_forward_join(Step& step, AgentId sender, ForwardJoin walk) {
  if (walk.count == 0 || degree() <= 1) {
    if (may_ask(walk.joiner)) ask(step, walk.joiner, end_walk, Priority::high);
    return;
  }
  if (walk.count == passive_walk_) add_passive(walk.joiner);
  step.send(neighbour_other_than(sender), ForwardJoin{walk.joiner, walk.count - 1});
}

/// Repair: for each free slot, a passive peer that was not asked in this cycle. An empty view gives
/// one request high priority.
void HyParView::repair(Step& step) {
  keep_joining(step);
  while (!is_outside_ && !is_resting_ && has_free_slot()) {
    const auto peer = random().pick_if(passive_, [&](AgentId passive) {
      return !asked_this_cycle_.contains(passive) && may_ask(passive);
    });
    if (!peer) return;
    const bool urgent = degree() == 0 && !has_urgent_request();
    asked_this_cycle_.insert(*peer);
    ask(step, *peer, fill_slot, urgent ? Priority::high : Priority::low);
  }
}

/// High priority is always granted. Low needs a slot: a free one, or the one that the asker has as
/// a neighbour or by a request that crossed its own.
void HyParView::on_neighbour(Step& step, AgentId asker, Priority priority) {
  if (priority == Priority::low && !has_free_slot() && !neighbours().contains(asker) &&
      request_to(asker) == nullptr) {
    return disconnect(step, asker);
  }
  grant(step, asker, Cause::rule);
  keep_joining(step);
}

void HyParView::on_accept(Step& step, AgentId peer, Accept accept) {
  const Request* request = request_to(peer);
  if (request == nullptr) return;
  // A request at high priority has taken the slot, and one at low priority evicts nobody.
  if (request->priority == Priority::low && degree() >= k() && is_stranger(peer)) {
    return disconnect(step, peer);
  }
  const bool joins = request->operation == &join_overlay;
  add_active(step, peer, joins ? Cause::join : Cause::rule);
  if (!joins) return;
  is_outside_ = accept.is_outside != 0;
  join_next_contact(step);
}

void HyParView::disconnect(Step& step, AgentId peer) {
  disconnecting_.insert(peer);
  end_request(step, peer, false);
  step.send(peer, Disconnect{});
}

/// The edge or the open request goes, and the peer stays passive.
void HyParView::on_disconnect(Step& step, AgentId peer) {
  step.send(peer, DisconnectAck{});
  if (neighbours().contains(peer)) {
    unlink(step, peer);
    add_passive(peer);
    is_resting_ = false;
  }
  end_request(step, peer, false);
  repair(step);
}

/// Shuffle: its own address, with some active and some passive ones, goes on a walk.
void HyParView::shuffle(Step& step) {
  if (degree() == 0) return;
  offered_ = draw_some(random(), passive_, shuffle_passive_);
  std::vector<AgentId> addresses = offered_;
  for (const Peer& peer : draw_some(random(), neighbours().peers(), shuffle_active_)) {
    addresses.push_back(peer.id);
  }
  step.send(random().pick(neighbours().peers()).id, Shuffle{id(), shuffle_walk_},
            std::span<const AgentId>(addresses));
}

/// Where the walk ends, the origin gets as many passive addresses as it sent.
void HyParView::on_shuffle(Step& step, AgentId sender, Shuffle walk,
                           std::span<const AgentId> addresses) {
  if (--walk.count > 0 && degree() > 1) {
    return step.send(neighbour_other_than(sender), walk, addresses);
  }
  if (walk.origin == id()) return;
  const auto reply = draw_some(random(), passive_, addresses.size() + 1);
  step.send(walk.origin, ShuffleReply{}, std::span<const AgentId>(reply));
  add_passive(walk.origin, reply);
  for (const AgentId address : addresses) add_passive(address, reply);
}

/// A dead peer is forgotten, and the next one is tried.
void HyParView::on_lost(Step& step, AgentId peer) {
  erase_one(passive_, peer);
  disconnecting_.erase(peer);
  is_resting_ = false;
  end_request(step, peer, false);
  repair(step);
}

void HyParView::on_healed(Step& step, AgentId peer, Dialler /*dialler*/) {
  erase_one(passive_, peer);
  if (degree() > k()) evict(step, neighbour_other_than(peer));
}

void HyParView::ask(Step& step, AgentId peer, const Operation& operation, Priority priority) {
  requests_.push_back({peer, &operation, priority, step.now});
  step.began(operation);
  &operation == &join_overlay ? step.send(peer, Join{}) : step.send(peer, Neighbour{priority});
}

void HyParView::grant(Step& step, AgentId asker, Cause cause) {
  add_active(step, asker, cause);
  step.send(asker, Accept{is_outside_ ? 1U : 0U});
}

void HyParView::end_request(Step& step, AgentId peer, bool done) {
  const Request* request = request_to(peer);
  if (request == nullptr) return;
  step.ended(*request->operation, done, request->began);
  requests_.erase(requests_.begin() + (request - requests_.data()));
}

const HyParView::Request* HyParView::request_to(AgentId peer) const {
  const auto found = std::ranges::find(requests_, peer, &Request::peer);
  return found == requests_.end() ? nullptr : &*found;
}

bool HyParView::has_urgent_request() const {
  return std::ranges::count(requests_, Priority::high, &Request::priority) > 0;
}

/// Requests at low priority can be refused cycle after cycle, and nobody should wait for those.
bool HyParView::has_asked_for_edges() const {
  return degree() == 0 ? !requests_.empty() : has_urgent_request();
}

bool HyParView::may_ask(AgentId peer) const {
  return is_stranger(peer) && request_to(peer) == nullptr && !disconnecting_.contains(peer) &&
         !is_resetting(peer);
}

/// The agent must have such a neighbour.
AgentId HyParView::neighbour_other_than(AgentId peer) {
  for (;;) {
    if (const AgentId other = random().pick(neighbours().peers()).id; other != peer) return other;
  }
}

void HyParView::list_awaited(std::vector<AgentId>& peers) const {
  for (const Request& request : requests_) peers.push_back(request.peer);
  peers.insert(peers.end(), disconnecting_.begin(), disconnecting_.end());
}

}  // namespace rewire::protocols
