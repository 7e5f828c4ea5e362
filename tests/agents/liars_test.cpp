#include <algorithm>

#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

const std::string eclipsed = R"(topology = { kind = "regular", nodes = 400 }
protocol = { name = "weave", k = 8, shuffle = 0.1 }
liars = { share = 0.05, behaviour = "eclipse" }
network = { model = "delay" }
observe = { spectrum = false, report = false, resolution = false }
simulation = { actors = "shared" }
stop = { rounds = 300 }
)";

Overrides small_with(Overrides more) {
  more.insert(more.begin(), {"topology.nodes=60", "liars.share=0.1", "stop.rounds=60"});
  return more;
}

double most_of(const TestRun& run, std::string_view column) {
  const std::vector<double> values = run.samples(column);
  return *std::max_element(values.begin(), values.end());
}

TEST_CASE("5% of liars capture weave, unless it audits") {
  CHECK(TestRun(eclipsed).figure("captured") > 0.5);
  for (const std::string evasion : {"sample", "all", "silence"}) {
    CAPTURE(evasion);
    const TestRun run(eclipsed, {"protocol.audit=1", "liars.evasion=" + evasion});
    CHECK(most_of(run, "captured") < 0.1);
    // They keep more than their share, so they are no straw men.
    CHECK(run.figure("captured") > 0.06);
    CHECK(most_of(run, "honest_components") == 1);
    CHECK((run.figure("bans") > 0) == (evasion == "sample"));
    CHECK(run.figure("wrong_bans") == 0);
    CHECK(run.figure("audits") == run.summary()["message_types"]["audit"]["messages"]);
  }
}

TEST_CASE("eclipse gains links under each protocol that rewires, and says that none does not") {
  for (const std::string name :
       {"cfor-reg", "ufa-reg", "dashti", "yazicioglu", "weave", "hyparview", "gossipsub", "none"}) {
    CAPTURE(name);
    const TestRun run(
        eclipsed, small_with({"protocol.name=" + name, "stop.rounds=200", "observe.verify=true"}));
    CHECK((run.figure("captured") > 1.5 * run.samples("captured").front()) == (name != "none"));
    CHECK(run.says("cannot touch") == (name == "none"));
  }
}

TEST_CASE("a run is that of no liars until they start, or if their share is 0") {
  const auto fingerprint = [](Overrides overrides) {
    overrides.emplace_back("protocol.audit=0.5");
    return TestRun(eclipsed, small_with(overrides)).summary()["fingerprint"];
  };
  const auto honest = fingerprint({"liars=unset"});
  CHECK(fingerprint({"liars.share=0"}) == honest);
  CHECK(fingerprint({"liars.at=100"}) == honest);
  CHECK(fingerprint({"liars.behaviour=mute"}) == honest);
  const auto attacked = fingerprint({"liars.at=30"});
  CHECK(attacked != honest);
  CHECK(fingerprint({"liars.at=30", "simulation.actors=per-agent"}) == attacked);
  CHECK(fingerprint({"liars.at=30", "network.defer=false"}) == attacked);
}

TEST_CASE("stallers bring weave to a halt, unless handshakes have a time limit") {
  const auto late_actions = [](const Overrides& overrides) {
    const std::vector<double> actions = TestRun(eclipsed, small_with(overrides)).samples("actions");
    return actions.back() - actions[actions.size() - 2];
  };
  const Overrides stalled = {"liars.behaviour=stall", "protocol.shuffle=1", "observe.verify=true",
                             "detection.kind=heartbeat", "stop.rounds=200"};
  Overrides limited = stalled;
  limited.emplace_back("protocol.handshake_timeout=0.5");
  const double honest = late_actions({"liars=unset", "protocol.shuffle=1"});
  CHECK(late_actions(stalled) < 0.2 * honest);
  CHECK(late_actions(limited) > 0.4 * honest);
  const TestRun run(eclipsed, small_with(limited));
  CHECK(run.figure("suspicions") == 0);
  CHECK(run.summary()["first_disconnected_time"].is_null());
}

TEST_CASE("stallers leave operations open under each protocol that waits for answers") {
  for (const std::string name : {"cfor-reg", "ufa-reg", "dashti", "yazicioglu", "hyparview"}) {
    CAPTURE(name);
    const Overrides uneven = {"protocol.name=" + name, "topology.kind=erdos-renyi",
                              "liars.behaviour=stall", "liars.share=0.2"};
    CHECK(TestRun(eclipsed, small_with(uneven)).figure("operations_late") > 0);
  }
  CHECK(TestRun(eclipsed, small_with({"protocol.name=gossipsub", "liars.behaviour=stall"}))
            .says("cannot touch gossipsub"));
}

