#include <doctest/doctest.h>
#include <fmt/format.h>

#include "protocols/workloads/registry.hpp"
#include "results.hpp"
#include "tests/agents/platforms/platform_run.hpp"
#include "tests/agents/swarm.hpp"

namespace rewire::test {
namespace {

const std::string plain_flooding = R"(
topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 8 }
workload = { kind = "broadcast" }
network = { model = "delay" }
observe = { every = 1000, resolution = false, spectrum = false, report = false }
stop = { rounds = 100 })";

const std::string on_flow = "network.model=flow";

std::string cut_at_20(int duration) {
  return fmt::format("event=[{{kind='partition', at=20, duration={}}}]", duration);
}

std::string shaped(std::string_view kind, int nodes) {
  return fmt::format("topology={{kind='{}', nodes={}}}", kind, nodes);
}

double reliability_with(const Overrides& overrides) {
  return workload_figure(TestRun(plain_flooding, overrides), "reliability");
}

TEST_CASE("a copy that a partition holds past the deadline is a miss") {
  for (const Overrides& network : {Overrides{}, Overrides{on_flow}, Overrides{"network.loss=0.05"},
                                   Overrides{"topology.nodes=2000", "network.latency=80ms"},
                                   Overrides{"activation.period=10ms", "network.latency=1ms"}}) {
    INFO(fmt::format("{}", fmt::join(network, " ")));
    Overrides overrides = network;
    overrides.push_back(cut_at_20(1000));
    const TestRun endless(plain_flooding, overrides);
    CHECK(std::abs(workload_figure(endless, "reliability") - 0.6) < 0.01);
    CHECK(workload_figure(endless, "broadcasts_open") <= 3);
    overrides.back() = cut_at_20(60);
    const double healed = reliability_with(overrides);
    CHECK(healed > 0.69);
    CHECK(healed < 0.716);
  }
}

TEST_CASE("a fixed deadline forgives so much of a partition, unless the run ends amid it") {
  CHECK(reliability_with({cut_at_20(60), "workload.deadline=30.5"}) ==
        doctest::Approx(0.85).epsilon(0.005));
  CHECK(reliability_with({cut_at_20(60), "workload.deadline=61"}) == 1);
  CHECK(reliability_with({cut_at_20(1000), "workload.deadline=500"}) < 0.61);
}

TEST_CASE("the default deadline leaves an unhindered flood time to finish") {
  const std::vector<Overrides> networks = {
      {shaped("path", 2000)},
      {shaped("path", 100), "network.loss=0.4", "stop.rounds=500"},
      {shaped("path", 50), on_flow, "network.loss=0.2", "network.jitter=2s"},
      {shaped("path", 50),
       "event=[{kind='set', at=20, latency='3s'},"
       "{kind='set', at=40, latency='1ms', loss=0.2}]"},
      {shaped("ring", 600), "protocol.k=2",
       "event=[{kind='crash', at=20}, {kind='join', at=21, every=1, contacts=1}]"},
      {"network.latency=['0s', '10s']", "network.jitter=5s"},
      {"workload.size=10000000"},
      {on_flow, "workload.size=1000000", "workload.rate=0.1"},
      {on_flow, shaped("star", 300), "workload.size=100000", "workload.rate=0.03"},
      {on_flow, shaped("scale-free", 200), "workload.size=200000", "workload.rate=0.1"},
      {on_flow, "network.sharing=fair", "workload.size=500000", "workload.rate=0.1"},
      {on_flow, "protocol.name=weave", "network.latency=0s", "network.bandwidth=100kbps",
       "stop.rounds=20"}};
  for (const Overrides& network : networks) {
    INFO(fmt::format("{}", fmt::join(network, " ")));
    CHECK(reliability_with(network) == 1);
  }
}

TEST_CASE("links that carry next to nothing give a reliability of next to nothing") {
  for (const std::string& model : both_models) {
    const TestRun run(plain_flooding, {model, "network.bandwidth=1bps"});
    CHECK(workload_figure(run, "reliability") == 0);
    CHECK(workload_figure(run, "broadcasts") >= 99);
  }
  CHECK(reliability_with({on_flow, "network.bandwidth=1kbps"}) < 0.2);
  CHECK(reliability_with({"event=[{kind='set', at=20, loss=0.99}]"}) < 0.3);
}

