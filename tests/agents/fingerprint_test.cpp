// A change that moves one of these has changed what the agents do. They are those of the
// first release that had the feature, or of the last that corrected it.

#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

constexpr std::string_view eventful = R"(
topology = { kind = "erdos-renyi", nodes = 24, degree = 5 }
protocol = { k = 5 }
network = { latency = ["5ms", "200ms"], loss = 0.02 }
stop = { rounds = 60 }
event = [{ kind = "attack", at = 5, every = 20, staleness = 2, duration = 3 },
         { kind = "crash", at = 9, ids = ["3"] },
         { kind = "leave", at = 12.5, count = 2 },
         { kind = "join", at = 15, count = 3, contacts = 2 },
         { kind = "churn", at = 20, until = 40, join_rate = 0.2, leave_rate = 0.2, target = "degree" },
         { kind = "partition", at = 48.5, duration = 4 },
         { kind = "set", at = 30, k = 6, latency = "40ms" }]
)";

TEST_CASE("every protocol keeps its fingerprint through every kind of event, on both models") {
  struct Known {
    std::string protocol, model, detection, fingerprint;
  };
  const std::vector<Known> table = {
      {"cfor-reg", "flow", "reset", "c9e66fa13822bc12"},
      {"cfor-reg", "delay", "heartbeat", "70efb262e7e5f516"},
      {"ufa-reg", "flow", "reset", "44c61ec1893936b4"},
      {"ufa-reg", "delay", "reset", "c1126721c907e1bf"},
      {"weave", "flow", "heartbeat", "273c7dcd9009bcd6"},
      {"weave", "delay", "reset", "840696deac2c1dc9"},
      {"dashti", "flow", "reset", "d87fb71c0851382f"},
      {"dashti", "delay", "heartbeat", "4cc052738a910746"},
      {"yazicioglu", "flow", "reset", "230905129ee4891b"},
      {"yazicioglu", "delay", "reset", "ab01596b333cfe18"},
      {"none", "flow", "heartbeat", "119e08e1f746cb6a"},
      {"none", "delay", "reset", "7e5ff8d046caaa29"},
  };
  for (const Known& known : table) {
    const TestRun run(eventful, {"protocol.name=" + known.protocol, "network.model=" + known.model,
                                 "detection.kind=" + known.detection});
    CHECK_MESSAGE(run.summary()["fingerprint"] == known.fingerprint, known.protocol, " on ",
                  known.model);
  }
}

TEST_CASE("the remaining keys of the events keep their effect") {
  const TestRun run(R"(
topology = { kind = "ring", nodes = 40, degree = 6 }
protocol = { name = "ufa-reg", k = 5 }
stop = { rounds = 60 }
event = [{ kind = "attack", every = 5, until_nodes = 35, target = "degree", count = 2, duration = 7 },
         { kind = "leave", at = 3, ids = ["3", "7"] },
         { kind = "crash", at = 4, fraction = 0.1 },
         { kind = "join", every = 6, until = 18, fraction = 0.1, contacts = 3 },
         { kind = "churn", until = 20, leave_rate = 0.3, target = "betweenness", departure = "leave" },
         { kind = "churn", at = 25, session = "pareto", session_mean = 50, session_shape = 1.5 },
         { kind = "churn", at = 30, session = "weibull", session_mean = 90, session_shape = 0.5, contacts = 2 },
         { kind = "partition", at = 33, cut = "fiedler", duration = 4 },
         { kind = "partition", at = 43, fraction = 0.2, duration = 2 },
         { kind = "set", at = 40, beta = 0.5, probability = 0.25, loss = 0.125 }]
)");
  CHECK(run.summary()["fingerprint"] == "6b87081ca067db25");
}

struct Pinned {
  std::string protocol;
  Overrides settings;
  std::string fingerprint;

  nlohmann::json summary() const {
    Overrides all = settings;
    all.push_back("protocol.name=" + protocol);
    return TestRun(eventful, all).summary();
  }
};

