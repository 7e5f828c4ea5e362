#include "gossipsub.hpp"

#include <algorithm>
#include <string>

#include "sampling.hpp"

namespace rewire::protocols {

namespace {

constexpr Operation graft_peer{"graft"};
constexpr Operation prune_peer{"prune"};

constexpr std::int64_t most_exchanged = 1000;

/// The published marks are for D = 6. They serve for any k between them, and are else scaled to k.
GossipSub::Marks default_marks(Degree k) {
  constexpr GossipSub::Marks published{4, 12, 2};
  if (published.low <= k && k <= published.high) return published;
  return {(2 * k + 2) / 3, 2 * k, k / 3};
}

Degree degree_option(const ProtocolSettings& settings, const std::string& key) {
  return static_cast<Degree>(settings.option<std::int64_t>(key));
}

/// D_out must be below D_low, and at most D/2.
Degree most_d_out(const ProtocolSettings& settings) {
  if (!settings.options.contains("d_low")) return settings.k / 2;
  return std::min(degree_option(settings, "d_low") - 1, settings.k / 2);
}

/// The Go implementation sends 16 addresses, and the specification advises more than D_high.
std::int64_t default_peer_exchange(const ProtocolSettings& settings) {
  const Degree high = settings.options.contains("d_high") ? degree_option(settings, "d_high") : 0;
  return std::clamp<std::int64_t>(high + 1, 16, most_exchanged);
}

bool is_v1_0(const ProtocolSettings& settings) {
  return settings.options.contains("version") && settings.option<std::string>("version") == "v1.0";
}

std::string idle_in_v1_0(const ProtocolSettings& settings) {
  return is_v1_0(settings) ? "with protocol.version = \"v1.0\"" : "";
}

std::string demand(bool met, const std::string& what, Degree limit) {
  return met ? "" : what + " (" + std::to_string(limit) + ")";
}

std::vector<Option> mark_options() {
  using Settings = const ProtocolSettings&;
  constexpr double most = 1'000'000;
  Option low{"d_low", std::int64_t{4}, "Below this it grafts up to D.", 1, most};
  low.fallback_for = [](Settings s) -> std::int64_t { return default_marks(s.k).low; };
  low.objection = [](Settings s) {
    return demand(degree_option(s, "d_low") <= s.k, "at most protocol.k", s.k);
  };
  Option high{"d_high", std::int64_t{12}, "Above this it prunes down to D.", 1, most};
  high.fallback_for = [](Settings s) -> std::int64_t { return default_marks(s.k).high; };
  high.objection = [](Settings s) {
    return demand(degree_option(s, "d_high") >= s.k, "at least protocol.k", s.k);
  };
  Option out{"d_out", std::int64_t{2}, "The outbound peers that it keeps in its mesh.", 0, most};
  out.fallback_for = [](Settings s) -> std::int64_t {
    return std::min(default_marks(s.k).out, most_d_out(s));
  };
  out.objection = [](Settings s) {
    return demand(degree_option(s, "d_out") <= most_d_out(s),
                  "below protocol.d_low and at most half of protocol.k, so at most", most_d_out(s));
  };
  out.idle = idle_in_v1_0;
  return {low, high, out};
}

/// The peers that it knows at first need not be in its mesh.
Birth with_first_mesh(Birth birth) {
  const ProtocolSettings& settings = *birth.settings;
  if (birth.joining || settings.option<std::string>("mesh") == "empty") birth.neighbours = {};
  return birth;
}

}  // namespace

ProtocolInfo GossipSub::info() {
  std::vector<Option> options = {
      {.name = "version",
       .fallback = std::string("v1.1"),
       .meaning = "v1.0 has no outbound quota, back-off or peer exchange, and refuses no graft.",
       .choices = {"v1.0", "v1.1"}},
      {.name = "mesh",
       .fallback = std::string("topology"),
       .meaning = "The mesh at the start. Either way the topology says who knows whom.",
       .choices = {"topology", "empty"}}};
  for (const Option& mark : mark_options()) options.push_back(mark);
  options.push_back({.name = "backoff",
                     .fallback = Rounds{60},
                     .meaning = "After a prune, how long both ends refuse each other's grafts.",
                     .idle = idle_in_v1_0});
  options.push_back({.name = "backoff_slack",
                     .fallback = Rounds{2},
                     .meaning = "How much longer they wait before they graft.",
                     .idle = idle_in_v1_0});
  options.push_back({.name = "peer_exchange",
                     .fallback = std::int64_t{16},
                     .meaning = "The most addresses in a prune for a full mesh.",
                     .least = 0,
                     .most = most_exchanged,
                     .fallback_for = default_peer_exchange,
                     .idle = idle_in_v1_0});
  return {.name = "gossipsub", .make = make<GossipSub>, .options = options, .aim = DegreeAim::k};
}

GossipSub::GossipSub(const Birth& birth)
    : Protocol(with_first_mesh(birth)),
      is_v1_1_(!is_v1_0(settings())),
      marks_{degree_option(settings(), "d_low"), degree_option(settings(), "d_high")},
      is_newcomer_(birth.joining) {
  if (is_v1_1_) {
    marks_.out = degree_option(settings(), "d_out");
    backoff_ = settings().option<Time>("backoff");
    slack_ = settings().option<Time>("backoff_slack");
    exchanged_ = degree_option(settings(), "peer_exchange");
  }
  for (const AgentId peer : birth.neighbours) know(peer);
  for (const AgentId peer : birth.owned) know(peer).outbound = true;
}

/// A joiner has dialled all its contacts, and grafts up to D of them at once.
void GossipSub::greet_contacts(Step& step) {
  keep_joining(step);
  for (const KnownPeer& peer : known_) {
    if (is_stranger(peer.id)) step.send(peer.id, Connect{});
  }
}

/// If all of those refuse it or are dead, it goes on to peers that it has not tried.
void GossipSub::keep_joining(Step& step) {
  if (!is_newcomer_ || degree() > 0) return;
  const auto untried = [](const KnownPeer& peer) { return !peer.backoff_ends; };
  for (const AgentId peer : candidates(step.now, k(), untried)) {
    link_for_join(step, peer);
    step.send(peer, JoinersGraft{});
  }
}

void GossipSub::on_activation(Step& step, Time /*next_chance*/) {
  if (degree() < marks().low) graft_up_to_d(step);
  if (degree() > marks().high) prune_down_to_d(step);
  if (degree() >= marks().low) fill_outbound_quota(step);
}

/// Step 1 of a heartbeat: below D_low, it grafts random peers.
void GossipSub::graft_up_to_d(Step& step) {
  const auto any = [](const KnownPeer& /*peer*/) { return true; };
  for (const AgentId peer : candidates(step.now, k() - degree(), any)) graft(step, peer);
}

/// Step 2: a random D stay. If too few of them are outbound, outbound ones replace others.
void GossipSub::prune_down_to_d(Step& step) {
  std::vector<Peer> mesh = draw_some(random(), neighbours().peers(), degree());
  Degree outbound = 0;
  for (std::size_t at = 0; at < mesh.size() && outbound < marks().out; ++at) {
    if (know(mesh[at].id).outbound) std::swap(mesh[at], mesh[outbound++]);
  }
  for (const Peer& peer : std::span(mesh).subspan(k())) {
    step.began(prune_peer);
    step.ended(prune_peer, true, step.now);
    prune(step, peer.id, Exchange::peers);
  }
}

/// Step 3: it grafts outbound peers until it has D_out of them.
void GossipSub::fill_outbound_quota(Step& step) {
  Degree missing = marks().out;
  for (const Peer& peer : neighbours().peers()) {
    if (missing > 0 && know(peer.id).outbound) --missing;
  }
  if (missing == 0) return;
  const auto is_outbound = [](const KnownPeer& peer) { return peer.outbound; };
  for (const AgentId peer : candidates(step.now, missing, is_outbound)) graft(step, peer);
}

void GossipSub::on_message(Step& step, const Message& message) {
  const AgentId from = message.from;
  if (message.is<Graft>()) {
    on_graft(step, from, Cause::rule);
    // Its sender never hears of a success, so it is counted here.
    step.began(graft_peer);
    step.ended(graft_peer, neighbours().contains(from), step.now);
  } else if (message.is<JoinersGraft>()) {
    on_graft(step, from, Cause::join);
  } else if (const auto cut = message.as<Prune>()) {
    on_prune(step, from, cut->backoff, message.tail<AgentId>());
  } else if (message.is<PruneAck>()) {
    pruning_.erase(from);
  } else if (message.is<Connect>()) {
    know(from);
  }
}

void GossipSub::on_graft(Step& step, AgentId sender, Cause cause) {
  if (neighbours().contains(sender) || pruning_.contains(sender)) return;
  const KnownPeer peer = know(sender);
  if (peer.backoff_ends > step.now) return prune(step, sender, Exchange::none);
  if (is_v1_1_ && degree() >= marks().high && !peer.outbound) {
    return prune(step, sender, Exchange::peers);
  }
  if (cause == Cause::join) return link_for_join(step, sender);
  link(step, {sender});
  is_newcomer_ = false;
}

/// It drops the edge, keeps the back-off, and dials the addresses that are new to it.
void GossipSub::on_prune(Step& step, AgentId sender, Time backoff,
                         std::span<const AgentId> exchanged) {
  step.send(sender, PruneAck{});
  unlink(step, sender);
  know(sender).backoff_ends = step.now + backoff;
  for (const AgentId peer : exchanged) {
    if (peer == id() || knows(peer)) continue;
    know(peer, Dialler::self);
    step.send(peer, Connect{});
  }
  keep_joining(step);
}

void GossipSub::on_lost(Step& step, AgentId peer) {
  if (knows(peer)) known_.erase(place_of(peer));
  pruning_.erase(peer);
  keep_joining(step);
}

void GossipSub::on_healed(Step& /*step*/, AgentId peer, Dialler dialler) {
  know(peer).outbound = dialler == Dialler::self;
}

void GossipSub::graft(Step& step, AgentId peer) {
  link(step, {peer});
  step.send(peer, Graft{});
}

void GossipSub::prune(Step& step, AgentId peer, Exchange exchange) {
  unlink(step, peer);
  pruning_.insert(peer);
  know(peer).backoff_ends = step.now + backoff_;
  std::vector<AgentId> others;
  if (exchange == Exchange::peers && exchanged_ > 0) {
    for (const KnownPeer& other : draw_some(random(), known_, exchanged_ + 1)) {
      if (other.id != peer && others.size() < exchanged_) others.push_back(other.id);
    }
  }
  step.send(peer, Prune{backoff_}, std::span<const AgentId>(others));
}

template <class Test>
std::vector<AgentId> GossipSub::candidates(Time now, std::size_t count, Test passes) {
  std::vector<AgentId> fit;
  for (const KnownPeer& peer : known_) {
    if (is_stranger(peer.id) && peer.backoff_ends <= now - slack_ && !pruning_.contains(peer.id) &&
        !is_resetting(peer.id) && passes(peer)) {
      fit.push_back(peer.id);
    }
  }
  return draw_some(random(), fit, count);
}

/// An event may have set a k that the scenario's marks do not fit.
GossipSub::Marks GossipSub::marks() const {
  Marks fitting = marks_.low <= k() && k() <= marks_.high ? marks_ : default_marks(k());
  fitting.out = is_v1_1_ ? std::min(fitting.out, k() / 2) : 0;
  return fitting;
}

GossipSub::KnownPeer& GossipSub::know(AgentId peer, Dialler dialler) {
  const auto place = place_of(peer);
  if (place != known_.end() && place->id == peer) return *place;
  return *known_.insert(place, {peer, dialler == Dialler::self});
}

std::vector<GossipSub::KnownPeer>::iterator GossipSub::place_of(AgentId peer) {
  return std::ranges::lower_bound(known_, peer, {}, &KnownPeer::id);
}

bool GossipSub::knows(AgentId peer) {
  return std::ranges::binary_search(known_, peer, {}, &KnownPeer::id);
}

void GossipSub::list_awaited(std::vector<AgentId>& peers) const {
  peers.insert(peers.end(), pruning_.begin(), pruning_.end());
}

}  // namespace rewire::protocols