/// Puts 20 agents on two hosts, with one link between those.
TestRun flooding_over(const std::string& link, Overrides overrides) {
  overrides.insert(overrides.end(), {"topology.nodes=20", "network.platform=platform.xml"});
  const std::string zone = zone_of("z", "Full", hosts("ab") + link + route_of("a", "b", "l"));
  return TestRun(plain_flooding, overrides,
                 {{"platform.xml", platform_of(zone)}, {"fading", "20 0.001\n"}});
}

TEST_CASE("a platform's link that dies costs the broadcasts what a partition does") {
  for (const std::string& model : both_models) {
    const TestRun run =
        flooding_over(link_of("l", "1MBps", "10ms", "bandwidth_file='fading'"), {model});
    CHECK(std::abs(workload_figure(run, "reliability") - 0.6) < 0.01);
  }
}

TEST_CASE("the default deadline allows for a payload on a platform's thin, shared link") {
  for (const std::string& model : both_models) {
    const TestRun run =
        flooding_over(link_of("l", "10kBps", "10ms"),
                      {model, "workload.size=30000", "workload.rate=0.002", "stop.rounds=3000"});
    CHECK(workload_figure(run, "reliability") == 1);
  }
}

TEST_CASE("a broadcast with nobody to reach, or nobody to send it, has failed") {
  for (const int crashed : {99, 100}) {
    CHECK(reliability_with({fmt::format("event=[{{kind='crash', at=20, count={}}}]", crashed)}) ==
          doctest::Approx(0.2));
  }
}

TEST_CASE("joiners that are shut out are missed") {
  const double reliability = reliability_with(
      {"protocol.name=hyparview", "liars={share=0.3, behaviour='stall'}", "workload.start=120",
       "stop.rounds=150", "event=[{kind='join', at=10, every=1, until=109}]"});
  CHECK(reliability < 0.87);
}

TEST_CASE("a run that stops at a split scores no better than any that goes on") {
  const TestRun stopped(plain_flooding, {cut_at_20(1000), "stop.when=disconnected"});
  CHECK(stopped.figure("time") == 20);
  CHECK(workload_figure(stopped, "broadcasts_after_split") == 80);
  CHECK(workload_figure(stopped, "reliability") == doctest::Approx(0.2));
  CHECK(workload_figure(stopped, "reliability_min") == 0);
  CHECK(workload_column(stopped, "reliability").back() == workload_figure(stopped, "reliability"));
  const TestRun averaging(plain_flooding, {"workload={kind='push-sum', tolerance=1e-12}",
                                           cut_at_20(1000), "stop.when=disconnected"});
  CHECK(workload_of(averaging)["censored"]["time_to_tolerance"] == 100);
}

TEST_CASE("swarm: the broadcasts' metrics do not depend on the sampling") {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 25);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const std::string scenario = SwarmDraw(seed).draw().scenario;
    INFO(scenario);
    const auto sampled = [&](const std::string& every) {
      return workload_of(TestRun(scenario, {"workload={kind='broadcast', rate=2}",
                                            "network.model=delay", "stop.rounds=45", every}));
    };
    CHECK(sampled("observe.every=0.3") == sampled("observe.every=100"));
  }
}

TEST_CASE("a user's workload keeps its own option named deadline") {
  static std::string given;
  const auto make = [](const workloads::Birth& birth) {
    given = birth.options->get<std::string>("deadline");
    return std::make_unique<workloads::Workload>();
  };
  workloads::register_workload(
      {.name = "hurried",
       .make = make,
       .options = {{.name = "deadline", .fallback = std::string("soft"), .meaning = "Its kind."}}});
  CHECK(TestRun(plain_flooding, {"workload.kind=hurried"}).finished().status == 0);
  CHECK(given == "soft");
  const TestRun hard(plain_flooding, {"workload.kind=hurried", "workload.deadline=hard"});
  CHECK(given == "hard");
  const TestRun idle(plain_flooding, {"workload.kind=none", "workload.deadline=hard"});
  CHECK(idle.says("workload.deadline has no effect"));
  const TestRun ours(plain_flooding, {"workload.deadline=2"});
  CHECK(workload_figure(ours, "broadcast_deadline") == 2);
}

}  // namespace
}  // namespace rewire::test
