#include <doctest/doctest.h>

#include "tests/agents/run.hpp"

namespace rewire::test {
namespace {

const std::string still_and_attacked = R"(topology = { kind = "regular", nodes = 100 }
protocol = { name = "none", k = 6 }
network = { model = "delay" }
stop = { rounds = 90, when = "disconnected" }
event = [{ kind = "attack", every = 1 }])";

TEST_CASE("the stronger attackers split a still graph with a fraction of the paper's victims") {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const auto victims = [&](const char* target) {
      return TestRun(still_and_attacked, {seeded(seed), target}).figure("removed_at_first_split");
    };
    CHECK(victims("event.0.target=fiedler") >= 25);
    CHECK(victims("event.0.target=greedy") <= 9);
    CHECK(victims("event.0.target=isolate") == 6);
  }
}

TEST_CASE("the isolating attacker stays with its agent when others come to have fewer edges") {
  // The joiner comes after the first strike, and has one edge.
  const TestRun run(
      still_and_attacked,
      {"event=[{kind='attack', target='isolate', every=1}, {kind='join', at=1.5, contacts=1}]"});
  CHECK(run.figure("removed_at_first_split") == 6);
}

}  // namespace
}  // namespace rewire::test
