// Under heartbeats an agent knows of a failure only by silence.

#include <algorithm>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "protocols/random.hpp"
#include "run.hpp"

namespace rewire::test {
namespace {

/// A seed draws the settings of a run without events.
Overrides drawn_heartbeat_run(const std::string& protocol, std::uint64_t seed) {
  Random random(seed);
  Overrides drawn = {seeded(seed), "protocol.name=" + protocol};
  const auto draw = [&](const std::string& key, const std::vector<std::string>& values) {
    drawn.push_back(key + "=" + random.pick(values));
  };
  draw("healing.addresses", {"0", "8"});
  draw("detection.timeout", {"1.5", "3"});
  draw("network.loss", {"0", "0.1"});
  draw("network.jitter", {"0s", "100ms"});
  if (protocol == "weave") {
    draw("protocol.audit", {"0", "1", "1"});
    draw("protocol.handshake_timeout", {"0", "2"});
  }
  if (random.chance(0.5)) {
    drawn.emplace_back("liars.share=0.2");
    draw("liars.behaviour", {"eclipse", "eclipse", "stall"});
  }
  return drawn;
}

/// The messages between agents that are not among `lost`, in an order that no tie can change.
std::vector<std::string> survivors_trace(const TestRun& run, const std::vector<std::string>& lost) {
  std::vector<std::string> lines;
  const double end = run.figure("time");
  for (const TracedMessage& one : run.trace_to_the_end()) {
    if (std::ranges::count(lost, one.from) + std::ranges::count(lost, one.to) > 0) continue;
    const double arrival = std::min(one.delivered.value_or(-1), end);
    lines.push_back(fmt::format("{:015.9f} {} {} {} {} {}", one.sent, one.from, one.to, one.type,
                                one.bytes, arrival));
  }
  std::ranges::sort(lines);
  return lines;
}

void check_crash_is_as_partition(Overrides settings) {
  constexpr std::string_view scenario = R"(
topology = { kind = "regular", nodes = 20 }
protocol = { k = 4 }
network = { model = "delay", latency = ["5ms", "200ms"] }
detection = { kind = "heartbeat" }
observe = { trace = true, resolution = false }
stop = { rounds = 24 })";
  INFO(fmt::format("{}", fmt::join(settings, " ")));
  settings.emplace_back("event=[{kind='partition', at=6.5, fraction=0.4, duration=1000}]");
  const TestRun cut(scenario, settings);
  const std::vector<std::string> lost = cut.events().at(0).agents;
  REQUIRE(lost.size() == 8);
  settings.back() =
      fmt::format("event=[{{kind='crash', at=6.5, ids=['{}']}}]", fmt::join(lost, "','"));
  const auto after_cut = survivors_trace(cut, lost);
  const auto after_crash = survivors_trace(TestRun(scenario, settings), lost);
  REQUIRE(after_cut.size() > 100);
  const auto [one, other] = std::ranges::mismatch(after_cut, after_crash);
  CHECK((one == after_cut.end() ? "" : *one) == (other == after_crash.end() ? "" : *other));
}

TEST_CASE("under heartbeats survivors act alike after a crash and an endless partition") {
  const std::uint64_t seeds = from_environment("REWIRE_HEARTBEAT_SEEDS", 2);
  std::uint64_t seed = 0;
  for (const std::string name :
       {"cfor-reg", "ufa-reg", "none", "dashti", "yazicioglu", "weave", "hyparview", "gossipsub"}) {
    for (std::uint64_t left = name == "weave" ? 3 * seeds : seeds; left > 0; --left) {
      check_crash_is_as_partition(drawn_heartbeat_run(name, ++seed));
    }
  }
}

// A message to a dead host takes its time on the sender's link, and one that a partition holds does
// not. On links this wide that time is nothing.
TEST_CASE("the same holds on the flow model, where no link holds a message up") {
  std::uint64_t seed = 0;
  for (const std::string protocol : {"weave", "hyparview", "ufa-reg"}) {
    Overrides settings = drawn_heartbeat_run(protocol, ++seed);
    settings.insert(settings.end(), {"network.model=flow", "network.bandwidth=1000000Gbps"});
    check_crash_is_as_partition(settings);
  }
}

TEST_CASE("the dead that an agent has reset do not make it look crowded to an audit") {
  const TestRun run(R"(
topology = { kind = "regular", nodes = 60 }
protocol = { name = "weave", k = 6, audit = 1 }
network = { model = "delay" }
detection = { kind = "heartbeat" }
observe = { every = 50, resolution = false }
stop = { rounds = 150 }
event = [{ kind = "attack", target = "random", at = 5, every = 2, until_nodes = 20 }])");
  // Each survivor has given up several peers by round 100. It flips only with one that passes.
  const std::vector<double> actions = run.samples("actions");
  CHECK(actions.at(3) - actions.at(2) > 4 * 50);
  CHECK(run.figure("wrong_bans") == 0);
}

}  // namespace
}  // namespace rewire::test
