#include "run/results/verdict.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "run/run.hpp"
#include "scenario_text.hpp"

namespace rewire {
namespace {

using Troubles = std::vector<Trouble>;

Troubles troubles_in(const Metrics& summary) {
  Troubles troubles;
  for (const Concern& concern : concerns_of(summary)) troubles.push_back(concern.trouble);
  return troubles;
}

Results judged_run(const std::vector<std::string>& overrides) {
  const Log silent = [](Severity /*severity*/, const std::string& /*text*/) {};
  return Run(Scenario::from_text(R"(topology = { kind = "regular", nodes = 60 }
                                    protocol = { name = "weave", k = 8 }
                                    network = { model = "delay" }
                                    simulation = { actors = "shared" }
                                    observe = { spectrum = false, report = false }
                                    stop = { rounds = 40 })",
                                 overrides, silent))
      .finish();
}

/// The summary of a healthy run, with some metrics changed.
Troubles troubles_with(const Metrics& changes) {
  static const Metrics healthy = judged_run({}).metrics;
  Metrics summary = changes;
  summary.insert(healthy.begin(), healthy.end());
  return troubles_in(summary);
}

Metrics released_summary(const std::string& version) {
  return metrics_in(nlohmann::ordered_json::parse(test::read_file(
      test::source_dir() / "tests/promises/released" / version / "run/summary.json")));
}

TEST_CASE("a healthy run gives no cause for concern") {
  const std::vector<std::vector<std::string>> healthy = {
      {},
      {"stop.rounds=0"},
      {"protocol.name=none"},
      {"protocol.name=ufa-reg", "topology.kind=erdos-renyi", "topology.degree=6"},
      {"protocol.name=cfor-reg", "workload.kind=broadcast"},
      {"workload.kind=push-sum", "stop.rounds=100"},
      {"topology.kind=ring", "stop.when=above-bound"},
      {"stop.when=disconnected", "event.0={kind=crash, at=5, count=3}"},
      {"event.0={kind=join, at=5, count=10}"}};
  for (const std::vector<std::string>& overrides : healthy) {
    const Results results = judged_run(overrides);
    CHECK_MESSAGE(results.text.find('!') == std::string::npos, results.text);
  }
}

TEST_CASE("the printed summary of a broken run leads with its worst trouble") {
  const std::vector<std::pair<Trouble, std::vector<std::string>>> broken = {
      {Trouble::deserted, {"event.0={kind=crash, at=5, count=60}"}},
      {Trouble::deserted, {"event.0={kind=leave, at=5, every=1, count=2, until=30}"}},
      {Trouble::honest_split, {"liars={share=0.05, behaviour=eclipse}", "topology.nodes=200"}},
      {Trouble::captured, {"liars={share=0.1, behaviour=eclipse}"}},
      {Trouble::split, {"protocol.name=none", "event.0={kind=partition, at=5, duration=99}"}},
      {Trouble::split_earlier,
       {"protocol.name=none", "event.0={kind=partition, at=5, duration=2}"}},
      {Trouble::skipping, {"network.latency=2s"}},
      {Trouble::invalid, {"workload={kind=w-msr, f=0, malicious=2}"}},
      {Trouble::no_agreement, {"workload.kind=push-sum", "stop.rounds=3"}},
      {Trouble::below_bound, {"protocol.name=none", "topology.kind=ring"}},
      {Trouble::dense_start, {"protocol.name=none", "topology.degree=20"}}};
  for (const auto& each : broken) {
    const Results results = judged_run(each.second);
    INFO(results.text);
    const std::vector<Concern> concerns = concerns_of(results.metrics);
    REQUIRE(!concerns.empty());
    CHECK(concerns.front().trouble == each.first);
    CHECK(
        results.text.substr(results.text.find('\n')).starts_with("\n  ! " + concerns.front().text));
  }
}

TEST_CASE("joiners that stallers shut out are named, and nothing is certified") {
  const Results results = judged_run({"protocol.name=hyparview", "topology.nodes=100",
                                      "stop.rounds=150", "liars={share=0.3, behaviour=stall}",
                                      "event.0={kind=join, at=10, every=1, until=109}"});
  CHECK(std::ranges::count(troubles_in(results.metrics), Trouble::shut_out) == 1);
  test::check_contains(results.text, "0, which certifies nothing");
}

TEST_CASE("each trouble is found from its own metrics, and not below its threshold") {
  CHECK(troubles_with({{"backlog_time", 5}}) == Troubles{Trouble::jammed});
  CHECK(troubles_with({{"backlog_time", 0.5}}).empty());
  CHECK(troubles_with({{"time_jammed", 1}, {"edges_down", 3}}) ==
        Troubles{Trouble::jammed, Trouble::edges_down});
  CHECK(troubles_with({{"longest_latency", 1000}}) == Troubles{Trouble::too_far});
  CHECK(troubles_with({{"longest_latency", 10}}).empty());
  CHECK(troubles_with({{"messages", 100}, {"retransmissions", 98}}) == Troubles{Trouble::lossy});
  CHECK(troubles_with({{"messages", 100}, {"retransmissions", 30}}).empty());
  CHECK(troubles_with({{"workload.broadcasts", 55}, {"workload.broadcasts_open", 45}}) ==
        Troubles{Trouble::unmeasured_workload});
  CHECK(troubles_with({{"workload.broadcasts", 18}, {"workload.broadcasts_open", 2}}).empty());
  CHECK(troubles_with({{"operations_done", 0}}) == Troubles{Trouble::stalled});
  CHECK(troubles_with({{"mean_degree", 48}}) == Troubles{Trouble::dense});
  CHECK(troubles_with({{"mean_degree_max", 48}}) == Troubles{Trouble::dense});
  CHECK(troubles_with({{"mean_degree", 12}}).empty());
  CHECK(troubles_with({{"mean_degree_max", 48}, {"mean_degree_start", 48}}).empty());
  CHECK(troubles_with({{"liars", 3}, {"captured", 0.2}}) == Troubles{Trouble::captured});
  CHECK(troubles_with({{"liars", 3}, {"captured", 0.07}}).empty());
  CHECK(troubles_with({{"liars", 3}, {"honest_lambda2", 1}}) == Troubles{Trouble::below_bound});
  CHECK(troubles_with({{"workload.reliability", 0.63}}) == Troubles{Trouble::missed_agents});
  CHECK(troubles_with({{"events_unrecovered", 1}}) == Troubles{Trouble::unrecovered});
  CHECK(troubles_with({{"time_below_bound", 30}}) == Troubles{Trouble::mostly_below_bound});
  CHECK(troubles_with({{"time_below_bound", 30}, {"bound_time", 30}}).empty());
  CHECK(troubles_with({{"workload.duration", 0}}) == Troubles{Trouble::unmeasured_workload});
}

TEST_CASE("the summaries of earlier versions are judged too") {
  CHECK(troubles_in(released_summary("1.0.0")) == Troubles{Trouble::outdated});
  Metrics summary = released_summary("1.1.0");
  CHECK(troubles_in(summary) == Troubles{Trouble::captured, Trouble::split_earlier,
                                         Trouble::missed_agents, Trouble::outdated});
  // This is how version 1.1.0 ends under a partition.
  summary["robustness"] = 0;
  CHECK(troubles_in(summary).at(1) == Trouble::split);
}

TEST_CASE("the certificate says what it holds for") {
  const Results results = judged_run({"protocol.k=16", "workload={kind=w-msr, f=2, malicious=5}"});
  test::check_contains(results.text, "certified, for a still graph, to tolerate 2 malicious");
  test::check_contains(results.text, "the workload has 5 malicious agents");
  const std::string lied = judged_run({"liars={share=0.05, behaviour=eclipse, at=99}"}).text;
  test::check_contains(lied, "that is of the honest agents' graph");
}

TEST_CASE_FIXTURE(test::ScenarioFixture, "with liars, no headline metric counts them") {
  const auto names = [&](const std::vector<std::string>& overrides) {
    std::vector<std::string> all;
    for (const Metric& metric : headline_metrics(with(overrides).settings))
      all.push_back(metric.name);
    return all;
  };
  CHECK(names({}).front() == "lambda2");
  CHECK(std::ranges::count(names({}), "captured") == 0);
  CHECK(names({"workload.kind=broadcast"}).back() == "workload.reliability");
  CHECK(names({"workload.kind=w-msr"}).back() == "workload.error");
  const std::vector<std::string> lied = names({"liars={share=0.1, behaviour=stall}"});
  CHECK(lied.at(0) == "honest_lambda2");
  CHECK(lied.at(1) == "captured");
  for (const char* name : {"lambda2", "lambda2_margin", "lambda2_min", "time_below_bound"}) {
    CHECK(std::ranges::count(names({}), name) == 1);
    CHECK(std::ranges::count(lied, name) == 0);
  }
}

}  // namespace
}  // namespace rewire
