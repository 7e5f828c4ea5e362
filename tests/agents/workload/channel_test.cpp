#include <algorithm>
#include <array>

#include <doctest/doctest.h>

#include "protocols/workloads/registry.hpp"
#include "results.hpp"
#include "tests/agents/swarm.hpp"

namespace rewire::test {
namespace {

nlohmann::json history_of(const TestRun& run) {
  nlohmann::json summary = run.summary();
  summary.erase("wall_seconds");
  summary.erase("workload");
  return summary;
}

/// The last row is the summary's twin.
void check_workload_twins(const TestRun& run) {
  formats::CsvReader table(run.result("workload.csv"));
  for (const std::string& name : table.header()) {
    if (!workload_of(run).contains(name)) continue;
    const nlohmann::json& figure = workload_of(run)[name];
    std::optional<double> expected;
    if (!figure.is_null())
      expected = figure.is_boolean() ? double(figure.get<bool>()) : figure.get<double>();
    CHECK_MESSAGE(workload_column(run, name).back() == expected, name);
  }
}

TEST_CASE("swarm: on delay a workload leaves the graph's history as it is") {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 120);
  std::uint64_t busy = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Swarm swarm = SwarmDraw(seed).draw();
    if (swarm.scenario.find("[workload]") == std::string::npos) continue;
    INFO(swarm.scenario);
    const Overrides common = {"network.model=delay", "stop.rounds=45", "observe.every=3"};
    const auto with = [&](const std::string& more) {
      Overrides all = common;
      all.push_back(more);
      return TestRun(swarm.scenario, all);
    };
    const TestRun bare = with("workload=unset");
    const TestRun loaded = with("simulation.actors=per-agent");
    CHECK(nlohmann::json::diff(history_of(bare), history_of(loaded)).dump() == "[]");
    for (const char* file : {"samples.csv", "events.csv", "final.edges"}) {
      CHECK_MESSAGE(read_file(bare.result(file)) == read_file(loaded.result(file)), file);
    }
    CHECK(workload_of(with("simulation.actors=shared")) == workload_of(loaded));
    check_workload_twins(loaded);
    busy += workload_figure(loaded, "messages") > 0 ? 1 : 0;
  }
  CHECK(busy >= count / 4);
}

TEST_CASE("on flow a workload shares the links, and slows the protocol down") {
  const std::string scenario = R"(
topology = { kind = "regular", nodes = 16, degree = 4 }
protocol = { name = "weave", k = 4 }
network = { bandwidth = "100kbps" }
workload = { kind = "broadcast", size = 3000 }
stop = { rounds = 15 })";
  const TestRun loaded(scenario);
  CHECK(loaded.figure("handshake_time_mean") >
        2 * TestRun(scenario, {"workload=unset"}).figure("handshake_time_mean"));
  CHECK(workload_of(TestRun(scenario, {"simulation.actors=shared"})) == workload_of(loaded));
}

TEST_CASE("a workload that starts after the end says so, and has no figures") {
  const TestRun run(R"(
topology = { kind = "ring", nodes = 10 }
protocol = { name = "none", k = 2 }
workload = { kind = "w-msr", start = 6 }
stop = { rounds = 5 })");
  CHECK(run.says("scenario.toml:4: the workload never runs"));
  CHECK(workload_of(run)["validity"].is_null());
  CHECK(workload_column(run, "error").empty());
}

/// Half a second after its first tick it sends a list, which then goes back and forth without end.
class Echo : public workloads::Workload {
 public:
  explicit Echo(const workloads::Birth& /*birth*/) {}

 private:
  struct Call {
    static constexpr std::string_view name = "echo";
  };

  void on_tick(workloads::Turn& turn) override {
    if (turn.now() == Time::zero()) turn.wake_at(std::chrono::milliseconds(500));
  }
  void on_timer(workloads::Turn& turn) override {
    const std::array<std::uint32_t, 3> list = {1, 2, 3};
    turn.send(turn.neighbours().front().id, Call{}, std::span<const std::uint32_t>(list));
  }
  void on_message(workloads::Turn& turn, const workloads::Message& message) override {
    turn.send(message.from, Call{}, message.tail<std::uint32_t>());
  }
};

TEST_CASE("a registered workload has timers and lists, needs no meter, and ends at the stop") {
  workloads::register_workload(
      {.name = "echo", .make = workloads::make<Echo>, .pacing = workloads::Pacing::aligned});
  for (const std::string& model : both_models) {
    const TestRun run(R"(
topology = { kind = "ring", nodes = 10 }
protocol = { name = "none", k = 2 }
network = { latency = "1s" }
workload = { kind = "echo" }
stop = { rounds = 5 })",
                      {model});
    CHECK(workload_figure(run, "messages") == 10 * 5);
    CHECK(workload_figure(run, "bytes") == 10 * 5 * (32 + 12));
  }
}

}  // namespace
}  // namespace rewire::test
