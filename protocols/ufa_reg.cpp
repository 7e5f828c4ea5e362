#include "ufa_reg.hpp"

#include <limits>

#include "choices.hpp"

namespace rewire::protocols {

namespace {

constexpr Operation repair_edge{"add"};
constexpr Operation drop_edge{"remove"};
constexpr Operation move_edge{"move"};
constexpr Operation extra_edge{"beta-add"};
constexpr Operation hand_over_edge{"handover"};
constexpr Step::Counter ufa_skips{"skipped_activations"};

constexpr Degree no_cap = std::numeric_limits<Degree>::max();

/// A list is asked for a move, or for so many repairs.
constexpr std::uint32_t for_move = 0;

}  // namespace

ProtocolInfo UfaReg::info() {
  return {.name = "ufa-reg",
          .make = make<UfaReg>,
          .options = {{.name = "guards",
                       .fallback = true,
                       .meaning = "The far end checks each request against its own degree."},
                      {.name = "repair",
                       .fallback = std::string("in-turn"),
                       .meaning =
                           "Whether rule 1 asks for its missing edges one by one, or all together.",
                       .choices = {"in-turn", "at-once"}}},
          .uses_beta = true,
          .owns_edges = true,
          .aim = DegreeAim::k};
}

UfaReg::UfaReg(const Birth& birth)
    : Protocol(birth, Degrees::announced),
      guards_(settings().option<bool>("guards")),
      repairs_at_once_(settings().option<std::string>("repair") == "at-once"),
      owned_(birth.owned.begin(), birth.owned.end()) {}

void UfaReg::on_activation(Step& step, Time /*next_chance*/) {
  if (awaits_list() || !open_adds_.empty() || open_drop_) return step.count(ufa_skips);
  activated_ = step.now;
  repairing_ = true;
  spent_.clear();
  continue_repair(step);
}

/// Rule 1 goes on while it can. Then one of the other rules is drawn.
void UfaReg::continue_repair(Step& step) {
  if (!repairing_ || awaits_list() || !open_adds_.empty()) return;
  rule1_ask(step);
  if (awaits_list()) return;
  repairing_ = false;
  if (owned_.empty()) return;
  switch (random().below(3)) {
    case 0:
      return rule2_drop(step);
    case 1:
      return rule3_ask(step);
    default:
      return rule4_hand_over(step);
  }
}

/// Rule 1: for each missing edge, a random neighbour j ...
void UfaReg::rule1_ask(Step& step) {
  if (degree() >= k()) return;
  const auto unspent = [&](const Peer& peer) { return !holds(spent_, peer.id); };
  const auto peers = neighbours().peers();
  auto left = static_cast<std::size_t>(std::ranges::count_if(peers, unspent));
  // In turn, each new neighbour is a way to the next, which spreads the edges out.
  Degree missing = repairs_at_once_ ? k() - degree() : 1;
  for (const Peer& j : peers) {
    if (!unspent(j)) continue;
    // Each edge falls to each neighbour with the same chance, and one list serves all of its own.
    std::uint32_t share = 0;
    for (Degree edge = 0; edge < missing; ++edge) share += random().below(left) == 0 ? 1 : 0;
    if (share > 0) ask_list(step, j.id, share);
    missing -= share;
    --left;
  }
}

/// ... and an edge to a random neighbour s of j.
void UfaReg::rule1_add(Step& step, const PeerList& j) {
  for (std::uint32_t edge = 0; edge < j.topic && degree() + open_adds_.size() < k(); ++edge) {
    const auto s = random().pick_if(j.peers, [&](const Peer& peer) {
      return is_stranger(peer.id) && !is_requested(peer.id) && !holds(spent_, peer.id);
    });
    if (!s) return spent_.push_back(j.from);
    request_add(step, {&repair_edge, s->id, step.now, std::nullopt}, no_cap);
  }
}

/// Rule 2: above k, drop a random owned edge if its other end is above k too.
void UfaReg::rule2_drop(Step& step) {
  if (outlook().least <= k()) return;
  const AgentId j = random().pick(owned_);
  if (neighbours().degree_of(j) <= k()) return;
  step.began(drop_edge);
  open_drop_ = j;
  if (guards_) return step.send(j, messages::DropRequest{});
  step.send(j, messages::Drop{});
  end_drop(step, j, true);
}

/// Rule 3: take the owned neighbour j of highest degree ...
void UfaReg::rule3_ask(Step& step) {
  const auto j = pick_lowest(
      random(), neighbours().peers(), [](const Peer& peer) { return no_cap - peer.degree; },
      [&](const Peer& peer) { return owns(peer.id); });
  ask_list(step, j->id, for_move);
}

/// ... and its neighbour s of lowest degree. If j is above k, move the edge from j to s. If
/// neither i nor j is, add the edge to s with probability β.
void UfaReg::rule3_move(Step& step, const PeerList& j) {
  const bool j_has_spare = j.answer != 0;
  const Degree cap = std::max({k() + 1, j.degree, degree()}) - 1;
  const auto s = pick_lowest(
      random(), j.peers, [](const Peer& peer) { return peer.degree; },
      [&](const Peer& peer) {
        return peer.degree != unknown_degree && peer.degree <= cap && is_stranger(peer.id);
      });
  if (!s) {
    if (j_has_spare && guards_) step.send(j.from, messages::Cancel{});
  } else if (j_has_spare) {
    request_add(step, {&move_edge, s->id, activated_, j.from}, cap);
  } else if (degree() <= k() && random().chance(settings().beta)) {
    request_add(step, {&extra_edge, s->id, activated_, std::nullopt}, k());
  }
}

/// Rule 4: give a random owned edge to its other end.
void UfaReg::rule4_hand_over(Step& step) {
  const AgentId j = random().pick(owned_);
  erase_one(owned_, j);
  step.send(j, messages::Handover{});
  step.began(hand_over_edge);
  step.ended(hand_over_edge, true, step.now);
}

void UfaReg::on_list(Step& step, const PeerList& list) {
  if (list.topic == for_move) return rule3_move(step, list);
  rule1_add(step, list);
  continue_repair(step);
}

void UfaReg::on_message(Step& step, const Message& message) {
  const AgentId from = message.from;
  if (const auto request = message.as<messages::AddRequest>()) {
    answer_add(step, from, request->cap);
  } else if (const auto accept = message.as<messages::AddAccept>()) {
    end_add(step, from, accept->degree);
  } else if (message.is<messages::AddRefuse>()) {
    end_add(step, from, std::nullopt);
  } else if (message.is<messages::DropRequest>()) {
    answer_drop(step, from);
  } else if (message.is<messages::DropRefuse>()) {
    end_drop(step, from, false);
  } else if (message.is<messages::Drop>()) {
    drop(step, from);
    end_drop(step, from, true);
  } else if (message.is<messages::Cancel>()) {
    erase_one(promised_, from);
  } else if (message.is<messages::Handover>() && neighbours().contains(from)) {
    owned_.push_back(from);
  }
}

/// For a move: whether j can spare the edge. With guards, that is a promise.
std::uint32_t UfaReg::answer_with(AgentId asker, std::uint32_t topic) {
  if (topic != for_move || outlook().least <= k()) return 0;
  if (guards_) promised_.push_back(asker);
  return 1;
}

void UfaReg::request_add(Step& step, const OpenAdd& add, Degree cap) {
  step.began(*add.operation);
  open_adds_.push_back(add);
  step.send(add.s, messages::AddRequest{cap});
}

void UfaReg::answer_add(Step& step, AgentId asker, Degree cap) {
  // Of two requests that cross, one is refused, by a coin that both ends can compute.
  if (!is_stranger(asker) || (is_requested(asker) && wins_toss(id(), asker)) ||
      (guards_ && outlook().most > cap)) {
    return step.send(asker, messages::AddRefuse{});
  }
  link(step, {asker});
  step.send(asker, messages::AddAccept{degree()});
}

void UfaReg::end_add(Step& step, AgentId s, std::optional<Degree> accepted) {
  const auto found = std::ranges::find(open_adds_, s, &OpenAdd::s);
  if (found == open_adds_.end()) return;
  const OpenAdd add = *found;
  open_adds_.erase(found);
  if (accepted) {
    link(step, {s, *accepted});
    owned_.push_back(s);
  } else {
    spent_.push_back(s);
  }
  if (add.replaces && accepted) {
    drop(step, *add.replaces);
    step.send(*add.replaces, messages::Drop{});
  } else if (add.replaces && guards_) {
    step.send(*add.replaces, messages::Cancel{});
  }
  step.ended(*add.operation, accepted.has_value(), add.began);
  continue_repair(step);
}

void UfaReg::answer_drop(Step& step, AgentId asker) {
  if (outlook().least <= k()) return step.send(asker, messages::DropRefuse{});
  drop(step, asker);
  step.send(asker, messages::Drop{});
}

void UfaReg::end_drop(Step& step, AgentId j, bool done) {
  if (open_drop_ != j) return;
  open_drop_.reset();
  if (done) drop(step, j);
  step.ended(drop_edge, done, activated_);
}

void UfaReg::drop(Step& step, AgentId neighbour) {
  unlink(step, neighbour);
  erase_one(owned_, neighbour);
  erase_one(promised_, neighbour);
}

void UfaReg::on_lost(Step& step, AgentId peer) {
  drop(step, peer);
  for (OpenAdd& add : open_adds_) {
    if (add.replaces == peer) add.replaces.reset();
  }
  end_drop(step, peer, false);
  // A list from before a reset that this agent has forgotten can lead to a second request.
  auto requests = std::ranges::count(open_adds_, peer, &OpenAdd::s);
  if (requests == 0) continue_repair(step);
  for (; requests > 0; --requests) end_add(step, peer, std::nullopt);
}

void UfaReg::on_healed(Step& /*step*/, AgentId peer, Dialler dialler) {
  if (dialler == Dialler::self) owned_.push_back(peer);
}

bool UfaReg::is_requested(AgentId s) const {
  return std::ranges::any_of(open_adds_, [&](const OpenAdd& add) { return add.s == s; });
}

Outlook UfaReg::outlook() const {
  Outlook degrees{degree(), degree()};
  degrees.least -= static_cast<Degree>(promised_.size()) + (open_drop_ ? 1 : 0);
  for (const OpenAdd& add : open_adds_) degrees.most += add.replaces ? 0 : 1;
  return degrees;
}

void UfaReg::list_awaited(std::vector<AgentId>& peers) const {
  for (const OpenAdd& add : open_adds_) peers.push_back(add.s);
  if (open_drop_) peers.push_back(*open_drop_);
  peers.insert(peers.end(), promised_.begin(), promised_.end());
}

}  // namespace rewire::protocols
