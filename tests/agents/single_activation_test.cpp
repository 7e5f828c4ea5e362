#include <cmath>

#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

// An active agent of cfor-reg sends exactly one pick, so the trace shows who had the chance.
const std::string one_a_round = R"(
topology = { kind = "regular", nodes = 10 }
protocol = { name = "cfor-reg", k = 4 }
activation = { timing = "single", probability = 1 }
network = { model = "delay" }
observe = { trace = true }
stop = { rounds = 2000 })";

TEST_CASE("single timing gives exactly one living agent its chance in each round, evenly") {
  for (const std::string& model : both_models) {
    const TestRun run(one_a_round, {model, "event=[{kind='crash', at=1000, ids=['0', '1']}]"});
    std::vector<int> of_round(2000);
    std::map<std::string, double> of_agent;
    for (const TracedMessage& message : run.trace_to_the_end()) {
      if (message.type != "pick") continue;
      REQUIRE(message.sent == std::floor(message.sent));
      ++of_round.at(static_cast<std::size_t>(message.sent));
      if (message.sent >= 1000) ++of_agent[message.from];
    }
    CHECK(of_round == std::vector<int>(2000, 1));
    CHECK(run.figure("activations") == 2000);
    CHECK(of_agent.size() == 8);
    // Each count has the mean 125 and the standard deviation 10.5.
    for (const auto& entry : of_agent) CHECK(std::abs(entry.second - 125) < 42);
    CHECK(run.says("needs several agents active at once"));
  }
}

TEST_CASE("with single timing the probability still applies, and the agents' own clocks do not") {
  const TestRun run(
      one_a_round, {"protocol.name=ufa-reg", "activation.probability=0.5", "activation.drift=0.1"});
  CHECK(std::abs(run.figure("activations") - 1000) < 90);
  CHECK(run.says("activation.drift has no effect"));
  CHECK(!run.says("several agents"));
}

}  // namespace
}  // namespace rewire::test
