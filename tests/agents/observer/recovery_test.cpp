#include <algorithm>
#include <cmath>

#include "cases.hpp"

namespace rewire::test {
namespace {

TEST_CASE("rows that are no faults do not dilute the time to recover") {
  const TestRun returning = run_case("recovery-counts-back-rows");
  CHECK(returning.figure("recovery_time_mean") == about(0.6665, 0.001));
  CHECK(returning.figure("events") == 20);
  CHECK(returning.figure("faults") == 10);
  for (const Overrides& overrides : {Overrides{}, {"event.1=unset"}}) {
    const TestRun run = run_case("recovery-counts-set-rows", overrides);
    CHECK(run.figure("recovery_time_mean") == about(2.66, 0.001));
    CHECK(run.figure("recovery_time_median") == about(2.66, 0.001));
  }
}

TEST_CASE("one stuck joiner splits the graph, and spoils no other row") {
  const TestRun run = run_case("one-stuck-joiner");
  CHECK(run.figure("events_unrecovered") == 1);
  CHECK(run.figure("recovery_time_median") == about(0.2, 0.01));
  CHECK(run.figure("time_below_bound") >= 180);
  const std::vector<Happened> events = run.events();
  CHECK(!events.front().lambda2_after);
  for (const Happened& event : std::span(events).subspan(1)) {
    CHECK(event.recovery.value() < 1);
    CHECK(event.lambda2_after.value() > 0);
  }
}

TEST_CASE("a join counts the time for which it was shut out, but not the end of the run") {
  const std::string joins = R"(topology = { kind = "regular", nodes = 50 }
protocol = { name = "none", k = 8 }
network = { model = "delay" }
observe = { bound = 0.01 }
stop = { rounds = 100 }
event = [{ kind = "join", every = 10, contacts = 1 }])";
  const TestRun calm(joins);
  CHECK(calm.figure("joining") == 1);
  CHECK(calm.figure("events_unrecovered") == 0);
  CHECK(calm.figure("recovery_time_max") == 0);

  const TestRun lossy(
      joins, {"network.loss=0.6", "event.0.every=0.5", "event.0.until=20", "stop.rounds=400"});
  CHECK(lossy.figure("first_disconnected_time") > 10);
  CHECK(lossy.figure("components") == 1);
  CHECK(lossy.figure("recovery_time_max") > 10);

