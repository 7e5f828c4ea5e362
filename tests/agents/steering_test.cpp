#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include "run.hpp"
#include "swarm.hpp"

namespace rewire::test {
namespace {

using namespace std::chrono_literals;

void check_same_results(const TestRun& one, const TestRun& other) {
  nlohmann::json summary = one.summary();
  summary["wall_seconds"] = other.summary().at("wall_seconds");
  CHECK(nlohmann::json::diff(summary, other.summary()).dump() == "[]");
  for (const auto& entry : std::filesystem::directory_iterator(one.result(""))) {
    const std::string name = entry.path().filename();
    if (name == "summary.json") continue;
    CHECK_MESSAGE((read_file(entry.path()) == read_file(other.result(name))), name);
  }
}

/// Whole rounds and milliseconds are the times at which events, ticks and messages tend to fall.
Time random_step(Random& random) {
  const std::vector<Time> units = {1ns, 1ms, 20ms, 1s};
  const Time unit = random.pick(units);
  return unit * (1 + random.below(std::max<Time::rep>(2s / unit, 3)));
}

bool advance_at_random(Run& run, Random& random) {
  const Time step = random_step(random);
  const Time time = run.now() + step;
  return run.advance_to(random.chance(0.5) ? time : std::max(run.now(), time - time % 20ms));
}

/// A short run, with either kind of actor, and sometimes with a goal.
Overrides drawn_variant(Random& random) {
  const std::vector<std::string> actors = {"shared", "per-agent"};
  const std::vector<std::string> goals = {"never", "never", "above-bound", "disconnected"};
  return {"stop.rounds=45", "observe.every=1.3", "simulation.actors=" + random.pick(actors),
          "stop.when=" + random.pick(goals)};
}

template <class Check>
void for_each_variant(Check check) {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  for (std::uint64_t seed = first; seed < first + from_environment("REWIRE_SWARM_SEEDS", 100);
       ++seed) {
    const std::string scenario = SwarmDraw(seed).draw().scenario;
    Random random(mix(seed, 1));
    const Overrides overrides = drawn_variant(random);
    INFO(scenario, fmt::format("{}", fmt::join(overrides, " ")));
    check(scenario, overrides, random);
  }
}

TEST_CASE("swarm: pausing a run at random moments, and reading it, changes no result") {
  for_each_variant([](const std::string& scenario, const Overrides& overrides, Random& random) {
    const TestRun stepped(scenario, overrides, {}, [&](Run& run) {
      while (advance_at_random(run, random)) {
        const bool agree = run.metrics().at("nodes") == run.graph().ids.size() &&
                           run.fiedler().size() == run.graph().ids.size();
        if (!agree) throw std::logic_error("the metrics, the graph and the vector differ in size");
      }
    });
    check_same_results(TestRun(scenario, overrides), stepped);
  });
}

EventKeys drawn_event(const Graph& graph, Random& random) {
  const std::vector<std::string> someone = {graph.ids.empty() ? "0" : random.pick(graph.ids)};
  const std::vector<EventKeys> events = {{{"kind", "crash"}, {"ids", someone}},
                                         {{"kind", "leave"}},
                                         {{"kind", "attack"}, {"duration", 1.5}, {"every", 7}},
                                         {{"kind", "join"}, {"count", 9}, {"contacts", 2}},
                                         {{"kind", "churn"}, {"join_rate", 2}, {"leave_rate", 2}},
                                         {{"kind", "churn"}, {"session_mean", 30}},
                                         {{"kind", "partition"}, {"duration", "2500ms"}},
                                         {{"kind", "set"}, {"k", 4}, {"loss", 0.1}}};
  return random.pick(events);
}

TEST_CASE("swarm: the scenario that a steered run writes repeats that run") {
  std::size_t steered_events = 0;
  for_each_variant([&](const std::string& scenario, const Overrides& overrides, Random& random) {
    const TestRun steered(scenario, overrides, {}, [&](Run& run) {
      while (advance_at_random(run, random)) {
        while (random.chance(0.15)) run.apply(drawn_event(run.graph(), random));
      }
    });
    const std::string written = read_file(steered.result("scenario.toml"));
    steered_events += written.find("steered = true") != std::string::npos ? 1 : 0;
    check_same_results(steered, TestRun(written));
  });
  CHECK(2 * steered_events >= from_environment("REWIRE_SWARM_SEEDS", 100));
}

constexpr std::string_view small_network = R"(topology = { kind = "regular", nodes = 30 }
protocol = { name = "weave", k = 6 }
stop = { rounds = 20 })";

TEST_CASE("an attack that is given at each pause is the attack that a scenario has there") {
  for (const std::string& model : both_models) {
    const TestRun steered(small_network, {model}, {}, [](Run& run) {
      while (run.advance(2.5)) run.apply({{"kind", "attack"}});
    });
    Overrides script = {model};
    for (int event = 0; event < 8; ++event) {
      script.push_back(fmt::format("event.{}={{kind=attack, at={}}}", event, 2.5 * (event + 1)));
    }
    const TestRun scripted(small_network, script);
    CHECK(steered.figure("removed") == 8);
    CHECK(steered.summary()["fingerprint"] == scripted.summary()["fingerprint"]);
  }
}

TEST_CASE("a second run that needs the engine is refused, and its folder is left alone") {
  const Scratch earlier;
  earlier.write("summary.json", "{}");
  const auto second = [&](const Overrides& overrides) {
    return TestRun(small_network, {}, {}, [&](Run& /*first*/) {
      Run(Scenario::from_text(small_network, {"network.model=delay", "simulation.actors=shared"}))
          .finish();
      Run(Scenario::from_text(small_network, overrides),
          {.folder = earlier.path(), .overwrite = true});
    });
  };
  const std::string platform = "network.platform=" + (source_dir() / "platforms.xml").string();
  for (const Overrides& overrides :
       {Overrides{"simulation.actors=shared"},
        {"network.model=delay"},
        {"network.model=delay", "simulation.actors=shared", platform}}) {
    CHECK(second(overrides).says("error: this scenario needs SimGrid's engine"));
    CHECK(read_file(earlier.path() / "summary.json") == "{}");
  }
}

TEST_CASE(
    "a join that may bring an agent to a host without routes is refused, and the run goes on") {
  std::string platform = "<platform version='4.1'><zone id='z' routing='Full'>";
  for (const char* host : {"a", "b", "c", "d", "e"})
    platform += fmt::format("<host id='{}' speed='1Gf'/>", host);
  platform += "<link id='l' bandwidth='1MBps' latency='1ms'/>";
  for (const char* pair : {"ab", "ac", "ad", "bc", "bd", "cd"}) {
    platform +=
        fmt::format("<route src='{}' dst='{}'><link_ctn id='l'/></route>", pair[0], pair[1]);
  }
  const Overrides on_platform = {"topology={kind=ring, nodes=3}", "protocol.k=2",
                                 "network.platform=p.xml"};
  const TestRun run(small_network, on_platform, {{"p.xml", platform + "</zone></platform>"}},
                    [](Run& steered) {
                      steered.advance(2);
                      steered.apply({{"kind", "join"}});
                      try {
                        steered.apply({{"kind", "join"}});
                      } catch (const InputError& error) {
                        std::fputs(error.what(), stderr);
                      }
                    });
  CHECK(run.says("to host 'e'; agents that join may come there"));
  CHECK(run.figure("nodes") == 4);
  check_same_results(run, TestRun(read_file(run.result("scenario.toml"))));
}

TEST_CASE("joins that would exhaust the stacks' guard pages are refused") {
  const TestRun run(small_network, {}, {}, [](Run& steered) {
    steered.apply({{"kind", "join"}, {"count", 40'000}});
  });
  CHECK(run.says("40000 joiners are more than the limit of 30000 agents"));
}

}  // namespace
}  // namespace rewire::test
