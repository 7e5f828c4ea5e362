#include <doctest/doctest.h>

#include "protocols/registry.hpp"
#include "run.hpp"

namespace rewire::test {
namespace {

const std::string two_agents = R"(topology = { nodes = 2 }
protocol = { name = "weave", k = 8 }
network = { model = "delay" }
observe = { verify = true }
stop = { rounds = 60 })";

TEST_CASE("two agents grow to hundreds under every protocol, without a warning") {
  for (const protocols::ProtocolInfo& info : protocols::known_protocols()) {
    CAPTURE(info.name);
    const TestRun run(two_agents, {"protocol.name=" + info.name,
                                   "event=[{kind='join', every=0.1, until_nodes=200}]"});
    CHECK(run.finished().err == "");
    CHECK(run.figure("nodes") == 200);
    CHECK(run.figure("components") == 1);
    if (info.name == "weave" || info.name == "ufa-reg") CHECK(run.figure("min_degree") >= 8);
  }
}

TEST_CASE("a cluster of four may have a k of six, and is warned only of what it cannot reach") {
  const TestRun cluster(two_agents, {"topology.nodes=4", "protocol={name='gossipsub', k=6}"});
  CHECK(cluster.finished().err == "");
  CHECK(cluster.figure("lambda2") == doctest::Approx(4));
  CHECK(TestRun(two_agents).says("can never reach the bound of 2.708"));
  CHECK(!TestRun(two_agents, {"observe.bound=2"}).says("can never"));
  CHECK(TestRun(two_agents, {"protocol.k=20", "event=[{kind='join', count=3}]"})
            .says("never more than 5 agents"));
  CHECK(
      TestRun(two_agents, {"protocol.k=2", "stop.when=regular"}).says("can never meet stop.when"));
  CHECK(TestRun(two_agents, {"protocol.k=2", "event=[{kind='set', at=1, k=30}]"})
            .says("2 agents can never reach"));
}

}  // namespace
}  // namespace rewire::test
