#include <chrono>
#include <string>
#include <vector>

#include "formats/graphs/formats.hpp"
#include "protocols/registry.hpp"
#include "run/scenario/events/kinds.hpp"
#include "tests/run/scenario_text.hpp"

namespace rewire {
namespace {

using namespace std::chrono_literals;
using test::check_contains;
using test::ScenarioFixture;
using test::small_scenario;

const std::string every_kind_of_event = small_scenario + R"(
[activation]
period = "2s"
[[event]]
kind = "attack"
target = "degree"
every = 5
until_nodes = 12
count = 2
duration = "3s"
staleness = 0.5
[[event]]
kind = "leave"
at = "1min"
ids = [3, "a b"]
[[event]]
kind = "join"
at = 1
every = 2
until = 9
fraction = 0.25
contacts = 3
[[event]]
kind = "churn"
join_rate = 0.5
leave_rate = 2
target = "betweenness"
departure = "leave"
[[event]]
kind = "churn"
session = "pareto"
session_mean = 50
session_shape = 1.5
[[event]]
kind = "partition"
cut = "fiedler"
duration = 4
[[event]]
kind = "set"
protocol.k = 6
"protocol.beta" = 0.5
probability = 0.25
latency = ["1ms", "2ms"]
loss = 0.125
)";

TEST_CASE_FIXTURE(ScenarioFixture, "each key reaches its setting") {
  const ResolvedScenario scenario = with({"seed=9",
                                          "topology.kind=small-world",
                                          "topology.degree=6",
                                          "topology.rewiring=.3",
                                          "protocol.beta=0.2",
                                          "protocol.guards=false",
                                          "activation.probability=0.5",
                                          "activation.period=2s",
                                          "activation.timing=poisson",
                                          "activation.drift=0.1",
                                          "activation.slow_share=0.4",
                                          "activation.slow_factor=3",
                                          "network.sharing=fair",
                                          "network.latency=[5ms,80ms]",
                                          "network.bandwidth=8kbps",
                                          "network.jitter=3ms",
                                          "network.loss=0.05",
                                          "network.retry_timeout=1s",
                                          "detection.kind=heartbeat",
                                          "detection.interval=2",
                                          "observe.every=0.5",
                                          "observe.trace=true",
                                          "observe.diameter=true",
                                          "observe.snapshots=3s",
                                          "observe.spectrum=8",
                                          "observe.report=false",
                                          "stop.when=approx-regular",
                                          "stop.degrees=[3,5]"});
  const agents::Settings& settings = scenario.settings;
  CHECK(scenario.warnings.empty());
  CHECK(settings.seed == 9);
  CHECK(scenario.topology.kind == platform::TopologyKind::small_world);
  CHECK(scenario.topology.nodes == 20);
  CHECK(scenario.topology.degree == 6);
  CHECK(scenario.topology.rewiring == 0.3);
  CHECK(settings.protocol.k == 4);
  CHECK(settings.protocol.beta == 0.2);
  CHECK_FALSE(settings.protocol.option<bool>("guards"));
  CHECK(settings.activation.probability == 0.5);
  CHECK(settings.activation.period == 2s);
  CHECK(settings.activation.timing == agents::Timing::poisson);
  CHECK(settings.activation.drift == 0.1);
  CHECK(settings.activation.slow_share == 0.4);
  CHECK(settings.activation.slow_factor == 3);
  CHECK(settings.network.sharing == platform::Sharing::fair);
  CHECK(std::get<platform::LatencyRange>(settings.network.latency).least == 5ms);
  CHECK(std::get<platform::LatencyRange>(settings.network.latency).most == 80ms);
  CHECK(settings.network.bytes_per_second == 1000);
  CHECK(settings.network.jitter == 3ms);
  CHECK(settings.network.loss == 0.05);
  CHECK(settings.network.retry_timeout == 1s);
  CHECK(settings.detection.interval == 4s);
  CHECK(settings.detection.timeout == 12s);
  CHECK(settings.observe.every == 1s);
  CHECK(settings.observe.trace);
  CHECK(settings.observe.diameter);
  CHECK_FALSE(settings.observe.kirchhoff);
  CHECK(scenario.output.snapshots == 3s);
  CHECK(scenario.output.spectrum_bins == 8);
  CHECK_FALSE(scenario.output.report);
  CHECK(settings.stop.rounds == 30);
  CHECK(settings.stop.degrees->least == 3);
  CHECK(settings.stop.degrees->most == 5);
}

TEST_CASE_FIXTURE(ScenarioFixture, "files are found beside the scenario, with their settings") {
  const ResolvedScenario scenario = load(R"(
    topology = { file = "net.txt", format = "positions", header = false, range = 7, component = "largest" }
    protocol.name = "none"
    stop = { when = "above-bound", lambda2 = 0.48 }
    detection.delay = "5ms"
    [network]
    model = "delay"
    defer = false
    latency_matrix = "m.csv"
    matrix_unit = "us"
    matrix_round_trip = true
    matrix_missing = "median")");
  CHECK(std::filesystem::equivalent(scenario.topology.file.path, scratch.path() / "net.txt"));
  CHECK(scenario.topology.file.format == formats::find_graph_format("positions"));
  CHECK(scenario.topology.file.header == formats::Header::absent);
  CHECK(scenario.topology.file.range == 7);
  CHECK(scenario.topology.largest_component_only);
  CHECK(scenario.settings.stop.lambda2 == 0.48);
  CHECK(scenario.settings.detection.delay == 5ms);
  CHECK_FALSE(scenario.settings.network.defer);
  const auto& matrix = std::get<formats::LatencyMatrixSettings>(scenario.settings.network.latency);
  CHECK(matrix.path.filename() == "m.csv");
  CHECK(matrix.unit == 1us);
  CHECK(matrix.round_trip);
  CHECK(matrix.missing == formats::MissingLatency::median);

  const auto placed = with({"network.latency=coordinates", "network.latency_base=1ms"}).settings;
  CHECK(std::get<platform::CoordinateSettings>(placed.network.latency).per_distance == 5us);
  CHECK(std::get<platform::CoordinateSettings>(placed.network.latency).base == 1ms);
}

TEST_CASE_FIXTURE(ScenarioFixture, "defaults follow from other keys") {
  CHECK(with({}).topology.degree == 2);
  CHECK(with({"topology.kind=regular"}).topology.degree == 4);
  CHECK(with({}).settings.activation.timing == agents::Timing::staggered);
  const auto matching = with({"protocol.name=cfor-reg", "activation.period=4s"}).settings;
  CHECK(matching.activation.timing == agents::Timing::aligned);
  CHECK(matching.protocol.option<Time>("window") == 2s);
  CHECK(with({"stop.rounds=unset", "stop.when=regular"}).settings.stop.rounds == 1'000'000);
  const auto slow = with({"stop.rounds=unset", "stop.when=regular", "activation.period=1d"});
  CHECK(slow.settings.stop.rounds * 24h < longest_time);
}

// A pinned fingerprint in tests/agents shows that each of these keys reaches what the event does.
TEST_CASE_FIXTURE(ScenarioFixture, "the schedule of each kind of event is read") {
  const std::vector<agents::Event> events = load(every_kind_of_event).settings.events;
  REQUIRE(events.size() == 7);
  CHECK(events[0].origin.line == 12);
  CHECK(events[0].schedule.at == 10s);
  CHECK(events[0].schedule.every == 10s);
  CHECK(events[0].schedule.until_nodes == 12);
  CHECK(events[1].schedule.at == 60s);
  CHECK_FALSE(events[1].schedule.every.has_value());
  CHECK(events[2].schedule.until == 18s);
  CHECK(events[3].schedule.at == 0s);
}

TEST_CASE("every key has a label, and a key that counts rounds says so") {
  for (const Key& key : scenario_keys()) CHECK_FALSE(describe_key(key.name).label.empty());
  for (const Key& key : event_keys()) CHECK_FALSE(key.info.label.empty());
  CHECK(describe_key("protocol.handshake_timeout").label == "Protocol handshake timeout");
  CHECK(describe_key("event.12.every").label == "Event interval");
  CHECK(describe_key("event.0.protocol.k").label == "New k");
  CHECK(describe_key("event.1").label == "Events");
  CHECK(describe_key("later.key_name").label == "Later key name");
  CHECK(describe_key("workload.size").unit == KeyUnit::bytes);

  // Only a moment or an interval takes both a bare number and a time, and prints both as given.
  const auto takes = [](const Key& key, Value value) {
    for (const auto& protocol : protocols::known_protocols()) {
      Draft draft;
      draft.protocol = &protocol;
      draft.settings.protocol = default_settings(protocol, draft.period());
      draft.settings.liars.emplace();
      if (key.name.starts_with("protocol.") && key.obstacle && key.obstacle(draft)) continue;
      std::vector<std::string> warnings;
      Field field(key.name, value, warnings);
      try {
        key.read(draft, field);
        return true;
      } catch (const InputError&) {
        return false;
      }
    }
    return false;
  };
  for (const Key& key : scenario_keys()) {
    if (key.name == "topology.file" || key.name.starts_with("protocol.test_")) continue;
    const bool counts_rounds = takes(key, {20.0}) && takes(key, {"20s"});
    CHECK_MESSAGE((key.info.unit == KeyUnit::rounds) == counts_rounds, key.name);
  }
}

TEST_CASE_FIXTURE(ScenarioFixture, "overrides change, add and remove events") {
  const auto events = [&](const std::vector<std::string>& overrides) {
    return load(every_kind_of_event, overrides).settings.events;
  };
  CHECK(events({"event.0.every=1"})[0].schedule.every == 2s);
  CHECK(events({"event[0].every=1", "event.0.every=3"})[0].schedule.at == 6s);
  check_contains(to_toml(load(every_kind_of_event, {"event.6.protocol.k=5"})), "\nk = 5\nbeta");
  CHECK(events({"event.7.kind=crash"}).size() == 8);
  CHECK(events({"event.1=unset"}).size() == 6);
  CHECK(events({"event=unset"}).empty());
  CHECK(with({"event.0={kind=crash, ids=[007, x]}"}).settings.events.size() == 1);
  check_contains(to_toml(with({"event.0={kind=crash, ids=[007, x]}"})), R"(ids = ["007", "x"])");
}

TEST_CASE_FIXTURE(ScenarioFixture, "a printed scenario prints the same from any folder") {
  scratch.write("a \"b\"\\\t.xml", "");
  const std::vector<ResolvedScenario> scenarios = {
      load(every_kind_of_event), with({"protocol.name=CFOR_REG", "detection.kind=heartbeat"}),
      with({"topology.kind=file", "topology.file=net.txt", "network.platform=a \"b\"\\\t.xml"}),
      with({"network.latency_matrix=m.csv", "network.matrix_unit=100us",
            "network.matrix_round_trip=false", "protocol.name=none", "protocol.guards=false"})};
  for (const ResolvedScenario& scenario : scenarios) {
    const test::Scratch elsewhere;
    const ResolvedScenario again = load_scenario(elsewhere.write("again.toml", to_toml(scenario)));
    CHECK(to_toml(again) == to_toml(scenario));
    CHECK(again.warnings.empty());
    CHECK(again.input_files == scenario.input_files);
  }
}

TEST_CASE_FIXTURE(ScenarioFixture, "a key without effect is warned of and changes nothing") {
  const std::string plain = to_toml(with({}));
  for (const std::string idle :
       {"protocol.window=0.3", "topology.rewiring=0.2", "topology.file=absent.txt",
        "network.defer=false", "network.matrix_unit=ms", "network.latency_base=1ms",
        "detection.timeout=0.5", "stop.degrees=[1,2]", "stop.lambda2=1"}) {
    const ResolvedScenario scenario = with({idle});
    REQUIRE(scenario.warnings.size() == 1);
    check_contains(scenario.warnings[0],
                   "--set " + idle + ": " + idle.substr(0, idle.find('=')) + " has no effect");
    CHECK(to_toml(scenario) == plain);
    CHECK(std::holds_alternative<platform::LatencyRange>(scenario.settings.network.latency));
  }
  check_contains(with({"network.jitter=4.5ns"}).warnings.at(0), "is rounded to 5ns");
}

TEST_CASE_FIXTURE(ScenarioFixture, "the sweep table is handed on in file order with its lines") {
  const ResolvedScenario scenario =
      load(small_scenario + "[sweep]\nseeds = 2\n\"protocol.k\" = [4, 6]\n",
           {"sweep.protocol.k=[8]", "sweep.network.loss=[0, 0.1]"});
  CHECK(to_toml(*scenario.sweep) ==
        R"({seeds = 2, "protocol.k" = [8], "network.loss" = [0, 0.1]})");
  CHECK(scenario.sweep->as<Table>()->front().value.origin.line == 10);
  CHECK(to_toml(scenario) == to_toml(with({})));
}

TEST_CASE_FIXTURE(ScenarioFixture, "a registered protocol gets keys for its options") {
  protocols::register_protocol({.name = "test-only",
                                .make = protocols::find_protocol("none")->make,
                                .options = {{"test_hops", std::int64_t{3}, "", 1, 9},
                                            {"test_wait", protocols::Rounds{2}, "", 0, 4},
                                            {"test_label", std::string("x"), ""}}});
  const auto settings =
      with({"protocol.name=test-only", "protocol.test_label=y"}).settings.protocol;
  CHECK(settings.option<std::int64_t>("test_hops") == 3);
  CHECK(settings.option<Time>("test_wait") == 2s);
  CHECK(settings.option<std::string>("test_label") == "y");
  check_contains(error_of(small_scenario, {"protocol.name=test-only", "protocol.test_hops=10"}),
                 "from 1 to 9");
  check_contains(error_of(small_scenario, {"protocol.name=test-only", "protocol.test_wait=5s"}),
                 "at most 4 rounds");
}

}  // namespace
}  // namespace rewire