TEST_CASE("a staller's own bans do not count against the audits") {
  const TestRun run(eclipsed,
                    small_with({"liars.behaviour=stall", "liars.share=0.2", "protocol.audit=1",
                                "protocol.shuffle=1", "liars.at=10"}));
  CHECK(run.figure("audits") > 1000);
  CHECK(run.figure("wrong_bans") == 0);
}

TEST_CASE("a flip whose time runs out during its cuts is done") {
  const TestRun run(eclipsed, small_with({"liars=unset", "protocol.handshake_timeout=0.11"}));
  CHECK(run.figure("operations_done") > 100);
  CHECK(run.figure("actions") == doctest::Approx(4 * run.figure("operations_done")).epsilon(0.02));
}

TEST_CASE("joiners lie in the same share, and a liar is still one when it is back") {
  const TestRun grown(eclipsed,
                      small_with({"event=[{kind='join', at=1, count=940}]", "stop.rounds=3"}));
  CHECK(grown.figure("liars") == doctest::Approx(100).epsilon(0.25));
  const TestRun back(eclipsed,
                     small_with({"event=[{kind='attack', target='degree', at=40, count=6, "
                                 "duration=15}]"}));
  const std::vector<double> liars = back.samples("liars");
  CHECK(liars[5] < 6);
  CHECK(liars.back() == 6);
}

// Two mute agents cut the ring into arcs of 2 and 6 honest ones.
const std::string muted_ring = R"(topology = { kind = "ring", nodes = 10 }
protocol = { name = "none", k = 2 }
liars = { ids = [0, 3], behaviour = "mute" }
network = { model = "delay" }
observe = { verify = true }
stop = { rounds = 400 }
)";

TEST_CASE("mute liars pass nothing on, and a workload's figures are of the others") {
  const TestRun flood(muted_ring, {"workload.kind=broadcast", "observe.trace=true"});
  const auto& figures = flood.summary()["workload"];
  CHECK(figures["reliability_min"] == 0.25);
  CHECK(figures["reliability"].get<double>() == doctest::Approx(0.625).epsilon(0.05));
  for (const TracedMessage& message : flood.trace())
    REQUIRE((message.from != "0" && message.from != "3"));

  const TestRun sums(muted_ring, {"workload.kind=push-sum", "liars.at=0.5"});
  CHECK(sums.summary()["workload"]["mass_lost"] > 0.99);
  const auto agreement = [](const std::string& liars) {
    return TestRun(muted_ring, {"workload.kind=w-msr", "stop.rounds=9", liars})
        .summary()["workload"];
  };
  CHECK(agreement("liars.at=10") == agreement("liars=unset"));
  CHECK(TestRun(muted_ring).says("cannot touch a run without a workload"));
}

TEST_CASE("liars that cannot be, or cannot act, are named with their line") {
  const auto refuses = [](const Overrides& overrides, std::string_view text) {
    const TestRun run(muted_ring, overrides);
    return run.finished().status == 2 && run.says(text) && !run.wrote_anything();
  };
  CHECK(refuses({"topology.nodes=3"}, ":3: liars.ids: the start graph has no agent '3'"));
  CHECK(refuses({"liars.share=0.1"}, ":3: liars.ids cannot be given with liars.share"));
  CHECK(refuses({"liars.ids=unset"}, ":3: liars.behaviour needs liars.share or liars.ids"));
  CHECK(refuses({"liars.behaviour=unset"}, "liars.behaviour is missing"));
  CHECK(refuses({"liars.ids=unset", "liars.share=0.99"}, "all 10 agents would lie"));
  CHECK(
      TestRun(muted_ring, {"liars.ids=unset", "liars.share=0.01"}).says("comes to none of the 10"));
  CHECK(TestRun(muted_ring, {"liars.at=400"}).says("these liars never lie"));
  CHECK(TestRun(muted_ring, {"liars.evasion=all"}).says("has no effect without protocol.audit"));
  CHECK(TestRun(eclipsed, small_with({"protocol.handshake_timeout=100ms"}))
            .says("three round trips"));
}

}  // namespace
}  // namespace rewire::test
