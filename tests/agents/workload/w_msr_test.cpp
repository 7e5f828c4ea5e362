#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "results.hpp"

namespace rewire::test {
namespace {

using Opinions = std::map<std::string, double>;

/// The paper's synchronous step, on the graph itself. Agents 0 and 1 always say 2.
Opinions synchronous_step(const Adjacency& graph, const Opinions& before, std::size_t f) {
  Opinions after;
  for (const auto& [agent, own] : before) {
    std::vector<double> above;
    std::vector<double> below;
    std::vector<double> kept = {own};
    for (const std::string& neighbour : graph.at(agent)) {
      const double value = before.contains(neighbour) ? before.at(neighbour) : 2;
      (value > own ? above : value < own ? below : kept).push_back(value);
    }
    std::sort(above.rbegin(), above.rend());
    std::sort(below.begin(), below.end());
    for (const std::vector<double>& side : {above, below}) {
      if (side.size() > f) kept.insert(kept.end(), side.begin() + f, side.end());
    }
    after[agent] = std::accumulate(kept.begin(), kept.end(), 0.0) / kept.size();
  }
  return after;
}

TEST_CASE("with short latencies W-MSR takes the synchronous steps of the paper") {
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const TestRun run(R"(
topology = { kind = "erdos-renyi", nodes = 30, degree = 14 }
protocol = { name = "none" }
network = { latency = ["5ms", "300ms"] }
workload = { kind = "w-msr", f = 2, malicious_ids = [0, 1], tolerance = 0.01 }
observe = { every = 1 }
stop = { rounds = 15 })",
                      {model});
    const Adjacency graph = run.graph();
    Opinions values;
    for (int agent = 2; agent < 30; ++agent) {
      values[std::to_string(agent)] = starting_value(std::to_string(agent));
    }
    const auto highest = workload_column(run, "highest");
    const auto errors = workload_column(run, "error");
    std::vector<double> spreads;
    // The sample of round r comes just before step r.
    for (std::size_t steps = 0; steps < 15; ++steps, values = synchronous_step(graph, values, 2)) {
      const auto [least, most] =
          std::minmax_element(values.begin(), values.end(),
                              [](auto left, auto right) { return left.second < right.second; });
      spreads.push_back(most->second - least->second);
      CHECK(highest.at(steps + 1).value() == doctest::Approx(most->second).epsilon(1e-12));
      CHECK(errors.at(steps + 1).value() ==
            doctest::Approx(spreads.back() / spreads[0]).epsilon(1e-12));
    }
    const auto agreed = std::find_if(spreads.begin(), spreads.end(),
                                     [&](double spread) { return spread <= 0.01 * spreads[0]; });
    CHECK(workload_figure(run, "time_to_agree") == agreed - spreads.begin());
  }
}

const std::string consensus = R"(
topology = { kind = "regular", nodes = 40, degree = 16 }
protocol = { name = "none", k = 16 }
network = { model = "delay" }
workload = { kind = "w-msr", f = 2 }
stop = { rounds = 80 })";

TEST_CASE("W-MSR agrees where the certificate says so, whatever the lie") {
  std::uint64_t seed = 0;
  for (const std::string lie : {"high", "alternating", "random", "stubborn"}) {
    CAPTURE(lie);
    const TestRun run(consensus, {seeded(++seed), "workload.lie=" + lie});
    REQUIRE(run.figure("robustness") >= 5);
    CHECK(workload_figure(run, "malicious") == 2);
    CHECK(workload_of(run)["validity"] == true);
    CHECK(workload_figure(run, "error") < 1e-9);
    CHECK(workload_figure(run, "time_to_agree") < 40);
  }
}

TEST_CASE("beyond its F, W-MSR is dragged away, and that is no agreement") {
  const TestRun run(consensus, {"workload.f=0", "workload.malicious=8"});
  CHECK(workload_figure(run, "lowest") > 1.99);
  CHECK(workload_figure(run, "error") < 1e-4);
  CHECK(workload_figure(run, "steps_over_f") > 0);
  CHECK(workload_of(run)["validity"] == false);
  CHECK(workload_of(run)["time_to_agree"].is_null());
  CHECK(workload_of(run)["censored"]["time_to_agree"] == "never");
}

TEST_CASE("an agreement that does not last is none") {
  const TestRun run(R"(
topology = { kind = "regular", nodes = 200 }
protocol = { name = "weave", k = 16 }
workload = { kind = "w-msr", f = 2, malicious = 5 }
network = { model = "delay" }
observe = { every = 1, resolution = false }
stop = { rounds = 200 })");
  const auto errors = workload_column(run, "error");
  CHECK(std::ranges::min(errors).value() < 1e-4);
  CHECK(errors.back().value() > 1e-3);
  CHECK(workload_of(run)["time_to_agree"].is_null());
  CHECK(workload_of(run)["censored"].contains("time_to_agree"));
}

TEST_CASE("after a joiner has upset the agreement, its time is that of the new one") {
  const TestRun run(consensus, {"event=[{kind='join', at=40}]", "observe.every=1"});
  const auto errors = workload_column(run, "error");
  REQUIRE(errors.at(39).value() < 1e-4);
  const auto last_outside =
      std::find_if(errors.rbegin(), errors.rend(), [](const auto& error) { return error > 1e-4; });
  // The sample of round r comes just before step r.
  CHECK(workload_figure(run, "time_to_agree") == errors.rend() - last_outside - 1);
  CHECK(workload_figure(run, "time_to_agree") > 40);
}

TEST_CASE("an agent that is left alone has not converged") {
  for (const std::string kind : {"w-msr", "push-sum"}) {
    const TestRun run(consensus,
                      {"workload={kind='" + kind + "', malicious=0}",
                       "event=[{kind='crash', at=0, count=38}, {kind='crash', at=0.001}]"});
    CHECK(workload_of(run)["error"].is_null());
    CHECK(workload_of(run)["censored"][kind == "w-msr" ? "time_to_agree" : "time_to_tolerance"] ==
          80);
  }
}

TEST_CASE("W-MSR fails on two cliques that are joined by a matching, which are only 1-robust") {
  std::string edges;
  for (int a = 0; a < 16; ++a) {
    for (int b = a + 1; b < 16; ++b) {
      if (a / 8 == b / 8 || b == a + 8) edges += fmt::format("{} {}\n", a, b);
    }
  }
  const auto with = [&](const std::string& f) {
    return TestRun(consensus,
                   {"topology={file='cliques.txt'}", "protocol.k=8", "workload.malicious=0", f},
                   {{"cliques.txt", edges}});
  };
  const TestRun stuck = with("workload.f=1");
  CHECK(stuck.figure("robustness") == 1);
  CHECK(workload_figure(stuck, "error") > 0.01);
  CHECK(workload_column(stuck, "error").at(4).value() ==
        doctest::Approx(workload_figure(stuck, "error")));
  CHECK(workload_of(stuck)["censored"]["time_to_agree"] == 80);
  CHECK(workload_figure(with("workload.f=0"), "error") < 1e-6);
}

TEST_CASE("malicious agents that the topology cannot supply are refused before the run") {
  const TestRun unknown(consensus, {"workload.malicious_ids=[3, 99]"});
  CHECK(unknown.finished().status == 2);
  CHECK(unknown.says("the topology has no agent '99'"));
  const TestRun too_many(consensus, {"workload.malicious=39"});
  CHECK(too_many.says("fewer than two honest ones"));
  CHECK_FALSE(too_many.wrote_anything());
}

}  // namespace
}  // namespace rewire::test