  // A retry takes twenty of these rounds.
  const TestRun quick(
      joins, {"network.loss=0.05", "activation.period=10ms", "event.0.every=1", "stop.rounds=300"});
  CHECK(quick.summary()["first_disconnected_time"].is_null());
}

TEST_CASE("a λ2 after an event is of that event, or is left empty") {
  const std::vector<Happened> thick = run_case("lambda2-after-shared").events();
  const std::vector<Happened> fine =
      run_case("lambda2-after-shared", {"observe.resolution=1ns"}).events();
  int given = 0;
  for (std::size_t row = 0; row < thick.size(); ++row) {
    if (!thick[row].lambda2_after) continue;
    ++given;
    CHECK(*thick[row].lambda2_after == about(fine[row].lambda2_after.value(), 0.02));
  }
  CHECK(given > 50);

  const TestRun twice =
      run_case("recovery-counts-set-rows",
               {"event=[{kind='crash', at=20}, {kind='crash', at=20, count=60}]"});
  CHECK(!twice.events()[0].lambda2_after);
  CHECK(twice.events()[1].lambda2_after == twice.samples("lambda2")[2]);
}

TEST_CASE("a run that a split stops scores as if it had stayed split until its end") {
  const TestRun stopped = run_case("early-split-scores-better");
  const TestRun whole = run_case("early-split-scores-better", {"stop.when=never"});
  CHECK(stopped.figure("time") < 40);
  CHECK(stopped.figure("time_below_bound") == whole.figure("time_below_bound"));
  CHECK(stopped.figure("recovery_time_max") == whole.figure("recovery_time_max"));
}

TEST_CASE("the goal above-bound stops the run when it is reached, whatever is observed") {
  const std::map<std::string, double> needed = {{"weave", 0.92}, {"ufa-reg", 1.0}, {"dashti", 6.1}};
  for (const auto& entry : needed) {
    const std::string protocol = "protocol.name=" + entry.first;
    const TestRun run = run_case("goal-cost-follows-sampling", {protocol});
    CHECK(run.figure("rounds") == about(entry.second, 0.03));
    CHECK(run.figure("actions") == run.figure("bound_actions"));
    CHECK(run.figure("lambda2") >= run.figure("lambda2_bound"));
    for (const char* other :
         {"observe.every=0.01", "observe.resolution=false", "observe.resolution=3"}) {
      const TestRun twin = run_case("goal-cost-follows-sampling", {protocol, other});
      CHECK(twin.figure("time") == run.figure("time"));
      CHECK(twin.summary()["fingerprint"] == run.summary()["fingerprint"]);
    }
  }
}

TEST_CASE("a bound of the user's own takes the place of the paper's") {
  const TestRun own = run_case("goal-cost-follows-sampling", {"observe.bound=2"});
  const TestRun goal = run_case("goal-cost-follows-sampling", {"stop.lambda2=2"});
  CHECK(own.figure("lambda2_bound") == 2);
  CHECK(own.figure("lambda2") >= 2);
  CHECK(own.figure("time") == goal.figure("time"));
  CHECK(own.figure("bound_time") == about(own.figure("time"), 0.01));
  CHECK(goal.summary()["bound_time"].is_null());
  CHECK(run_case("recovery-counts-set-rows", {"observe.bound=0.5"}).figure("recovery_time_max") ==
        0);
}

/// Holds the watch to samples that are `step` apart.
void compare_with_samples(const TestRun& run, double step) {
  const std::vector<double> lambda2 = run.samples("lambda2");
  const double bound = run.figure("lambda2_bound");
  const auto is_below = [&](double value) { return value < bound; };
  const double below =
      step * static_cast<double>(std::count_if(lambda2.begin(), lambda2.end() - 1, is_below));
  CHECK(std::abs(run.figure("time_below_bound") - below) <= 0.05 * below + 0.2);
  CHECK(run.figure("lambda2_min") <= 1.03 * std::ranges::min(lambda2));

  double by_watch = 0;
  double by_samples = 0;
  double faults = 0;
  for (const Happened& event : run.events()) {
    if (event.kind != "attack" && event.kind != "crash") continue;
    const auto first = lambda2.begin() + std::lround(std::ceil(event.time / step - 1e-6));
    const auto above = std::find_if_not(first, lambda2.end() - 1, is_below);
    by_samples += step * static_cast<double>(above - lambda2.begin()) - event.time;
    by_watch += event.recovery.value_or(run.figure("time") - event.time);
    ++faults;
  }
  CHECK(std::abs(by_watch - by_samples) <= 0.1 * by_samples + 2 * step * faults);
}

TEST_CASE("at its default resolution the watch agrees with a fine sampling of 300 agents") {
  const std::string scenario = R"(topology = { kind = "regular", nodes = 300 }
protocol = { name = "none", k = 8 }
network = { model = "delay", latency = ["5ms", "80ms"] }
observe = { every = 0.01 }
stop = { rounds = 12 })";
  std::uint64_t seed = 0;
  for (const char* events :
       {"event=[{kind='attack', at=2.3, every=3, count=2}]", "event=[{kind='attack', every=0.25}]",
        "event=[{kind='churn', session_mean=60}]", "event=[{kind='crash', at=5, fraction=0.2}]",
        "event=[{kind='attack', target='random', every=0.5, duration=0.3}]",
        "event=[{kind='partition', at=2.5, duration=3.3}]"}) {
    for (const char* protocol : {"weave", "ufa-reg", "dashti", "hyparview"}) {
      INFO(std::string(events), " ", std::string(protocol));
      compare_with_samples(
          TestRun(scenario, {events, std::string("protocol.name=") + protocol, seeded(++seed)}),
          0.01);
    }
  }
}

}  // namespace
}  // namespace rewire::test
