// Four questions find most wrong figures, and none needs the right value. Does it change with the
// instrument? Does it agree with its twin? Do the cases that never finished count? Does doing
// nothing score well?

#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>

#include "tests/agents/run.hpp"
#include "tests/agents/swarm.hpp"

namespace rewire::test {
namespace {

using nlohmann::json;

/// It stops amid the faults, with much still under way.
const std::string amid_faults = "stop.rounds=" + std::to_string(last_fault_round - 5);

template <class Check>
void for_each_swarm(Check check) {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 120);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Swarm swarm = SwarmDraw(seed).draw();
    INFO(swarm.scenario);
    check(swarm);
  }
}

json figures_of(const TestRun& run) {
  json summary = run.summary();
  summary.erase("wall_seconds");
  return summary;
}

TEST_CASE("swarm: no figure changes with the sampling, the trace or the watch") {
  for_each_swarm([](const Swarm& swarm) {
    const TestRun plain(swarm.scenario, {amid_faults, "observe.verify=false"});
    const TestRun busy(swarm.scenario, {amid_faults, "observe.every=0.37", "observe.trace=true"});
    CHECK(json::diff(figures_of(plain), figures_of(busy)).dump() == "[]");
    CHECK(read_file(plain.result("events.csv")) == read_file(busy.result("events.csv")));

    const TestRun blind(swarm.scenario, {amid_faults, "observe.resolution=false"});
    const json with_watch = figures_of(plain);
    const json without = figures_of(blind);
    for (const auto& item : without.items()) {
      if (!item.value().is_null())
        CHECK_MESSAGE(item.value() == with_watch[item.key()], item.key());
    }
    for (const char* key : {"resolution", "lambda2_min", "time_below_bound", "bound_time",
                            "events_unrecovered", "recovery_time_mean", "recovery_time_median"}) {
      CHECK_MESSAGE(without.at(key).is_null(), key);
    }
  });
}

void check_twins_of_the_end(const TestRun& run) {
  for (const char* key : {"time", "nodes", "edges", "min_degree", "max_degree", "components",
                          "lambda2", "actions", "messages", "bytes"}) {
    CHECK_MESSAGE(run.samples(key).back() == run.figure(key), key);
  }
  CHECK(run.figure("nodes") + run.figure("joining") ==
        run.samples("nodes").front() + run.figure("joined") + run.figure("returned") -
            run.figure("removed"));
  std::size_t ends = 0;
  for (const auto& entry : run.graph()) ends += entry.second.size();
  CHECK(ends == 2 * run.figure("edges"));
  const double of_workload = run.summary().value("/workload/messages"_json_pointer, 0.0);
  CHECK(run.trace_to_the_end().size() == run.figure("messages") + of_workload);
  CHECK(run.samples("robustness").back() == run.figure("robustness"));
  double messages = 0;
  for (const json& type : run.summary()["message_types"])
    messages += type["messages"].get<double>();
  CHECK(messages == run.figure("messages"));
  CHECK(run.figure("operations_tried") == run.figure("operations_done") +
                                              run.figure("operations_aborted") +
                                              run.figure("operations_open"));
  const std::vector<double> actions = run.samples("actions");
  CHECK(std::is_sorted(actions.begin(), actions.end()));
}

