#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

std::string study(const std::string& name) {
  return read_file(source_dir() / "scenarios/studies" / (name + ".toml"));
}

/// Over the paths from so many of the agents.
double mean_path_length(const Adjacency& graph, std::size_t sources) {
  std::map<std::string, std::size_t> numbers;
  for (const auto& entry : graph) numbers.emplace(entry.first, numbers.size());
  std::vector<std::vector<std::size_t>> neighbours;
  for (const auto& entry : graph) {
    auto& own = neighbours.emplace_back();
    for (const std::string& name : entry.second) own.push_back(numbers[name]);
  }
  double total = 0;
  for (std::size_t source = 0; source < sources; ++source) {
    std::vector<std::size_t> queue = {source * graph.size() / sources};
    std::vector<int> hops(graph.size(), -1);
    hops[queue.front()] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const std::size_t other : neighbours[queue[next]]) {
        if (hops[other] >= 0) continue;
        total += hops[other] = hops[queue[next]] + 1;
        queue.push_back(other);
      }
    }
  }
  return total / static_cast<double>(sources * (graph.size() - 1));
}

// Ten cycles of the study's fifty: the graph is still, and the passive views are full, by then.
TEST_CASE("hyparview at 10,000 agents has the published path length, and outlasts an 80% crash") {
  const Overrides quick = {"event.0.every=0.5ms", "event.1.at=15"};
  const auto until = [&](const std::string& round) {
    Overrides overrides = quick;
    overrides.push_back("stop.rounds=" + round);
    return overrides;
  };
  const TestRun grown(study("hyparview"), until("10"));
  REQUIRE(grown.figure("largest_component") == 10000);
  CHECK(std::abs(mean_path_length(grown.graph(), 100) - 6.385) < 0.06);
  const TestRun crashed(study("hyparview"), until("20"));
  CHECK(crashed.figure("nodes") == 2000);
  CHECK(crashed.figure("largest_component") >= 1980);
}

TEST_CASE("hyparview's last free slots find each other, though asking all spares takes a cycle") {
  const TestRun run(R"(
    topology = { kind = "erdos-renyi", nodes = 1000 }
    protocol = { name = "hyparview", k = 5 }
    network = { model = "delay", latency = "50ms" }
    observe = { resolution = false }
    stop = { rounds = 50 })");
  CHECK(run.figure("mean_degree") > 4.98);
}

TEST_CASE("gossipsub v1.0 builds its mesh with the reference number of GRAFTs") {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const TestRun run(study("gossipsub"),
                      {seeded(seed), "protocol.version=v1.0", "observe.resolution=false"});
    const double grafts = run.summary()["message_types"]["graft"]["messages"];
    CHECK(grafts >= 3600);
    CHECK(grafts <= 3800);
    CHECK(run.samples("edges").front() == 0);
    CHECK(run.figure("components") == 1);
  }
}

constexpr std::string_view settled_overlay = R"(
topology = { kind = "regular", nodes = 200 }
protocol = { k = 6 }
network = { model = "delay", latency = ["10ms", "300ms"] }
observe = { verify = true }
stop = { rounds = 60 }
event = [{ kind = "join", at = 10, every = 0.7, until = 40 }])";

const Overrides overlays = {"protocol.name=hyparview", "protocol.name=gossipsub"};

TEST_CASE("an overlay's joiners are all measured in the end, and none as a split") {
  for (const std::string& protocol : overlays) {
    // With d_high = 6 most of gossipsub's contacts refuse.
    for (const Overrides& variant :
         {Overrides{},
          {"event.0.contacts=1"},
          {"event.0.contacts=1", "protocol.d_high=6"},
          {"healing.addresses=10"},
          {"event.0.kind=attack", "event.0.count=3", "event.0.every=3", "event.0.duration=1"}}) {
      Overrides overrides = variant;
      overrides.push_back(protocol);
      if (overrides.size() == 3 && protocol == overlays.back())
        overrides.emplace_back("topology.degree=5");
      const TestRun run(settled_overlay, overrides);
      INFO(protocol, " ", overrides.front());
      CHECK(run.figure("joined") + run.figure("returned") > 30);
      CHECK(run.figure("nodes") == 200 + run.figure("joined"));
      CHECK(run.summary()["first_disconnected_time"].is_null());
    }
  }
}

TEST_CASE("an overlay's joiner whose only contact has died is measured, as the split that it is") {
  constexpr std::string_view orphan = R"(
    topology = { kind = "ring", nodes = 4 }
    protocol = { k = 2 }
    stop = { rounds = 10 }
    event = [{ kind = "join", at = 2, contacts = 1 },
             { kind = "crash", at = 2.001, ids = [0, 1, 2, 3] }])";
  for (const std::string& protocol : overlays) {
    const TestRun run(orphan, {protocol, "observe.verify=true"});
    CHECK(run.figure("nodes") == 1);
    CHECK(run.figure("edges") == 0);
  }
}

TEST_CASE("with healing, the overlays come out the same whether or not messages wait") {
  for (const std::string& protocol : overlays) {
    Overrides overrides = {protocol, "healing.addresses=10", "detection.kind=heartbeat",
                           "network.loss=0.1", "event.0.contacts=9"};
    const TestRun deferred(settled_overlay, overrides);
    overrides.emplace_back("network.defer=false");
    const TestRun woken(settled_overlay, overrides);
    CHECK(deferred.summary()["fingerprint"] == woken.summary()["fingerprint"]);
  }
}

TEST_CASE("the overlays turn a star into one mesh of their own degrees, and follow a new k") {
  for (const std::string& protocol : overlays) {
    const TestRun run(settled_overlay,
                      {protocol, "topology.kind=star", "event.0={kind='set', at=30, k=20}"});
    const bool is_hyparview = protocol == overlays.front();
    CHECK(run.samples("components").at(2) == 1);
    CHECK(run.samples("max_degree").at(2) <= (is_hyparview ? 6 : 12));
    CHECK(run.samples("mean_degree").at(2) >= 5.5);
    CHECK(run.figure("mean_degree") >= 14);
  }
}

TEST_CASE("a graft that is refused is not done") {
  const TestRun run(R"(topology = { kind = "erdos-renyi", nodes = 100, degree = 20 }
protocol = { name = "gossipsub", k = 5, d_high = 5, mesh = "empty" }
network = { model = "delay" }
stop = { rounds = 30 }
)");
  const auto& summary = run.summary();
  const int refusals = summary["message_types"]["prune"]["messages"].get<int>() -
                       summary["operations"]["prune"]["done"].get<int>();
  CHECK(refusals > 20);
  CHECK(summary["operations"]["graft"]["aborted"] >= refusals);
  CHECK(summary["operations"]["graft"]["tried"] == summary["message_types"]["graft"]["messages"]);
}

}  // namespace
}  // namespace rewire::test
