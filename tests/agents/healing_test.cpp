#include <algorithm>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "protocols/registry.hpp"
#include "run.hpp"
#include "tests/agents/observer/own_protocols.hpp"

namespace rewire::test {
namespace {

std::string healing_scenario(const std::string& name) {
  return read_file(source_dir() / "scenarios/healing" / (name + ".toml"));
}

const Overrides repairers = {"protocol.name=weave", "protocol.name=ufa-reg"};

TEST_CASE("healing brings 98% of the survivors of an 85% crash together within 60 rounds") {
  const std::string scenario = healing_scenario("mass-failure");
  for (const std::string& protocol : repairers) {
    const TestRun run(scenario, {protocol, "observe.resolution=false"});
    CHECK(run.figure("nodes") == 300);
    CHECK(run.figure("largest_component") >= 294);
  }
  CHECK(TestRun(scenario, {"healing.addresses=0", "observe.resolution=false"})
            .figure("largest_component") < 100);
}

TEST_CASE("after a partition of 30 time-outs, healing makes one component, above the bound") {
  const std::string scenario = healing_scenario("partition");
  for (const std::string& protocol : repairers) {
    const TestRun run(scenario, {protocol, "observe.verify=true"});
    CHECK(run.samples("components").at(109) == 2);
    CHECK(run.samples("min_degree").at(109) >= 5);
    CHECK(run.figure("components") == 1);
    CHECK(run.figure("events_unrecovered") == 0);
    CHECK(run.figure("max_degree") <= 6);
  }
  CHECK(TestRun(scenario, {"healing.addresses=0"}).figure("components") > 1);
}

TEST_CASE("a partition that outlasts healing.forget_after stays") {
  const TestRun run(healing_scenario("partition"),
                    {"protocol.name=ufa-reg", "healing.forget_after=40"});
  CHECK(run.figure("components") == 2);
}

constexpr std::string_view idle_overlay = R"(
topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 5 }
healing = { addresses = 10 }
observe = { every = 100 }
stop = { rounds = 600 }
event = [{ kind = "crash", at = 150, fraction = 0.3 }])";

TEST_CASE("healing is silent before a crash and after it, and its traffic is counted by type") {
  for (const std::string& model : both_models) {
    const TestRun run(idle_overlay, {model});
    const std::vector<double> messages = run.samples("messages");
    CHECK(run.samples("actions").at(1) == 0);
    CHECK(messages.at(1) == 100 * 12 * 2);
    CHECK(messages.at(2) > messages.at(1));
    CHECK(messages.back() == messages.at(2));
    CHECK(run.figure("min_degree") >= 5);
    CHECK(run.summary()["message_types"]["dial-accept"]["messages"] == run.figure("actions"));
  }
}

TEST_CASE("with heartbeats the dead are redialled, until they are forgotten") {
  const auto redials_by = [](const std::string& round) {
    const TestRun run(idle_overlay,
                      {"network.model=delay", "detection.kind=heartbeat", "stop.rounds=" + round});
    return run.summary()["message_types"]["redial"]["messages"].get<double>();
  };
  const double in_the_end = redials_by("900");
  CHECK(redials_by("300") < in_the_end);
  CHECK(redials_by("500") == in_the_end);
}

TEST_CASE("false suspicions do not make healing add edges without end") {
  const TestRun run(idle_overlay, {"network.model=delay", "detection.kind=heartbeat",
                                   "network.loss=0.3", "event=unset", "stop.rounds=300"});
  CHECK(run.figure("false_suspicions") > 1000);
  CHECK(run.figure("mean_degree") <= 7.5);
}

double greatest_sample(const TestRun& run, std::string_view column) {
  return std::ranges::max(run.samples(column));
}

/// Faults that go on for the whole run, each of which gives healing edges to add.
const std::vector<Overrides> endless_faults = {
    {"event=[{kind='attack', target='random', every=1, duration=0.5}]"},
    {"event=[{kind='attack', target='degree', every=9, count=15, duration=5}]"},
    {"event=[{kind='churn', session_mean=25}]"},
    {"event=[{kind='partition', every=18, duration=8}]", "detection.kind=heartbeat"},
    {"event=[{kind='partition', every=11, duration=5, fraction=0.1}]", "detection.kind=heartbeat"},
    {"network.loss=0.25", "detection.kind=heartbeat", "detection.timeout=2"}};

/// Runs 30 agents from a regular graph of that degree, and holds every sample to the bound.
void check_healing_is_bounded(Overrides settings, int degree) {
  settings.push_back(fmt::format("topology.degree={}", degree));
  INFO(fmt::format("{}", fmt::join(settings, " ")));
  const TestRun run(R"(
topology = { kind = "regular", nodes = 30 }
network = { model = "delay" }
healing = { addresses = 20 }
observe = { every = 1.7, resolution = false }
stop = { rounds = 120 })",
                    settings);
  CHECK(greatest_sample(run, "mean_degree") <= 1.5 * degree);
  CHECK(greatest_sample(run, "max_degree") <= 2 * degree + 8);
}

