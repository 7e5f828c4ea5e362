// The numbers of own_protocols.hpp's protocols are what they gave before a Step had reports.

#include "own_protocols.hpp"

#include <numeric>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "tests/agents/run.hpp"

namespace rewire::test {
namespace {

class CountsActivations : public protocols::Protocol {
 public:
  using Protocol::Protocol;

 private:
  void on_activation(protocols::Step& step, Time /*next_chance*/) override {
    step.count(protocols::Step::Counter{"twice"}, 2);
    ++step.late_picks;
  }
};

TestRun own_run(const std::string& protocol, Overrides overrides = {}) {
  if (protocols::find_protocol("counting") == nullptr) {
    own::register_all();
    protocols::register_protocol({.name = "counting", .make = protocols::make<CountsActivations>});
  }
  overrides.push_back("protocol.name=" + protocol);
  return TestRun(R"(
      topology = { kind = "regular", nodes = 30, degree = 4 }
      protocol = { k = 4 }
      network = { model = "delay", latency = ["100ms", "600ms"] }
      observe = { every = 0.25 }
      stop = { rounds = 30 }
      event = [
        { kind = "join", at = 3, every = 8, count = 3, contacts = 2 },
        { kind = "attack", target = "degree", at = 5, every = 4, count = 4, duration = 1 },
      ])",
                 overrides);
}

/// The sum over all samples changes with the moment at which anything is counted.
double sum_of(const TestRun& run, std::string_view column) {
  const std::vector<double> values = run.samples(column);
  return std::accumulate(values.begin(), values.end(), 0.0);
}

TEST_CASE("a protocol that only answers takes_part_in has its plans counted whole") {
  const TestRun run = own_run("mover");
  CHECK(run.summary()["fingerprint"] == "501a69c0aae4c0c4");
  CHECK(run.summary()["actions"] == 585);
  CHECK(sum_of(run, "edges") == 14091);
  CHECK(sum_of(run, "actions") == 32111);
  CHECK(run.summary()["skipped_activations"] == 561);
  CHECK(run.summary()["audits"] == 442);
  CHECK(run.summary()["late_picks"] == 2);
  CHECK(run.summary()["bans"] == 25);
}

TEST_CASE("a protocol's own counter reaches the summary") {
  const TestRun run = own_run("counting");
  CHECK(run.summary()["late_picks"] > 500);
  CHECK(run.summary()["counters"]["twice"] == 2 * run.summary()["late_picks"].get<int>());
}

TEST_CASE("a protocol may drop start edges in its constructor, and be dialling from its birth") {
  const TestRun run = own_run("caller");
  CHECK(run.summary()["fingerprint"] == "4872e5915e3e1598");
  CHECK(sum_of(run, "nodes") == 4152);
  CHECK(sum_of(run, "edges") == 6962);
}

TEST_CASE("a ProtocolInfo built by position has its window checked, and its picks attacked") {
  const TestRun run = own_run("by-position", {"liars.share=0.1", "liars.behaviour=eclipse"});
  CHECK(run.summary()["fingerprint"] == "309aac3c5b039458");
  CHECK(run.says("latencies of up to 0.6 s reach protocol.window (0.5 s): such picks"));
  CHECK(run.says("do not know the messages of by-position"));
}

TEST_CASE("weave under another name is a stranger to liars and to weave's checks") {
  for (const std::string name : {"renamed", "copied"}) {
    const TestRun run =
        own_run(name, {"protocol.audit=1", "protocol.handshake_timeout=3", "liars.share=0.1",
                       "liars.behaviour=stall", "liars.evasion=all"});
    CHECK(run.summary()["fingerprint"] == "03f23a7f4826af34");
    CHECK(sum_of(run, "edges") == 9024);
    CHECK(run.says("do not know the messages of " + name));
    CHECK(run.says("liars.evasion has no effect"));
    CHECK_FALSE(run.says("handshake_timeout"));
  }
  const TestRun run =
      own_run("renamed", {"protocol.audit=1", "liars.share=0.1", "liars.behaviour=eclipse"});
  CHECK(run.summary()["fingerprint"] == "848e2e44e0ff4f10");
}

}  // namespace
}  // namespace rewire::test
