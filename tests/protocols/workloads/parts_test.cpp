#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include <doctest/doctest.h>

#include "protocols/workloads/convergence.hpp"
#include "protocols/workloads/extremes.hpp"
#include "protocols/workloads/latencies.hpp"
#include "protocols/workloads/registry.hpp"
#include "protocols/workloads/seen_set.hpp"
#include "protocols/workloads/w_msr.hpp"

namespace rewire::workloads {
namespace {

using namespace std::chrono_literals;

TEST_CASE("a seen set is exact until it has too many gaps, and then gives up the oldest") {
  Random random(1);
  SeenSet seen(1000);
  std::set<std::uint64_t> expected;
  for (std::uint64_t front = 0; front < 1500; ++front) {
    const std::uint64_t serial = front + random.below(40);
    REQUIRE(seen.insert(serial) == expected.insert(serial).second);
  }
  for (std::uint64_t serial = 0; serial < 1600; ++serial) {
    REQUIRE(seen.contains(serial) == expected.contains(serial));
  }
  SeenSet small(2);
  for (const std::uint64_t serial : {1, 3, 5}) small.insert(serial);
  CHECK(small.contains(0));
  CHECK_FALSE(small.contains(2));
}

TEST_CASE("a percentile is at most 0.1% above the exact one, and counts what never came") {
  Random random(2);
  Latencies latencies;
  CHECK_FALSE(latencies.percentile(50).exceeds);
  std::vector<Time> all;
  for (int count = 0; count < 9900; ++count) {
    latencies.add(all.emplace_back(from_seconds(random.exponential(0.3))));
  }
  std::sort(all.begin(), all.end());
  for (int count = 0; count < 100; ++count) latencies.add(never);
  CHECK(latencies.percentile(50).value >= to_seconds(all[4999]));
  CHECK(latencies.percentile(50).value <= 1.001 * to_seconds(all[4999]));
  CHECK(latencies.percentile(99).value == to_seconds(all.back()));
  latencies.add(never);
  CHECK_FALSE(latencies.percentile(99).value);
  CHECK(latencies.percentile(99).exceeds > 1e300);
}

TEST_CASE("extremes follow values that come, change and go") {
  Random random(3);
  Extremes extremes;
  std::map<std::size_t, double> values;
  for (std::size_t change = 1; change < 3000; ++change) {
    const std::size_t place = random.below(1 + change / 50);
    if (random.chance(0.4)) {
      extremes.erase(place);
      values.erase(place);
    } else {
      extremes.set(place, values[place] = random.uniform());
    }
    Range expected;
    for (const auto& entry : values) expected = expected.with(entry.second);
    REQUIRE(extremes.range() == expected);
  }
}

TEST_CASE("only the end of a moment counts for convergence") {
  Convergence convergence(0.1);
  convergence.follow(2s, {0.0});
  convergence.follow(2s, {0.5});
  CHECK(convergence.time(4s).exceeds == 2);
  convergence.follow(5s, {0.1});
  convergence.follow(6s, {0.5});
  CHECK(convergence.time(9s).value == 3);
}

TEST_CASE("lasting convergence dates from the start of the last stretch within the tolerance") {
  Convergence convergence(0.1);
  convergence.follow(2s, {0.05});
  convergence.follow(3s, {0.5});
  CHECK(convergence.lasting_time(4s).exceeds == 2);
  convergence.follow(5s, {0.1});
  convergence.follow(6s, {0.5});
  convergence.follow(6s, {0.0});
  CHECK(convergence.lasting_time(9s).value == 3);
  convergence.follow(10s, {});
  CHECK(convergence.lasting_time(11s).exceeds == 9);
  CHECK(convergence.time(11s).value == 0);
}

TEST_CASE("W-MSR discards F values on each side, keeps equal ones, and gives a sender one vote") {
  const Options options{{{"f", std::int64_t{2}}}};
  WMsr agent({.options = &options});
  protocols::Step step;
  Turn turn(step, {});
  const auto hear = [&](std::uint32_t from, double value) {
    agent.on_message(turn,
                     {protocols::Content::of(WMsr::Opinion{Real::of(value)}), AgentId{from}, {}});
  };
  const double own = agent.value();
  for (const double lie : {50, 60, 70}) hear(1, lie);
  hear(2, own + 9);
  hear(3, own + 3);
  hear(4, own);
  hear(5, own - 1);
  agent.on_tick(turn);
  CHECK(agent.value() == doctest::Approx(own + 1));
  agent.on_tick(turn);
  CHECK(agent.value() == doctest::Approx(own + 1));
}

TEST_CASE("a workload whose names would clash is refused") {
  const auto plain = *find_workload("push-sum");
  const auto changed = [&](auto change) {
    WorkloadInfo info = plain;
    info.name = "mine";
    change(info);
    return info;
  };
  for (const WorkloadInfo& info :
       {plain, changed([](auto& one) { one.name = "none"; }),
        changed([](auto& one) { one.make = nullptr; }),
        changed([](auto& one) { one.make_meter = nullptr; }),
        changed([](auto& one) { one.options[0].name = "rate"; }),
        changed([](auto& one) { one.figures[0].name = "messages"; }),
        changed([](auto& one) { one.figures[0].name = "a,b"; }),
        changed([](auto& one) { one.figures[0].scale = Scale::flag; })}) {
    CHECK_THROWS_AS(register_workload(info), std::invalid_argument);
  }
  CHECK(find_workload("mine") == nullptr);
}

}  // namespace
}  // namespace rewire::workloads
