// Messages in any order that keeps each pair's, and activations at any time.

#include <doctest/doctest.h>

#include "protocols/cfor_reg.hpp"
#include "rig.hpp"
#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

enum class Faults : std::uint8_t { none, some, with_joins_and_healing, with_forgotten_resets };

/// A random tree with a few more edges: sparse, so that most cuts would matter.
Setup random_setup(const protocols::ProtocolInfo& info, Random& random) {
  const std::size_t size = 4 + random.below(5);
  const double extra_edges = 0.15 * static_cast<double>(random.below(3));
  std::string edges;
  for (std::size_t node = 1; node < size; ++node) {
    const std::size_t parent = random.below(node);
    for (std::size_t other = 0; other < node; ++other) {
      if (other != parent && !random.chance(extra_edges)) continue;
      edges.append(std::to_string(other)).append("-").append(std::to_string(node)).append(" ");
    }
  }
  Setup setup{info, edges, static_cast<protocols::Degree>(2 + random.below(3)), random.uniform()};
  if (info.matches_picks) setup.options["window"] = Time(period * (1 + random.below(8)) / 8);
  if (info.owns_edges) {
    setup.options["guards"] = random.chance(0.7);
    setup.options["repair"] = std::string(random.chance(0.5) ? "in-turn" : "at-once");
  }
  if (info.name == "gossipsub") {
    setup.options["version"] = std::string(random.chance(0.5) ? "v1.0" : "v1.1");
    setup.options["d_low"] = setup.options["d_high"] = std::int64_t{setup.k};
    setup.options["backoff"] = Time(period * random.below(3));
    setup.options["backoff_slack"] = Time{};
  }
  if (info.name == "weave" && random.chance(0.6)) {
    setup.options["audit"] = random.chance(0.5) ? 1.0 : 0.0;
    setup.options["handshake_timeout"] = Time(period * random.below(12) / 8);
  }
  setup.seed = random();
  return setup;
}

/// The agent resets so many that never answer, and so long ago, that it forgets its earlier resets.
void forget_resets(Rig& rig, unsigned agent) {
  rig.step(agent, [](protocols::Protocol& machine, protocols::Step& step) {
    const AgentId nobody{1000};
    for (std::size_t left = protocols::OpenResets::always_kept; left > 0; --left) {
      machine.reset(step, nobody);
    }
    machine.review_resets(step.now + 1000 * period, period);
    machine.deliver(step, {protocols::Content::of(protocols::messages::Gone{}), nobody, {}});
    std::erase_if(step.outgoing, [&](const protocols::Step::Outgoing& message) {
      return std::ranges::count(step.receivers(message), nobody) > 0;
    });
  });
}

struct Verdict {
  std::string broken;
  int actions = 0;
};

Verdict play_at_random(const protocols::ProtocolInfo& info, std::uint64_t seed, Faults faults) {
  Random random(seed);
  Setup setup = random_setup(info, random);
  const bool heals = faults >= Faults::with_joins_and_healing;
  if (heals) setup.healing = {.addresses = 1 + random.below(6), .backoff = period / 8};
  Rig rig(setup);
  const double delivery = 0.5 + 0.45 * random.uniform();
  // Often far more than one activation a period, so that operations meet.
  const Time between_activations = period / rig.size() / (1 + random.below(8));
  const std::size_t burst = 1 + random.below(2 * rig.size());
  // A channel that stalls for long lets whole operations overtake its messages.
  Rig::Channel stalled;
  for (int move = 0; move < 600; ++move) {
    const auto any_agent = [&] { return static_cast<unsigned>(random.below(rig.size())); };
    const auto channels = rig.busy_channels();
    if (!channels.empty() && random.chance(delivery)) {
      const Rig::Channel channel = random.pick(channels);
      if (random.chance(0.02)) stalled = channel;
      if (channel != stalled) rig.deliver(channel.first, channel.second);
    } else if (heals && random.chance(0.01)) {
      rig.join({any_agent()});
    } else if (faults != Faults::none && random.chance(0.04)) {
      const unsigned agent = any_agent();
      const unsigned peer = any_agent();
      agent == peer ? rig.crash(agent) : rig.suspect(agent, peer);
      if (faults == Faults::with_forgotten_resets) forget_resets(rig, agent);
    } else {
      for (std::size_t left = 1 + random.below(burst); left > 0; --left) rig.activate(any_agent());
      rig.pass(between_activations);
    }
    if (faults == Faults::none && info.keeps_connected && !rig.is_connected()) return {"split"};
  }
  return {rig.broken_at_rest(), rig.actions()};
}

std::uint64_t property_seeds() { return from_environment("REWIRE_PROPERTY_SEEDS", 1000); }

void check_all_protocols(Faults faults, std::uint64_t seeds = property_seeds()) {
  for (const protocols::ProtocolInfo& info : protocols::known_protocols()) {
    CAPTURE(info.name);
    int actions = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      CAPTURE(seed);
      const Verdict verdict = play_at_random(info, seed, faults);
      REQUIRE(verdict.broken == "");
      actions += verdict.actions;
    }
    CHECK((actions > 500) == (info.name != "none" || faults >= Faults::with_joins_and_healing));
  }
}

TEST_CASE("in any order: connected throughout where promised, and in agreement at the end") {
  check_all_protocols(Faults::none);
}

TEST_CASE("in any order, with crashes and false suspicions: in agreement at the end") {
  check_all_protocols(Faults::some);
}

TEST_CASE("in any order, with those faults, joins and healing: in agreement at the end") {
  check_all_protocols(Faults::with_joins_and_healing);
}

TEST_CASE("in any order, with resets that are forgotten before their answer: the same") {
  check_all_protocols(Faults::with_forgotten_resets, property_seeds() / 4);
  // With this seed an agent loses a peer to which it has two requests open.
  CHECK(play_at_random(*protocols::find_protocol("ufa-reg"), 1240, Faults::with_forgotten_resets)
            .broken == "");
}

/// CFOR-REG that locks the edges it changes, but not the paths that replace them.
struct CarelessCforReg : protocols::CforReg {
  using CforReg::CforReg;
  bool conflicts(protocols::Role held, protocols::Role wanted) const override {
    return held != protocols::Role::keep && wanted != protocols::Role::keep;
  }
};

TEST_CASE("with the lock broken on purpose, the same test finds a split") {
  protocols::ProtocolInfo careless = protocols::CforReg::info();
  careless.make = protocols::make<CarelessCforReg>;
  int splits = 0;
  for (std::uint64_t seed = 0; seed < property_seeds(); ++seed) {
    splits += play_at_random(careless, seed, Faults::none).broken == "split" ? 1 : 0;
  }
  CHECK(splits > 0);
}

}  // namespace
}  // namespace rewire::test
