#include <doctest/doctest.h>

#include "protocols/heartbeat.hpp"
#include "rig.hpp"

namespace rewire::test {
namespace {

using namespace std::chrono_literals;

TEST_CASE("none only notices failures") {
  Rig rig({protocol("none"), "0-1 1-2"});
  rig.activate(1);
  CHECK(rig.busy_channels().empty());
  rig.crash(2);
  CHECK(rig[1].degree() == 2);
  CHECK(rig.deliver(2, 1) == "gone");
  CHECK(rig[1].degree() == 1);
}

TEST_CASE("a false suspicion takes the edge from both tables") {
  Rig rig({protocol("none"), "0-1 1-2"});
  rig.suspect(0, 1);
  CHECK(rig.deliver(0, 1) == "reset");
  CHECK_FALSE(rig[0].idle());
  CHECK(rig.deliver(1, 0) == "reset-ack");
  CHECK(rig.broken_at_rest().empty());
  CHECK(rig.edges() == "1-2");
}

TEST_CASE("what a peer sent before a reset is ignored") {
  const auto rig = first_where({protocol("ufa-reg"), "0-1 1-2 2-0", 2}, [](Rig& trial) {
    trial.activate(0);
    return trial.waiting(0, 1) == "handover";
  });
  rig->suspect(1, 0);
  CHECK(rig->deliver(0, 1) == "handover");
  CHECK_FALSE((*rig)[1].owns(AgentId{0}));
}

TEST_CASE("a leaver tells its neighbours") {
  Rig rig({protocol("none"), "0-1 1-2"});
  rig.step(1, [](protocols::Protocol& machine, protocols::Step& step) { machine.leave(step); });
  CHECK(rig.deliver(1, 0) == "goodbye");
  CHECK(rig[0].degree() == 0);
}

TEST_CASE("heartbeats go out each interval, and a peer is given up one time-out after its last") {
  Rig rig({protocol("none"), "0-1 0-2"});
  protocols::HeartbeatDetector detector(0s, 1s, 2500ms);
  Time now{};
  while (rig[0].degree() == 2) {
    rig.pass(detector.due() - now);
    now = detector.due();
    detector.heard(AgentId{1}, now);
    if (now == 1s) detector.heard(AgentId{2}, 700ms);
    rig.step(0, [&](auto& machine, auto& step) { detector.run(step, machine); });
  }
  CHECK(now == 3200ms);
  CHECK(rig.waiting(0, 1) == "heartbeat heartbeat heartbeat heartbeat");
  CHECK(rig.waiting(0, 2) == "heartbeat heartbeat heartbeat heartbeat reset");
}

TEST_CASE("under heartbeats an agent's memory of unanswered resets is bounded") {
  const protocols::ProtocolSettings settings =
      protocols::default_settings(protocol("none"), period);
  protocols::Protocol agent({.id = AgentId{0}, .neighbours = {}, .settings = &settings});
  protocols::HeartbeatDetector detector(Time{}, period, 3 * period);
  protocols::Step step;
  // In each round a joiner says hello, and is never heard of again.
  for (std::uint32_t round = 1; round <= 2000; ++round, step.now += period, step.clear()) {
    if (round <= 1500) {
      agent.deliver(step,
                    {protocols::Content::of(protocols::messages::Hello{}), AgentId{round}, {}});
    }
    detector.run(step, agent);
    if (round == 1500) CHECK(agent.unanswered_resets().size() == 301);
  }
  CHECK(agent.unanswered_resets().size() == protocols::OpenResets::always_kept);
}

}  // namespace
}  // namespace rewire::test
