#include <algorithm>
#include <numeric>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "results.hpp"

namespace rewire::test {
namespace {

/// One broadcast, as the trace shows it.
struct Flooding {
  std::string source;
  double began = 0;
  std::vector<TracedMessage> copies = {};
  /// By agent, the source among them.
  std::map<std::string, double> reached = {};
  std::map<std::string, int> hops = {};
};

/// A copy belongs to the broadcast of the one that its sender got at that very moment.
std::vector<Flooding> floodings_in(const TestRun& run) {
  std::vector<TracedMessage> trace = run.trace();
  std::erase_if(trace, [](const TracedMessage& one) { return one.type != "flood"; });
  std::stable_sort(trace.begin(), trace.end(),
                   [](const auto& left, const auto& right) { return left.sent < right.sent; });
  std::vector<Flooding> floodings;
  std::map<std::pair<std::string, double>, std::size_t> caused_by;
  for (const TracedMessage& copy : trace) {
    const auto [cause, is_new] = caused_by.try_emplace({copy.from, copy.sent}, floodings.size());
    if (is_new) floodings.push_back({copy.from, copy.sent, {}, {{copy.from, copy.sent}}});
    Flooding& flooding = floodings[cause->second];
    flooding.copies.push_back(copy);
    if (!copy.delivered) continue;
    caused_by[{copy.to, *copy.delivered}] = cause->second;
    if (flooding.reached.contains(copy.to) && flooding.reached[copy.to] <= *copy.delivered)
      continue;
    flooding.reached[copy.to] = *copy.delivered;
    flooding.hops[copy.to] = flooding.hops[copy.from] + 1;
  }
  return floodings;
}

using Latencies = std::vector<std::vector<double>>;

/// Bellman and Ford's.
std::vector<double> quickest_paths(const Adjacency& graph, const Latencies& latency, int source) {
  std::vector<double> times(graph.size(), HUGE_VAL);
  times[source] = 0;
  for (std::size_t pass = 0; pass < graph.size(); ++pass) {
    for (const auto& [name, neighbours] : graph) {
      for (const std::string& neighbour : neighbours) {
        const int from = std::stoi(name);
        const int to = std::stoi(neighbour);
        times[to] = std::min(times[to], times[from] + latency[from][to]);
      }
    }
  }
  return times;
}

TEST_CASE(
    "flooding a still graph takes 2m − n + 1 messages, each first copy by the quickest path") {
  constexpr int nodes = 30;
  Random random(7);
  Latencies latency(nodes, std::vector<double>(nodes));
  std::string matrix;
  for (auto& row : latency) {
    for (double& entry : row) {
      const std::size_t microseconds = 1000 + random.below(200'000);
      matrix += fmt::format("{}{}", microseconds, &entry == &row.back() ? '\n' : ',');
      // 1,000 bytes take 80 ns at 100 Gbit/s.
      entry = static_cast<double>(microseconds) * 1e-6 + 80e-9;
    }
  }
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const TestRun run(R"(
topology = { kind = "erdos-renyi", nodes = 30, degree = 5 }
protocol = { name = "none" }
network = { latency_matrix = "m.csv", matrix_unit = "us", matrix_round_trip = false, bandwidth = "100Gbps" }
workload = { kind = "broadcast", rate = 3, size = 952 }
activation = { period = "1000s" }
observe = { trace = true }
stop = { rounds = 2 })",
                      {model}, {{"m.csv", matrix}});
    const double expected = 2 * run.figure("edges") - nodes + 1;
    CHECK(workload_figure(run, "messages_per_broadcast") == expected);
    CHECK(workload_figure(run, "bytes") == 6 * expected * 1000);
    CHECK(workload_figure(run, "reliability") == 1);
    CHECK(workload_figure(run, "redundancy") == doctest::Approx(expected / (nodes - 1) - 1));
    const std::vector<Flooding> floodings = floodings_in(run);
    REQUIRE(floodings.size() == 6);
    // Under flow a copy waits for the few before it on its sender's link.
    const double allowed = model.ends_with("delay") ? 1e-8 : 5e-6;
    for (const Flooding& flooding : floodings) {
      CHECK(flooding.copies.size() == expected);
      const auto times = quickest_paths(run.graph(), latency, std::stoi(flooding.source));
      REQUIRE(flooding.reached.size() == nodes);
      for (const auto& [agent, time] : flooding.reached) {
        CHECK(std::abs(time - flooding.began - times[std::stoi(agent)]) < allowed);
      }
    }
  }
}

TEST_CASE("on a ring of equal latencies the last hop is the eccentricity") {
  const TestRun run(R"(
topology = { kind = "ring", nodes = 21 }
protocol = { name = "none", k = 2 }
workload = { kind = "broadcast", start = 4, rate = 2 }
stop = { rounds = 10 })");
  CHECK(workload_figure(run, "broadcasts") + workload_figure(run, "broadcasts_open") == 12);
  CHECK(workload_figure(run, "last_delivery_hop") == 10);
  CHECK(workload_figure(run, "latency_median") == doctest::Approx(5 * 0.02).epsilon(0.001));
  CHECK(workload_figure(run, "latency_p99") == doctest::Approx(10 * 0.02).epsilon(0.001));
  CHECK(workload_column(run, "round") == std::vector<std::optional<double>>{4, 10});
}

/// The broadcasts' figures, worked out from the trace and the events.
struct Recount {
  std::map<std::string, std::vector<double>> per_broadcast;
  std::vector<double> latencies;
  int open = 0;

