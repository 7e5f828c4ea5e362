// A protocol and a workload as a user wrote them for version 1.2.0, with every header that it
// installed. They must build and run unchanged with each later version.

#include <map>

#include <rewire/app/cli.hpp>
#include <rewire/formats/input_error.hpp>
#include <rewire/protocols/address_book.hpp>
#include <rewire/protocols/audit.hpp>
#include <rewire/protocols/cfor_reg.hpp>
#include <rewire/protocols/choices.hpp>
#include <rewire/protocols/common_messages.hpp>
#include <rewire/protocols/dashti.hpp>
#include <rewire/protocols/gossipsub.hpp>
#include <rewire/protocols/handshake.hpp>
#include <rewire/protocols/healer.hpp>
#include <rewire/protocols/heartbeat.hpp>
#include <rewire/protocols/hyparview.hpp>
#include <rewire/protocols/invariants.hpp>
#include <rewire/protocols/matching.hpp>
#include <rewire/protocols/message.hpp>
#include <rewire/protocols/neighbours.hpp>
#include <rewire/protocols/open_resets.hpp>
#include <rewire/protocols/plan.hpp>
#include <rewire/protocols/protocol.hpp>
#include <rewire/protocols/random.hpp>
#include <rewire/protocols/registry.hpp>
#include <rewire/protocols/sampling.hpp>
#include <rewire/protocols/settings.hpp>
#include <rewire/protocols/step.hpp>
#include <rewire/protocols/time.hpp>
#include <rewire/protocols/ufa_reg.hpp>
#include <rewire/protocols/weave.hpp>
#include <rewire/protocols/workloads/convergence.hpp>
#include <rewire/protocols/workloads/extremes.hpp>
#include <rewire/protocols/workloads/figures.hpp>
#include <rewire/protocols/workloads/flood.hpp>
#include <rewire/protocols/workloads/flood_meter.hpp>
#include <rewire/protocols/workloads/latencies.hpp>
#include <rewire/protocols/workloads/meter.hpp>
#include <rewire/protocols/workloads/options.hpp>
#include <rewire/protocols/workloads/push_sum.hpp>
#include <rewire/protocols/workloads/push_sum_meter.hpp>
#include <rewire/protocols/workloads/registry.hpp>
#include <rewire/protocols/workloads/seen_set.hpp>
#include <rewire/protocols/workloads/w_msr.hpp>
#include <rewire/protocols/workloads/w_msr_meter.hpp>
#include <rewire/protocols/workloads/workload.hpp>
#include <rewire/protocols/yazicioglu.hpp>
#include <rewire/run/metrics.hpp>
#include <rewire/run/options.hpp>
#include <rewire/run/run.hpp>
#include <rewire/run/scenario.hpp>

namespace {

using rewire::Time;

namespace overlay {

using namespace rewire::protocols;

struct Knock {
  static constexpr std::string_view name = "knock";
};

struct Welcome {
  static constexpr std::string_view name = "welcome";
};

constexpr Operation flip{"flip"};
constexpr Operation grow{"grow"};

/// Flips edges, and adds some up to a ceiling, by plans with a time limit. A joiner drops the edges
/// of its birth, and links to each contact only once that has answered its knock.
class Knocking : public HandshakeProtocol {
 public:
  explicit Knocking(const Birth& birth)
      : HandshakeProtocol(birth, Degrees::announced),
        ceiling_(static_cast<Degree>(settings().option<std::int64_t>("ceiling"))),
        pause_(settings().option<Time>("pause")),
        grows_(settings().option<bool>("grows")),
        prefers_poor_(settings().option<std::string>("partner") == "poorest") {
    limit_time(settings().option<Time>("patience"));
  }

 private:
  void greet_contacts(Step& step) override {
    for (const Peer& contact : draw_some(random(), neighbours().peers(), degree())) {
      unlink(step, contact.id);
      knocked_.push_back(contact.id);
      step.send(contact.id, Knock{});
    }
  }

  bool has_asked_for_edges() const override { return !knocked_.empty(); }

  void list_awaited(std::vector<AgentId>& peers) const override {
    HandshakeProtocol::list_awaited(peers);
    peers.insert(peers.end(), knocked_.begin(), knocked_.end());
  }

