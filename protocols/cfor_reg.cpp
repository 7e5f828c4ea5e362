#include "cfor_reg.hpp"

namespace rewire::protocols {

namespace {
constexpr Operation trim_pair{"trim"};
constexpr Operation grow_pair{"grow"};
}  // namespace

ProtocolInfo CforReg::info() {
  return {.name = "cfor-reg",
          .make = make<CforReg>,
          .options = options(),
          .uses_beta = true,
          .matches_picks = true,
          .keeps_connected = true,
          .aim = DegreeAim::k};
}

/// i hands a picker h to j, and with probability β keeps its own edge to h as well.
void CforReg::rule2(Step& step, const Match& match) {
  const auto h = uneven_picker(match);
  if (!h) return;
  const bool adds = random().chance(settings().beta);
  propose(step, adds ? add_for_partner(match, *h) : hand_over(match, *h));
}

/// With probability β, i drops a picker h that j has too.
void CforReg::rule3(Step& step, const Match& match) {
  const auto h = uneven_picker(match);
  if (h && random().chance(settings().beta)) propose(step, remove_shared(match, *h));
}

/// Steers the degrees to k. Both branches need j's neighbours.
void CforReg::rule4(Step& step, const Match& match) {
  if ((degree() > k() && match.j_degree > k()) || degree() < k()) ask_list(step, match.j);
}

void CforReg::on_list(Step& step, const PeerList& list) {
  if (degree() > k() && list.degree > k()) {
    rule4_trim(step, list);
  } else if (degree() < k()) {
    rule4_grow(step, list);
  }
}

/// Both are above k: they part, if they have a neighbour in common.
void CforReg::rule4_trim(Step& step, const PeerList& j) {
  const auto common =
      random().pick_if(j.peers, [&](const Peer& peer) { return neighbours().contains(peer.id); });
  if (!common) return;
  propose(step, triangle_cut_plan(trim_pair, id(), j.from, common->id)
                    .at_least(id(), k() + 1)
                    .at_least(j.from, k() + 1));
}

/// i is below k: it links to a neighbour h of j, if h is below k too.
void CforReg::rule4_grow(Step& step, const PeerList& j) {
  const auto h = random().pick_if(j.peers, [&](const Peer& peer) { return is_stranger(peer.id); });
  if (!h) return;
  propose(step,
          Plan(grow_pair, id()).add(id(), h->id).at_most(id(), k() - 1).at_most(h->id, k() - 1));
}

}  // namespace rewire::protocols