  explicit Recount(const TestRun& run) {
    const auto lives = lifetimes(run);
    for (const Flooding& flooding : floodings_in(run)) {
      double ended = 0;
      for (const TracedMessage& copy : flooding.copies) {
        ended = std::max({ended, copy.sent, copy.delivered.value_or(lives.at(copy.to).gone)});
      }
      if (ended >= run.figure("time")) {
        ++open;
      } else {
        add(flooding, ended, lives);
      }
    }
    std::sort(latencies.begin(), latencies.end());
  }

  void add(const Flooding& flooding, double ended, const std::map<std::string, Lifetime>& lives) {
    double present = 0;
    double reached = 0;
    bool has_spread = false;
    for (const auto& [agent, life] : lives) {
      if (life.born > flooding.began || life.gone <= ended) continue;
      const bool got_it = flooding.reached.contains(agent);
      ++present;
      reached += got_it ? 1 : 0;
      if (agent == flooding.source) continue;
      has_spread = has_spread || got_it;
      latencies.push_back(got_it ? flooding.reached.at(agent) - flooding.began : HUGE_VAL);
    }
    int last_hop = 0;
    for (const auto& entry : flooding.hops) last_hop = std::max(last_hop, entry.second);
    const auto messages = static_cast<double>(flooding.copies.size());
    per_broadcast["reliability"].push_back(has_spread ? reached / present : 0);
    per_broadcast["messages_per_broadcast"].push_back(messages);
    per_broadcast["last_delivery_hop"].push_back(last_hop);
    if (flooding.reached.size() < 2) return;
    per_broadcast["redundancy"].push_back(messages / (flooding.reached.size() - 1) - 1);
  }
};

TEST_CASE("under churn the broadcasts' figures are those that the trace gives") {
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const TestRun run(R"(
topology = { kind = "ring", nodes = 40 }
protocol = { name = "weave", k = 3, shuffle = 0.2 }
network = { latency = ["50ms", "500ms"] }
workload = { kind = "broadcast", rate = 2 }
observe = { trace = true }
stop = { rounds = 20 }
event = [{ kind = "churn", session_mean = 20 }])",
                      {model});
    const Recount recount(run);
    CHECK(recount.open > 0);
    CHECK(workload_figure(run, "broadcasts_open") == recount.open);
    CHECK(workload_figure(run, "broadcasts") == 40 - recount.open);
    CHECK(workload_figure(run, "reliability") < 1);
    for (const auto& entry : recount.per_broadcast) {
      const std::vector<double>& values = entry.second;
      const double mean = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
      CHECK_MESSAGE(workload_figure(run, entry.first) == doctest::Approx(mean).epsilon(1e-12),
                    entry.first);
    }
    const double median = recount.latencies[(recount.latencies.size() - 1) / 2];
    CHECK(workload_figure(run, "latency_median") == doctest::Approx(median).epsilon(0.001));
  }
}

TEST_CASE("with a fixed deadline, the metrics are of the copies that the trace has in time") {
  const TestRun run(R"(
topology = { kind = "ring", nodes = 40, degree = 4 }
protocol = { name = "none", k = 4 }
network = { model = "delay", latency = ["50ms", "500ms"] }
workload = { kind = "broadcast", rate = 0.2, deadline = "1500ms" }
observe = { trace = true }
stop = { rounds = 100 })");
  double judged = 0;
  double reached = 0;
  double messages = 0;
  double hops = 0;
  for (const Flooding& flooding : floodings_in(run)) {
    const double deadline = flooding.began + 1.5;
    if (deadline >= 100) continue;
    ++judged;
    int last_hop = 0;
    for (const auto& [agent, time] : flooding.reached) {
      if (time > deadline) continue;
      ++reached;
      last_hop = std::max(last_hop, flooding.hops.at(agent));
    }
    hops += last_hop;
    for (const TracedMessage& copy : flooding.copies) messages += copy.sent <= deadline ? 1 : 0;
  }
  CHECK(workload_figure(run, "broadcast_deadline") == 1.5);
  CHECK(workload_figure(run, "broadcasts") == judged);
  CHECK(workload_figure(run, "reliability") < 0.9);
  CHECK(workload_figure(run, "reliability") == doctest::Approx(reached / 40 / judged));
  CHECK(workload_figure(run, "messages_per_broadcast") == doctest::Approx(messages / judged));
  CHECK(workload_figure(run, "last_delivery_hop") == doctest::Approx(hops / judged));
  CHECK(workload_of(run)["censored"]["latency_p99"] == "never");
}

TEST_CASE("agents that a broadcast misses count against its latency") {
  const TestRun run(R"(
topology = { kind = "path", nodes = 21 }
protocol = { name = "none", k = 2 }
workload = { kind = "broadcast" }
stop = { rounds = 10 }
event = [{ kind = "crash", ids = [10] }])");
  CHECK(workload_figure(run, "reliability") == 0.5);
  CHECK(workload_of(run)["latency_median"].is_null());
  CHECK(workload_of(run)["censored"]["latency_median"] == "never");
}

TEST_CASE("an agent takes a late copy only as far back as it remembers") {
  const std::string scenario = R"(
topology = { kind = "regular", nodes = 20 }
protocol = { name = "none" }
network = { model = "delay" }
workload = { kind = "broadcast", deadline = 55 }
stop = { rounds = 60 }
event = [{ kind = "partition", at = 0, duration = 50 }])";
  const TestRun healed(scenario);
  CHECK(workload_figure(healed, "reliability") == 1);
  CHECK(workload_figure(healed, "latency_p99") > 45);
  CHECK_FALSE(healed.says("workload.memory"));
  const TestRun forgetful(scenario, {"workload.memory=2"});
  CHECK(workload_figure(forgetful, "reliability") < 1);
  CHECK(forgetful.says("raise workload.memory"));
}

}  // namespace
}  // namespace rewire::test