  void on_lost(Step& step, AgentId peer) override {
    HandshakeProtocol::on_lost(step, peer);
    erase_one(knocked_, peer);
  }

  void on_message(Step& step, const Message& message) override {
    if (message.as<Knock>()) {
      link_for_join(step, message.from);
      step.send(message.from, Welcome{});
    } else if (message.as<Welcome>()) {
      if (erase_one(knocked_, message.from)) link_for_join(step, message.from);
    } else {
      HandshakeProtocol::on_message(step, message);
    }
  }

  /// The dialler of a healed edge asks across it at once.
  void on_healed(Step& step, AgentId peer, Dialler dialler) override {
    if (dialler == Dialler::self && !awaits_list()) ask(step, peer);
  }

  void on_activation(Step& step, Time next_chance) override {
    deadline_ = next_chance;
    if (is_busy()) {
      ++step.skipped_activations;
    } else {
      step.wake_at(asks_at_ = step.now + pause_);
    }
  }

  void on_timer(Step& step) override {
    end_overdue(step);
    if (step.now != asks_at_ || is_busy()) return;
    const auto rank = [&](const Peer& peer) { return prefers_poor_ ? peer.degree : 0; };
    const auto is_free = [&](const Peer& peer) { return !is_claimed(peer.id); };
    if (const auto partner = pick_lowest(random(), neighbours().peers(), rank, is_free)) {
      ask(step, partner->id);
    }
  }

  std::uint32_t answer_with(AgentId /*asker*/, std::uint32_t /*topic*/) override {
    return static_cast<std::uint32_t>(spare_addresses().size());
  }

  void on_list(Step& step, const PeerList& j) override {
    if (step.now > deadline_) ++step.late_picks;
    step.audits += j.answer > 0 ? 1 : 0;
    if (!neighbours().contains(j.from)) return;
    const auto b =
        random().pick_if(j.peers, [&](const Peer& peer) { return is_stranger(peer.id); });
    if (!b) return;
    if (grows_ && degree() < k()) {
      return propose(step, Plan(grow, id()).add(id(), b->id).at_most(b->id, ceiling_));
    }
    const AgentId a = random().pick(neighbours().peers()).id;
    if (a == j.from || contains(j.peers, a) || wins_toss(id(), j.from, j.topic)) return;
    propose(step, swap_plan(flip, id(), j.from, a, b->id));
  }

  void on_ended(Step& /*step*/, const Operation& operation, bool done) override {
    if (&operation == &flip && done) ++flips_;
  }

  bool is_busy() const { return degree() == 0 || awaits_list() || leads_any(); }
  void ask(Step& step, AgentId peer) { ask_list(step, peer, flips_); }

  Degree ceiling_;
  Time pause_;
  bool grows_;
  bool prefers_poor_;
  std::vector<AgentId> knocked_;
  Time asks_at_ = rewire::never;
  Time deadline_ = rewire::never;
  std::uint32_t flips_ = 0;
};

void offer() {
  const auto above_k = [](const ProtocolSettings& settings) -> std::int64_t {
    return settings.k + 1;
  };
  const auto unless_below_k = [](const ProtocolSettings& settings) -> std::string {
    return settings.option<std::int64_t>("ceiling") < settings.k ? "at least k" : "";
  };
  const auto unless_growing = [](const ProtocolSettings& settings) -> std::string {
    return settings.option<bool>("grows") ? "" : "without grows";
  };
  register_protocol(
      {.name = "knocking",
       .make = make<Knocking>,
       .options = {
           {.name = "pause", .fallback = Rounds{0.5}, .meaning = "The wait before it asks."},
           {.name = "patience", .fallback = Rounds{2}, .meaning = "A plan's time limit."},
           {.name = "grows", .fallback = true, .meaning = "Whether it adds edges."},
           {.name = "partner",
            .fallback = std::string("any"),
            .meaning = "Which neighbour it asks.",
            .choices = {"any", "poorest"}},
           {.name = "ceiling",
            .fallback = std::int64_t{0},
            .meaning = "The most that a new edge brings its far end to.",
            .least = 0,
            .most = 100,
            .fallback_for = above_k,
            .objection = unless_below_k,
            .idle = unless_growing}}});
}

}  // namespace overlay

namespace traffic {

using namespace rewire::workloads;

struct Notice {
  static constexpr std::string_view name = "notice";
  std::uint64_t serial;
  Real issued;
};

/// Floods each request. An agent holds a notice back for a while before it passes it on.
class Relay : public Workload {
 public:
  explicit Relay(const Birth& birth)
      : random_(birth.random),
        hold_(birth.options->get<Time>("hold")),
        chance_(birth.options->get<double>("chance")) {}

