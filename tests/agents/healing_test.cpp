#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

std::string healing_scenario(const std::string& name) {
  return read_file(source_dir() / "scenarios/healing" / (name + ".toml"));
}

const Overrides repairers = {"protocol.name=weave", "protocol.name=ufa-reg"};

TEST_CASE("healing brings 98% of the survivors of an 85% crash together within 60 rounds") {
  const std::string scenario = healing_scenario("mass-failure");
  for (const std::string& protocol : repairers) {
    const TestRun run(scenario, {protocol, "observe.resolution=false"});
    CHECK(run.figure("nodes") == 300);
    CHECK(run.figure("largest_component") >= 294);
  }
  CHECK(TestRun(scenario, {"healing.addresses=0", "observe.resolution=false"})
            .figure("largest_component") < 100);
}

TEST_CASE("after a partition of 30 time-outs, healing makes one component, above the bound") {
  const std::string scenario = healing_scenario("partition");
  for (const std::string& protocol : repairers) {
    const TestRun run(scenario, {protocol, "observe.verify=true"});
    CHECK(run.samples("components").at(109) == 2);
    CHECK(run.samples("min_degree").at(109) >= 5);
    CHECK(run.figure("components") == 1);
    CHECK(run.figure("events_unrecovered") == 0);
    CHECK(run.figure("max_degree") <= 6);
  }
  CHECK(TestRun(scenario, {"healing.addresses=0"}).figure("components") > 1);
}

TEST_CASE("a partition that outlasts healing.forget_after stays") {
  const TestRun run(healing_scenario("partition"),
                    {"protocol.name=ufa-reg", "healing.forget_after=40"});
  CHECK(run.figure("components") == 2);
}

constexpr std::string_view idle_overlay = R"(
topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 5 }
healing = { addresses = 10 }
observe = { every = 100 }
stop = { rounds = 600 }
event = [{ kind = "crash", at = 150, fraction = 0.3 }])";

TEST_CASE("healing is silent before a crash and after it, and its traffic is counted by type") {
  for (const std::string& model : both_models) {
    const TestRun run(idle_overlay, {model});
    const std::vector<double> messages = run.samples("messages");
    CHECK(run.samples("actions").at(1) == 0);
    CHECK(messages.at(1) == 100 * 12 * 2);
    CHECK(messages.at(2) > messages.at(1));
    CHECK(messages.back() == messages.at(2));
    CHECK(run.figure("min_degree") >= 5);
    CHECK(run.summary()["message_types"]["dial-accept"]["messages"] == run.figure("actions"));
  }
}

TEST_CASE("with heartbeats the dead are redialled, until they are forgotten") {
  const auto redials_by = [](const std::string& round) {
    const TestRun run(idle_overlay,
                      {"network.model=delay", "detection.kind=heartbeat", "stop.rounds=" + round});
    return run.summary()["message_types"]["redial"]["messages"].get<double>();
  };
  const double in_the_end = redials_by("900");
  CHECK(redials_by("300") < in_the_end);
  CHECK(redials_by("500") == in_the_end);
}

TEST_CASE("false suspicions do not make healing add edges without end") {
  const TestRun run(idle_overlay, {"network.model=delay", "detection.kind=heartbeat",
                                   "network.loss=0.3", "event=unset", "stop.rounds=200"});
  CHECK(run.figure("false_suspicions") > 1000);
  CHECK(run.figure("mean_degree") < 15);
}

TEST_CASE("a key that contradicts another is refused, and one without effect is warned of") {
  const auto says = [](Overrides overrides, int status, const std::string& text) {
    overrides.insert(overrides.end(), {"stop.rounds=1", "event=unset"});
    const TestRun run(idle_overlay, overrides);
    CHECK_MESSAGE((run.finished().status == status && run.says(text)), text, ": ",
                  run.finished().err);
  };
  const std::string gossipsub = "protocol.name=gossipsub";
  says({"healing.addresses=-1"}, 2, "healing.addresses must be a whole number from 0 to 1000");
  says({"healing.backoff=2"}, 0, "healing.backoff has no effect without detection.kind");
  says({"healing.addresses=0", "healing.forget_after=9"}, 0,
       "no effect with healing.addresses = 0");
  says({"detection.kind=heartbeat", "healing.backoff=1h"}, 2, "shorter than healing.forget_after");
  says({gossipsub, "protocol.d_low=6"}, 2, "protocol.d_low must be at most protocol.k (5)");
  says({gossipsub, "protocol.d_high=4"}, 2, "protocol.d_high must be at least protocol.k (5)");
  says({gossipsub, "protocol.d_out=3"}, 2, "protocol.d_out must be below protocol.d_low");
  says({gossipsub, "protocol.version=v1.0", "protocol.backoff=5"}, 0, "backoff has no effect");
  says({"protocol.name=hyparview", "protocol.passive_walk=7"}, 2, "at most protocol.active_walk");
}

}  // namespace
}  // namespace rewire::test
