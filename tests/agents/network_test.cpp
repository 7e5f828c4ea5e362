#include <algorithm>
#include <cmath>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "estimate.hpp"
#include "run.hpp"

namespace rewire::test {
namespace {

constexpr std::string_view small_ring = R"(
topology = { kind = "ring", nodes = 24, degree = 4 }
protocol = { name = "cfor-reg", k = 4 }
stop = { rounds = 40 }
)";

constexpr double default_bytes_per_second = 1.25e6;

/// A hub with a near and a far neighbour, each on a link of its own.
constexpr std::string_view near_and_far = R"(<?xml version="1.0"?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1"><zone id="all" routing="Full">
  <host id="a" speed="1f"/><host id="b" speed="1f"/><host id="c" speed="1f"/>
  <link id="ab" bandwidth="10kBps" latency="100ms" sharing_policy="FATPIPE"/>
  <link id="ac" bandwidth="1MBps" latency="2ms" sharing_policy="FATPIPE"/>
  <link id="bc" bandwidth="100kBps" latency="30ms" sharing_policy="FATPIPE"/>
  <route src="a" dst="b"><link_ctn id="ab"/></route>
  <route src="a" dst="c"><link_ctn id="ac"/></route>
  <route src="b" dst="c"><link_ctn id="bc"/></route>
</zone></platform>
)";

constexpr std::string_view triangle = R"(
topology = { kind = "ring", nodes = 3 }
protocol = { name = "cfor-reg", k = 2 }
network = { platform = "platform.xml" }
observe = { trace = true }
stop = { rounds = 100 }
)";

std::vector<TracedMessage> in_order_of_sending(std::vector<TracedMessage> messages) {
  std::stable_sort(messages.begin(), messages.end(), [](const auto& a, const auto& b) {
    return std::tie(a.sent, a.from, a.to) < std::tie(b.sent, b.from, b.to);
  });
  return messages;
}

double longest_journey(const TestRun& run) {
  double longest = 0;
  for (const TracedMessage& message : run.trace()) {
    longest = std::max(longest, message.delivered.value() - message.sent);
  }
  return longest;
}

TEST_CASE("on idle links a message takes its route's latency plus its transfer time") {
  struct Link {
    double latency;
    double bytes_per_second;
  };
  const std::vector<Link> links = {{0.1, 1e4}, {0.002, 1e6}, {0.03, 1e5}};
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const TestRun run(triangle, {model}, {{"platform.xml", std::string(near_and_far)}});
    std::map<std::set<std::string>, std::size_t> link_of_pair;
    std::map<std::pair<std::string, double>, int> senders_at_once;
    for (const TracedMessage& message : run.trace()) {
      const double journey = message.delivered.value() - message.sent;
      const auto link = std::find_if(links.begin(), links.end(), [&](Link one) {
        return std::abs(journey - one.latency - message.bytes / one.bytes_per_second) < 1e-8;
      });
      REQUIRE_MESSAGE(link != links.end(), message.type, " took ", journey);
      const std::size_t index = link - links.begin();
      CHECK(link_of_pair.try_emplace({message.from, message.to}, index).first->second == index);
      ++senders_at_once[{message.to, message.sent}];
    }
    std::set<std::size_t> used;
    for (const auto& [pair, link] : link_of_pair) used.insert(link);
    CHECK(used.size() == 3);
    CHECK(std::count_if(senders_at_once.begin(), senders_at_once.end(),
                        [](const auto& entry) { return entry.second == 2; }) > 50);
  }
}

TEST_CASE("on the idle star both models deliver each message at the same time") {
  const auto trace = [](const std::string& model) {
    const TestRun run(small_ring, {model, "observe.trace=true", "network.latency=[5ms,40ms]"});
    auto messages = run.trace();
    std::stable_sort(messages.begin(), messages.end(), [](const auto& a, const auto& b) {
      return std::tie(a.from, a.to) < std::tie(b.from, b.to);
    });
    return messages;
  };
  const auto flow = trace(both_models[0]);
  const auto delay = trace(both_models[1]);
  REQUIRE(flow.size() == delay.size());
  CHECK(flow.size() > 1000);
  for (std::size_t index = 0; index < flow.size(); ++index) {
    REQUIRE(flow[index].type == delay[index].type);
    const double difference = (flow[index].delivered.value() - flow[index].sent) -
                              (delay[index].delivered.value() - delay[index].sent);
    // A leader's three locks share its link.
    CHECK(std::abs(difference) <= 3 * 80 / default_bytes_per_second);
  }
}

TEST_CASE("on idle links both models give the same statistics") {
  for (const char* protocol : {"protocol.name=ufa-reg", "protocol.name=weave"}) {
    std::map<std::string, std::vector<Estimate>> estimates;
    for (const std::string& model : both_models) {
      std::map<std::string, std::vector<double>> values;
      for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const TestRun run(small_ring, {protocol, model, seeded(seed), "protocol.k=6"});
        for (const char* key : {"actions", "messages", "lambda2"}) {
          values[key].push_back(run.figure(key));
        }
      }
      for (const auto& [key, seen] : values) estimates[key].push_back(Estimate::of(seen));
    }
    for (const auto& entry : estimates) {
      CHECK_MESSAGE(errors_apart(entry.second[0], entry.second[1]) < 3.5, protocol, entry.first);
    }
  }
}

