#include "dashti.hpp"

namespace rewire::protocols {

namespace {
constexpr Operation cut_surplus{"remove"};
constexpr Operation link_needy{"add"};
constexpr Operation move_to_needy{"move"};
constexpr Operation swap_neighbours{"swap"};
constexpr Step::Counter dashti_skips{"skipped_activations"};
}  // namespace

ProtocolInfo Dashti::info() {
  return {.name = "dashti", .make = make<Dashti>, .aim = DegreeAim::k};
}

void Dashti::on_activation(Step& step, Time /*next_chance*/) {
  if (awaits_list() || leads_any()) {
    step.count(dashti_skips);
  } else if (outlook().least > k()) {
    step1_cut(step);
  } else if (outlook().most < k()) {
    step1_ask(step);
  } else {
    step2_ask(step);
  }
}

/// Above k: cut the edge to a random neighbour that is above k too. Nothing replaces it.
void Dashti::step1_cut(Step& step) {
  const auto j =
      random().pick_if(neighbours().peers(), [&](const Peer& peer) { return peer.degree > k(); });
  if (!j) return step2_ask(step);
  propose(
      step,
      Plan(cut_surplus, id()).cut(id(), j->id).at_least(id(), k() + 1).at_least(j->id, k() + 1));
}

/// Below k: learn of all two-hop neighbours ...
void Dashti::step1_ask(Step& step) {
  needy_.clear();
  for (const Peer& neighbour : neighbours().peers()) ask_list(step, neighbour.id);
  surveying_ = awaits_list();
}

/// ... and link to a random one that is below k too.
void Dashti::step1_link(Step& step) {
  surveying_ = false;
  std::sort(needy_.begin(), needy_.end());
  needy_.erase(std::unique(needy_.begin(), needy_.end()), needy_.end());
  const auto s = random().pick_if(needy_, [&](AgentId peer) { return is_stranger(peer); });
  if (!s) return step2_ask(step);
  propose(step, Plan(link_needy, id()).add(id(), *s).at_most(id(), k() - 1).at_most(*s, k() - 1));
}

/// At k or above: take a random neighbour j at k or above ...
void Dashti::step2_ask(Step& step) {
  if (outlook().least < k()) return;
  const auto j =
      random().pick_if(neighbours().peers(), [&](const Peer& peer) { return peer.degree >= k(); });
  if (j) ask_list(step, j->id);
}

/// ... and a neighbour of each, p and q. Move from j to q if q is below k, else exchange p and q.
void Dashti::step2_rewire(Step& step, const PeerList& j) {
  const auto p =
      random().pick_if(neighbours().peers(), [&](const Peer& peer) { return peer.id != j.from; });
  const auto q = random().pick_if(j.peers, [&](const Peer& peer) { return peer.id != id(); });
  if (!p || !q || !is_stranger(q->id)) return;
  if (q->degree != unknown_degree && q->degree < k()) {
    propose(step, move_plan(move_to_needy, id(), j.from, q->id)
                      .at_least(j.from, k())
                      .at_most(q->id, k() - 1));
  } else if (!contains(j.peers, p->id)) {
    propose(step, swap_plan(swap_neighbours, id(), j.from, p->id, q->id));
  }
}

void Dashti::on_list(Step& step, const PeerList& list) {
  if (!surveying_) return step2_rewire(step, list);
  for (const Peer& peer : list.peers) {
    if (peer.degree != unknown_degree && peer.degree < k()) needy_.push_back(peer.id);
  }
  if (!awaits_list()) step1_link(step);
}

void Dashti::on_ended(Step& step, const Operation& operation, bool /*done*/) {
  if (&operation == &cut_surplus || &operation == &link_needy) step2_ask(step);
}

void Dashti::on_lost(Step& step, AgentId peer) {
  HandshakeProtocol::on_lost(step, peer);
  if (surveying_ && !awaits_list()) step1_link(step);
}

}  // namespace rewire::protocols