/// The samples are `step` apart.
void check_twins_of_the_watch(const TestRun& run, double step, double lying_from) {
  const std::vector<double> lambda2 = run.samples("lambda2");
  const std::vector<double> bound = run.samples("lambda2_bound");
  const std::vector<double> honest =
      run.summary()["liars"].is_null() ? std::vector<double>() : run.samples("honest_components");
  const std::vector<double> partitioned = run.samples("partitioned");
  const std::vector<double> components = run.samples("components");
  double below = 0;
  double cut_off = 0;
  double crossings = 1;
  bool was_above = false;
  for (std::size_t row = 0; row + 1 < lambda2.size(); ++row) {
    const bool is_eclipsed = !honest.empty() && honest[row] != 1 && row * step >= lying_from;
    const bool above = !is_eclipsed && partitioned[row] == 0 && lambda2[row] >= bound[row] - 1e-9;
    below += above ? 0 : step;
    cut_off += partitioned[row] * step;
    crossings += above != std::exchange(was_above, above) ? 1 : 0;
    if (components[row] != 1 || is_eclipsed)
      CHECK(run.figure("first_disconnected_time") <= row * step + 1e-9);
  }
  CHECK(std::abs(run.figure("time_below_bound") - below) <= 0.05 * below + crossings * step);
  CHECK(std::abs(run.figure("time_partitioned") - cut_off) <= run.figure("events") * step);
  CHECK(run.figure("time_partitioned") <= run.figure("time_below_bound") + 1e-9);
  CHECK(run.figure("lambda2_min") <= 1.1 * *std::min_element(lambda2.begin(), lambda2.end()));
}

void check_that_waiting_counts(const TestRun& run) {
  double total = 0;
  double longest = 0;
  double unrecovered = 0;
  double faults = 0;
  for (const Happened& event : run.events()) {
    if (event.lambda2_after) CHECK(run.figure("lambda2_min") <= 1.01 * *event.lambda2_after);
    if (event.kind == "set" || event.kind == "back" || event.kind == "heal") continue;
    ++faults;
    const double wait = event.recovery.value_or(run.figure("time") - event.time);
    total += wait;
    longest = std::max(longest, wait);
    unrecovered += event.recovery ? 0 : 1;
  }
  CHECK(run.figure("events_unrecovered") == unrecovered);
  CHECK(run.figure("faults") == faults);
  if (faults == 0) return;
  CHECK(run.figure("recovery_time_mean") == doctest::Approx(total / faults));
  CHECK(run.figure("recovery_time_max") == doctest::Approx(longest));
}

TEST_CASE("swarm: each figure agrees with its twin, and what never finished counts") {
  for_each_swarm([](const Swarm& swarm) {
    const TestRun run(swarm.scenario, {amid_faults, "observe.every=0.02", "observe.trace=true",
                                       "observe.resolution=0.001"});
    check_twins_of_the_end(run);
    check_twins_of_the_watch(run, 0.02, swarm.lying_from);
    check_that_waiting_counts(run);
  });
}

const std::string attacked = R"(
topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 8 }
network = { model = "delay" }
stop = { rounds = 60 }
event = [{ kind = "attack", at = "5s", every = "10s", until = "50s", count = 5 }])";

TEST_CASE("no figure changes with the period's length, or with where an event falls in a round") {
  const TestRun base(attacked);
  const TestRun slow(attacked, {"activation.period=20s", "stop.rounds=3"});
  const TestRun later(attacked, {"event.0.at=5.3s"});
  for (const char* key :
       {"time_below_bound", "recovery_time_mean", "recovery_time_max", "lambda2_min"}) {
    CHECK_MESSAGE(slow.figure(key) == base.figure(key), key);
  }
  CHECK(later.figure("lambda2_min") == base.figure("lambda2_min"));
  CHECK(later.figure("time_below_bound") == doctest::Approx(base.figure("time_below_bound") - 0.3));
}

TEST_CASE("a protocol that does nothing scores worse than those that repair") {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const TestRun idle(attacked, {seeded(seed)});
    for (const char* protocol : {"protocol.name=ufa-reg", "protocol.name=weave"}) {
      const TestRun working(attacked, {seeded(seed), protocol});
      for (const char* key :
           {"time_below_bound", "recovery_time_mean", "recovery_time_max", "events_unrecovered"}) {
        CHECK_MESSAGE(idle.figure(key) > working.figure(key), key);
      }
      CHECK(idle.figure("lambda2_min") < working.figure("lambda2_min"));
    }
  }
}

}  // namespace
}  // namespace rewire::test