TEST_CASE("on a thin link only the flow model makes messages wait for each other") {
  const Overrides thin = {"protocol.announce=broadcast", "network.bandwidth=5600Bps",
                          "observe.trace=true", "stop.rounds=1", "protocol.window=1ms"};
  const auto longest = [&](const std::string& setting) {
    Overrides overrides = thin;
    overrides.push_back(setting);
    return longest_journey(TestRun(small_ring, overrides));
  };
  // A pick has 56 bytes, and each agent sends four and gets four.
  CHECK(longest("network.model=delay") == doctest::Approx(0.02 + 0.01));
  CHECK(longest("network.sharing=fair") == doctest::Approx(0.02 + 4 * 0.01));
  CHECK(longest("network.sharing=queued") >= 0.02 + 4 * 0.01 - 1e-8);
}

TEST_CASE("a message that waits for its receiver's next turn has the same outcome") {
  constexpr std::string_view rough = R"(
    topology = { kind = "erdos-renyi", nodes = 40, degree = 5 }
    protocol = { name = "none", k = 6 }
    network = { model = "delay", latency = ["10ms", "400ms"], jitter = "50ms", loss = 0.05 }
    stop = { rounds = 60 }
    event = [{ kind = "attack", every = 7, duration = 5 }, { kind = "join", every = 9 }]
  )";
  for (const std::string name : {"cfor-reg", "ufa-reg", "dashti", "yazicioglu", "weave"}) {
    for (const char* variant :
         {"activation.timing=aligned", "activation.timing=poisson", "detection.kind=heartbeat"}) {
      const TestRun deferred(rough, {"protocol.name=" + name, variant});
      const TestRun woken(rough, {"protocol.name=" + name, variant, "network.defer=false"});
      CHECK_MESSAGE(deferred.summary()["fingerprint"] == woken.summary()["fingerprint"], name,
                    variant);
      CHECK(deferred.graph() == woken.graph());
      CHECK(deferred.figure("busiest_messages") == woken.figure("busiest_messages"));
    }
  }
}

TEST_CASE("a lost message is sent again with back-off, stays in order, and counts each time") {
  for (const std::string& model : both_models) {
    const TestRun run(small_ring,
                      {model, "network.loss=0.3", "observe.trace=true", "stop.rounds=100"});
    const auto messages = in_order_of_sending(run.trace());
    CHECK(messages.size() == run.figure("messages"));
    std::map<std::pair<std::string, std::string>, double> last_delivery;
    std::map<long, int> journeys_ms;
    double lost = 0;
    for (const TracedMessage& message : messages) {
      if (!message.delivered) {
        ++lost;
        continue;
      }
      double& last = last_delivery[{message.from, message.to}];
      CHECK(*message.delivered >= last);
      last = *message.delivered;
      ++journeys_ms[std::lround(1000 * (*message.delivered - message.sent))];
    }
    CHECK(lost == run.figure("retransmissions"));
    CHECK(lost / run.figure("messages") == doctest::Approx(0.3).scale(0).epsilon(0.05));
    CHECK(journeys_ms[20] > journeys_ms[220]);
    CHECK(journeys_ms[220] > journeys_ms[620]);
    CHECK(journeys_ms[620] > journeys_ms[1420]);
    CHECK(journeys_ms[1420] > 10);
  }
}

TEST_CASE("jitter delays a message by up to its value") {
  for (const std::string& model : both_models) {
    const TestRun run(small_ring, {model, "network.jitter=100ms", "observe.trace=true"});
    const double longest = longest_journey(run);
    CHECK(longest > 0.119);
    CHECK(longest < 0.121);
  }
}

TEST_CASE("a joiner does not wait behind the late news of its seat's last agent") {
  for (const std::string& model : both_models) {
    const TestRun run(R"(topology = { kind = "regular", nodes = 12 }
                     protocol = { name = "none", k = 8 }
                     detection = { delay = 30 }
                     stop = { rounds = 50 }
                     event = [{ kind = "crash", at = 5 }, { kind = "join", at = 6 }])",
                      {model, "observe.trace=true"});
    REQUIRE(run.trace().size() == 8);
    CHECK(longest_journey(run) < 0.021);
  }
}

TEST_CASE("a lost copy for a dead agent, whose seat its sender now has, spoils no other message") {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const TestRun run(R"(topology = { kind = "regular", nodes = 8, degree = 4 }
                     protocol = { name = "weave", k = 5 }
                     network = { loss = 0.3 }
                     detection = { delay = 25 }
                     stop = { rounds = 200 }
                     event = [{ kind = "churn", session_mean = 30 }])",
                      {seeded(seed), "observe.verify=true", "observe.trace=true"});
    CHECK(run.trace_to_the_end().size() == run.figure("messages"));
  }
}

TEST_CASE("a broken platform file is refused with its name, before anything is written") {
  const auto without = [](std::string_view part, std::string_view instead = "") {
    std::string text(near_and_far);
    return text.replace(text.find(part), part.size(), instead);
  };
  for (const std::string& broken :
       {std::string(), std::string("not XML"), without("</platform>"), without("10kBps", "fast"),
        without(R"(<route src="b" dst="c"><link_ctn id="bc"/></route>)"),
        without(R"(<link_ctn id="bc"/>)", R"(<link_ctn id="nowhere"/>)")}) {
    const TestRun run(triangle, {}, {{"platform.xml", broken}});
    CHECK_MESSAGE(run.finished().status == 2, broken);
    CHECK_MESSAGE(run.says("platform.xml"), run.finished().err);
    CHECK(!run.wrote_anything());
  }
}

}  // namespace
}  // namespace rewire::test
