#include <doctest/doctest.h>

#include "protocols/matching.hpp"
#include "rig.hpp"

namespace rewire::test {
namespace {

using Counter = protocols::Step::Counter;
using protocols::Step;

TEST_CASE("counters add up by name, and outlast the step's effects") {
  constexpr Step::Counter retries{"retries"};
  Step step;
  step.count(retries);
  step.clear();
  step.count(Step::Counter(std::string("retries")), 2);
  step.count(Step::Counter("audits"));
  ++step.audits;
  const std::map<std::string, std::uint64_t> expected = {
      {"audits", 2}, {"late_picks", 0}, {"retries", 3}, {"skipped_activations", 0}};
  CHECK(step.counter_totals() == expected);
}

TEST_CASE("a counter's name must be fit for a column") {
  for (const char* name : {"", "two words", "a,b", "a.b", "Capital", "λ2"}) {
    CHECK_THROWS_AS(Step::Counter{name}, std::invalid_argument);
  }
}

TEST_CASE("a driver with a Step of its own finds the built-in protocols' counts in its fields") {
  const auto after_three_activations = [](const Setup& setup) {
    Step own;
    Rig(setup).step(0, [&](protocols::Protocol& agent, Step& /*rigs*/) {
      for (int round = 0; round < 3; ++round) agent.activate(own, period);
    });
    return own;
  };
  for (const char* name : {"weave", "ufa-reg", "dashti"}) {
    CHECK(after_three_activations({protocol(name), "0-1 0-2 1-3"}).skipped_activations == 2);
  }
  const Setup audited{
      .protocol = protocol("weave"), .edges = "0-1 0-2", .options = {{"audit", 1.0}}};
  CHECK(after_three_activations(audited).audits == 3);

  Rig({protocol("cfor-reg"), "0-1"}).step(0, [](protocols::Protocol& agent, Step& step) {
    step.now = period;
    agent.deliver(step, {protocols::Content::of(protocols::messages::Pick{}), AgentId{1}, {}});
    CHECK(step.late_picks == 1);
  });
}

}  // namespace
}  // namespace rewire::test