  void on_request(Turn& turn, std::uint64_t serial) override {
    seen_.insert(serial);
    turn.send_to_neighbours(Notice{serial, Real::of(rewire::to_seconds(turn.now()))});
  }

  void on_message(Turn& turn, const Message& message) override {
    const auto notice = message.as<Notice>();
    if (!notice || !seen_.insert(notice->serial)) return;
    if (held_.empty()) turn.wake_at(turn.now() + hold_);
    held_.push_back(*notice);
  }

  void on_timer(Turn& turn) override {
    for (const Notice& notice : held_) {
      for (const Peer& peer : turn.neighbours()) {
        if (random_.chance(chance_)) turn.send(peer.id, notice);
      }
    }
    held_.clear();
  }

  bool has_seen(std::uint64_t serial) const { return seen_.contains(serial); }

 private:
  rewire::Random random_;
  Time hold_;
  double chance_;
  SeenSet seen_{16};
  std::vector<Notice> held_;
};

class RelayMeter : public Meter {
 public:
  explicit RelayMeter(const Options& /*options*/) {}

  void joined(Time now, const Member& member) override { stepped(now, member, Call::tick); }
  void left(Time /*now*/, const Member& member) override { lacks_first_.erase(member.id); }
  void requested(Time /*now*/, const Member& /*member*/, std::uint64_t /*serial*/) override {
    ++requests_;
  }
  void receiving(Time now, const Member& member, const Message& message) override {
    const auto notice = message.as<Notice>();
    if (!notice || member.as<Relay>().has_seen(notice->serial)) return;
    waits_.add(now - rewire::from_seconds(notice->issued.value()));
    ++deliveries_;
  }
  void sent(const Member& /*from*/, const Member* to,
            const rewire::protocols::Content& /*content*/) override {
    ++sends_;
    to_the_gone_ += to == nullptr ? 1 : 0;
  }
  void stepped(Time now, const Member& member, Call /*call*/) override {
    lacks_first_[member.id] = member.as<Relay>().has_seen(0) ? 0 : 1;
    double lacking = 0;
    for (const auto& [id, lacks] : lacks_first_) lacking += lacks;
    first_spread_.follow(now, ratio(lacking, static_cast<double>(lacks_first_.size())));
  }

  Readings read(Time now) override {
    return {{"notices", {requests_}},
            {"copies_a_delivery", ratio(sends_, deliveries_)},
            {"median_wait", waits_.percentile(50)},
            {"time_to_first", first_spread_.time(now)}};
  }
  std::optional<std::string> broken() const override {
    if (deliveries_ > sends_) return "more notices came than were sent";
    return std::nullopt;
  }
  std::optional<std::string> warning() const override {
    if (to_the_gone_ > 0) return "some notices went to agents that had gone";
    return std::nullopt;
  }

 private:
  double requests_ = 0;
  double sends_ = 0;
  double deliveries_ = 0;
  std::uint64_t to_the_gone_ = 0;
  std::map<AgentId, int> lacks_first_;
  Latencies waits_;
  Convergence first_spread_{0};
};

void offer() {
  register_workload({.name = "relay",
                     .make = make<Relay>,
                     .pacing = Pacing::requests,
                     .options = {{.name = "hold",
                                  .fallback = rewire::protocols::Rounds{0.1},
                                  .meaning = "The wait before a notice is passed on."},
                                 {.name = "chance",
                                  .fallback = 1.0,
                                  .meaning = "The chance that it goes to each neighbour.",
                                  .least = 0,
                                  .most = 1}},
                     .make_meter = make_meter<RelayMeter>,
                     .figures = {{"notices", Scale::tally},
                                 {"copies_a_delivery"},
                                 {"median_wait", Scale::wait},
                                 {"time_to_first", Scale::wait}}});
}

}  // namespace traffic
}  // namespace

int main(int argc, char** argv) {
  overlay::offer();
  traffic::offer();
  return rewire::app::main(argc, argv);
}
