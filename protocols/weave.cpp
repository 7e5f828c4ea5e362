#include "weave.hpp"

#include <utility>

#include "choices.hpp"

namespace rewire::protocols {

namespace {

constexpr Operation mend_edge{"mend"};
constexpr Operation trim_edge{"trim"};
constexpr Operation shift_edge{"shift"};
constexpr Operation flip_edges{"flip"};
constexpr Operation introduce_pair{"introduce"};
constexpr Step::Counter weave_skips{"skipped_activations"};

enum WeaveTopic : std::uint32_t { to_mend, to_rewire, to_rewire_or_flip, to_introduce };

}  // namespace

ProtocolInfo Weave::info() {
  return {.name = "weave",
          .make = make<Weave>,
          .options = {{.name = "shuffle",
                       .fallback = 1.0,
                       .meaning = "The chance that an agent with nothing else to do flips.",
                       .least = 0,
                       .most = 1},
                      {.name = "audit",
                       .fallback = 0.0,
                       .meaning = "The chance that an active agent audits a neighbour.",
                       .least = 0,
                       .most = 1,
                       .label = "Chance of an audit"},
                      {.name = "handshake_timeout",
                       .fallback = Rounds{0},
                       .meaning = "How long a leader waits for its plan to end. 0 is for ever."}},
          .keeps_connected = true,
          .aim = DegreeAim::k};
}

Weave::Weave(const Birth& birth)
    : HandshakeProtocol(birth, Degrees::announced),
      shuffle_(settings().option<double>("shuffle")),
      audit_chance_(settings().option<double>("audit")) {
  if (audit_chance_ > 0) auditor_ = std::make_unique<Auditor>(id(), random()());
  if (const Time limit = settings().option<Time>("handshake_timeout"); limit > Time{}) {
    limit_time(limit);
  }
}

void Weave::on_activation(Step& step, Time /*next_chance*/) {
  if (auditor_ && degree() > 0 && random().chance(audit_chance_)) {
    audit(step, random().pick(neighbours().peers()), Auditor::Purpose::check);
  }
  if ((awaits_list() && step.now - last_activation_ < time_limit()) || leads_any()) {
    return step.count(weave_skips);
  }
  last_activation_ = step.now;
  if (degree() == 0) return;
  const auto peers = neighbours().peers();
  const Outlook mine = outlook();
  for (Degree edge = mine.most; edge < k(); ++edge) ask_list(step, adviser(), to_mend);
  if (mine.most < k()) return;

  may_retry_ = true;
  const auto above_k = [&](const Peer& peer) { return peer.degree > k(); };
  if (!auditor_ && mine.least <= k() && std::ranges::count_if(peers, above_k) == 2) {
    return ask_list(step, random().pick_if(peers, above_k)->id, to_introduce);
  }
  std::optional<Peer> j;
  if (mine.least > k()) j = random().pick_if(peers, above_k);
  if (!j) j = random().pick(peers);
  // The coin comes before the request, so that an agent with nothing to do sends nothing.
  const bool flips = random().chance(shuffle_);
  if (flips) return ask_for_flip(step, *j);
  if (j->degree > k()) ask_list(step, j->id, to_rewire);
}

/// Under audits a flip goes by an audit's list, in which a liar has no room for accomplices.
void Weave::ask_for_flip(Step& step, Peer j) {
  if (!auditor_) return ask_list(step, j.id, to_rewire_or_flip);
  if (j.degree > k()) ask_list(step, j.id, to_rewire);
  audit(step, j, Auditor::Purpose::flip);
}

void Weave::on_list(Step& step, const PeerList& list) {
  if (list.topic == to_mend) return mend(step, list);
  if (list.topic == to_introduce && introduce(step, list)) return;
  if (trim(step, list) || shift(step, list)) return;
  if (list.topic == to_rewire_or_flip) flip(step, list);
}

/// A flip that meets another's lock is tried once more, since the published flips never conflict.
void Weave::on_ended(Step& step, const Operation& operation, bool done) {
  if (done && &operation == &desert_hub) retract(step, deserted_);
  if (done || &operation != &flip_edges || degree() == 0 || !std::exchange(may_retry_, false))
    return;
  ask_for_flip(step, random().pick(neighbours().peers()));
}

/// A neighbour above k hands edges on by shifts. A dial would take the place that a shift could
/// fill, and the surplus would then wait for a trim, which needs one of the few triangles.
bool Weave::expects_an_edge() const {
  return std::ranges::any_of(neighbours().peers(),
                             [&](const Peer& peer) { return peer.degree > k(); });
}

/// Below k: link to j's neighbour of lowest degree.
void Weave::mend(Step& step, const PeerList& j) {
  if (outlook().most >= k()) return;
  if (const auto s = neediest_stranger(j)) propose(step, Plan(mend_edge, id()).add(id(), s->id));
}

/// Both are above k and share a neighbour: cut i–j.
bool Weave::trim(Step& step, const PeerList& j) {
  if (outlook().least <= k() || j.degree <= k()) return false;
  const auto common =
      random().pick_if(j.peers, [&](const Peer& peer) { return neighbours().contains(peer.id); });
  if (!common) return false;
  propose(step, triangle_cut_plan(trim_edge, id(), j.from, common->id)
                    .at_least(id(), k() + 1)
                    .at_least(j.from, k() + 1));
  return true;
}

/// j is above k, and its neighbour s has a lower degree: replace i–j by i–s.
bool Weave::shift(Step& step, const PeerList& j) {
  if (j.degree <= k()) return false;
  const auto s = neediest_stranger(j);
  if (!s || s->degree >= j.degree) return false;
  propose(step, move_plan(shift_edge, id(), j.from, s->id)
                    .at_least(j.from, std::max(k(), s->degree) + 1)
                    .at_most(s->id, j.degree - 1));
  return true;
}

/// i and j exchange a neighbour each that the other lacks.
void Weave::flip(Step& step, const PeerList& j) { exchange(step, flip_edges, j, 0); }

/// A flip that links j to i's other neighbour above k, so that the two can trim.
bool Weave::introduce(Step& step, const PeerList& j) {
  return j.degree > k() && exchange(step, introduce_pair, j, k() + 1);
}

bool Weave::exchange(Step& step, const Operation& operation, const PeerList& j, Degree least_of_a) {
  const auto a = random().pick_if(neighbours().peers(), [&](const Peer& peer) {
    return peer.degree >= least_of_a && peer.id != j.from && !contains(j.peers, peer.id);
  });
  const auto b = random().pick_if(j.peers, [&](const Peer& peer) { return is_stranger(peer.id); });
  if (a && b) propose(step, swap_plan(operation, id(), j.from, a->id, b->id));
  return a && b;
}

std::optional<Peer> Weave::neediest_stranger(const PeerList& j) {
  // A liar would claim to be the neediest. Those that really are below k mend themselves.
  const Degree least = auditor_ ? k() : 0;
  return pick_lowest(
      random(), j.peers,
      [&](const Peer& peer) {
        return peer.degree == unknown_degree ? k() : std::max(peer.degree, least);
      },
      [&](const Peer& peer) { return is_stranger(peer.id) && !is_claimed(peer.id); });
}

}  // namespace rewire::protocols