TEST_CASE("under faults without end, healing keeps the mean degree within 1.5 times k") {
  const std::uint64_t passes = from_environment("REWIRE_HEALING_PASSES", 1);
  // It knows nothing of healing, and has joins of its own.
  protocols::register_protocol({.name = "users-own", .make = protocols::make<own::Caller>});
  Random random(1);
  for (std::size_t at = 0; at < passes * endless_faults.size(); ++at) {
    for (const std::string name : {"cfor-reg", "ufa-reg", "none", "dashti", "yazicioglu", "weave",
                                   "hyparview", "gossipsub", "users-own"}) {
      const int k = 3 + static_cast<int>(random.below(4));
      Overrides settings = endless_faults[at % endless_faults.size()];
      settings.insert(settings.end(), {seeded(random.below(1000)), "protocol.name=" + name,
                                       fmt::format("protocol.k={}", k)});
      // Its own rules would let the mesh grow to 12.
      if (name == "gossipsub") settings.push_back(fmt::format("protocol.d_high={}", k + 1));
      if (random.chance(0.3)) settings.emplace_back("detection.kind=heartbeat");
      check_healing_is_bounded(settings, k);
    }
  }
}

TEST_CASE("where no rule aims at k, healing goes by the start graph's mean degree") {
  for (const std::string name : {"none", "yazicioglu"}) {
    for (Overrides settings : {endless_faults[0], endless_faults[1], endless_faults[3]}) {
      settings.insert(settings.end(), {"protocol.name=" + name, "protocol.k=12"});
      check_healing_is_bounded(settings, 4);
    }
  }
  const TestRun dense(idle_overlay, {"network.model=delay", "topology.degree=12"});
  CHECK(dense.figure("mean_degree") >= 12);
}

TEST_CASE("stallers and victims that return make no hub under weave") {
  const TestRun run(R"(
topology = { kind = "regular", nodes = 100 }
protocol = { name = "weave", k = 6, shuffle = 0.1 }
network = { model = "delay" }
healing = { addresses = 30 }
liars = { share = 0.05, behaviour = "stall" }
observe = { resolution = false }
stop = { rounds = 500 }
event = [{ kind = "attack", target = "random", every = 1, duration = 0.5 }])");
  CHECK(greatest_sample(run, "max_degree") <= 12);
}

TEST_CASE("under churn with healing, weave's mean degree stays within a tenth of k") {
  for (const std::string detection : {"heartbeat", "reset"}) {
    const TestRun run(R"(
topology = { kind = "regular", nodes = 300 }
protocol = { name = "weave", k = 8 }
network = { model = "delay", latency = ["10ms", "100ms"] }
healing = { addresses = 30 }
observe = { every = 1, resolution = false }
stop = { rounds = 60 }
event = [{ kind = "churn", at = 10, session = "pareto", session_mean = 100, session_shape = 1.5 }])",
                      {"detection.kind=" + detection});
    for (const double mean : run.samples("mean_degree")) CHECK(std::abs(mean - 8) <= 0.8);
  }
}

TEST_CASE("a partition heals in a graph that is far denser than k") {
  const TestRun run(healing_scenario("partition"),
                    {"protocol.name=cfor-reg", "protocol.k=3", "topology.degree=20",
                     "topology.nodes=60", "event.0.duration=10", "stop.rounds=50"});
  CHECK(run.samples("edges_down").at(29) == 0);
  CHECK(run.figure("components") == 1);
}

TEST_CASE("a key that contradicts another is refused, and one without effect is warned of") {
  const auto says = [](Overrides overrides, int status, const std::string& text) {
    overrides.insert(overrides.end(), {"stop.rounds=1", "event=unset"});
    const TestRun run(idle_overlay, overrides);
    CHECK_MESSAGE((run.finished().status == status && run.says(text)), text, ": ",
                  run.finished().err);
  };
  const std::string gossipsub = "protocol.name=gossipsub";
  says({"healing.addresses=-1"}, 2, "healing.addresses must be a whole number from 0 to 1000");
  says({"healing.backoff=2"}, 0, "healing.backoff has no effect without detection.kind");
  says({"healing.addresses=0", "healing.forget_after=9"}, 0,
       "no effect with healing.addresses = 0");
  says({"detection.kind=heartbeat", "healing.backoff=1h"}, 2, "shorter than healing.forget_after");
  says({gossipsub, "protocol.d_low=6"}, 2, "protocol.d_low must be at most protocol.k (5)");
  says({gossipsub, "protocol.d_high=4"}, 2, "protocol.d_high must be at least protocol.k (5)");
  says({gossipsub, "protocol.d_out=3"}, 2, "protocol.d_out must be below protocol.d_low");
  says({gossipsub, "protocol.version=v1.0", "protocol.backoff=5"}, 0, "backoff has no effect");
  says({"protocol.name=hyparview", "protocol.passive_walk=7"}, 2, "at most protocol.active_walk");
}

}  // namespace
}  // namespace rewire::test