TEST_CASE("the rival overlays, healing, liars and audits keep their fingerprints") {
  const std::vector<Pinned> table = {
      {"hyparview", {"network.model=flow"}, "60a3c278e16d9187"},
      {"hyparview", {"network.model=delay", "detection.kind=heartbeat"}, "53a1db8d0baca926"},
      {"gossipsub", {"network.model=flow", "detection.kind=heartbeat"}, "143aebd652dc304b"},
      {"gossipsub", {"network.model=delay", "protocol.mesh=empty"}, "892982dba0b516b9"},
      {"weave", {"healing.addresses=10", "detection.kind=heartbeat"}, "74ece0bc1243f4a4"},
      {"ufa-reg", {"healing.addresses=10", "network.model=delay"}, "b8f2b90f237b3ad8"},
      {"hyparview", {"healing.addresses=10"}, "a88991b87588d2c1"},
      {"none", {"healing.addresses=10", "detection.kind=heartbeat"}, "40597bedc814491a"},
      {"cfor-reg", {"liars.share=0.2", "liars.behaviour=eclipse"}, "ba003f14a3568304"},
      {"ufa-reg", {"liars.share=0.2", "liars.behaviour=eclipse"}, "c742cc99d5f26d4a"},
      {"dashti", {"liars.share=0.2", "liars.behaviour=eclipse"}, "3e8ca6a505dbd5ec"},
      {"yazicioglu", {"liars.share=0.2", "liars.behaviour=eclipse"}, "644e300a1ff91c3b"},
      {"weave", {"liars.share=0.2", "liars.behaviour=eclipse"}, "eb05816061168039"},
      {"hyparview", {"liars.share=0.2", "liars.behaviour=eclipse"}, "a22ab8e3aa24f8b9"},
      {"gossipsub", {"liars.share=0.2", "liars.behaviour=eclipse"}, "93fa5c2fac30fbc0"},
      {"ufa-reg", {"liars.share=0.2", "liars.behaviour=stall"}, "3e76b94e250865d5"},
      {"weave", {"liars.share=0.2", "liars.behaviour=stall"}, "88dd83c4828423bc"},
      {"hyparview", {"liars.share=0.2", "liars.behaviour=stall"}, "cba17bf0bfd36047"},
      {"weave",
       {"liars.share=0.2", "liars.behaviour=stall", "protocol.handshake_timeout=3"},
       "a049d53ab2850f61"},
      {"weave", {"protocol.audit=0.5"}, "8f02fcfc610a12c5"},
      {"weave",
       {"protocol.audit=1", "liars.share=0.2", "liars.behaviour=eclipse", "liars.evasion=sample"},
       "e7ea38c4bdc9e299"},
      {"weave",
       {"protocol.audit=1", "liars.share=0.2", "liars.behaviour=eclipse", "liars.evasion=all"},
       "b64c32286c828039"},
      {"weave",
       {"protocol.audit=1", "liars.share=0.2", "liars.behaviour=eclipse", "liars.evasion=silence"},
       "9a8c0b2729a31639"},
  };
  for (const Pinned& pinned : table) CHECK(pinned.summary()["fingerprint"] == pinned.fingerprint);
}

TEST_CASE("every workload keeps its fingerprint") {
  const std::vector<Pinned> table = {
      {"weave", {"workload.kind=broadcast"}, "73b8e447a6ef76cd"},
      {"ufa-reg", {"workload.kind=push-sum", "network.model=delay"}, "7f8aa71b4fbf16d8"},
      {"cfor-reg", {"workload.kind=w-msr"}, "7f38c6d2c02474d5"},
      {"gossipsub",
       {"workload.kind=broadcast", "liars.share=0.2", "liars.behaviour=mute"},
       "9ade1d1c65883176"},
  };
  for (const Pinned& pinned : table) {
    CHECK(pinned.summary()["workload"]["fingerprint"] == pinned.fingerprint);
  }
}

}  // namespace
}  // namespace rewire::test
