#include <cmath>
#include <utility>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "platform_run.hpp"

namespace rewire::test {
namespace {

/// Every route is the link x, which has these attributes.
std::string over_one_link(const std::string& attributes, const std::string& more = "") {
  return platform_of(zone_of("z", "Full",
                             hosts("abc") + link_of("x", "1000Bps", "10ms", attributes) +
                                 route_of("a", "b", "x") + route_of("a", "c", "x") +
                                 route_of("b", "c", "x") + more));
}

std::string connected(const std::string& kind, const std::string& owner, const std::string& steps) {
  return "<trace id='t' periodicity='0'>" + steps + "</trace><trace_connect " +
         (kind.empty() ? "" : "kind='" + kind + "'") + " trace='t' element='" + owner + "'/>";
}

TEST_CASE("a message has the latency of its leaving, and each bandwidth that it meets") {
  // In each 0.1 s the link carries 50 bytes in the first half, and 200 in the second.
  const auto carried_by = [](double time) {
    const double within = std::fmod(time, 0.1);
    return 250 * std::round((time - within) / 0.1) + 1000 * within +
           3000 * std::max(0.0, within - 0.05);
  };
  for (const char* policy : {"SHARED", "FATPIPE"}) {
    for (const std::string& model : both_models) {
      const TestRun run =
          run_on(over_one_link("bandwidth_file='b' latency_file='l' sharing_policy='" +
                               std::string(policy) + "'"),
                 {model},
                 {{"b", "0 1000\n0.05 4000\nLOOPAFTER 0.05"}, {"l", "# s\r\n20 0.03\r\n40 0\r\n"}});
      const auto messages = lone_messages(run);
      CHECK(messages.size() > 100);
      for (const TracedMessage& message : messages) {
        const double latency = message.sent < 20 ? 0.01 : message.sent < 40 ? 0.03 : 0;
        const double carried =
            carried_by(message.delivered.value()) - carried_by(message.sent + latency);
        REQUIRE_MESSAGE(std::abs(carried - message.bytes) < 1e-4, model, " at ", message.sent);
      }
    }
  }
}

TEST_CASE("a copy that is sent again has the latency of that time") {
  for (const std::string& model : both_models) {
    const TestRun run =
        run_on(over_one_link("latency_file='l'"),
               {model, "network.loss=0.5", "network.retry_timeout=100s", "stop.rounds=9"},
               {{"l", "50 7"}});
    std::size_t late = 0;
    for (const TracedMessage& message : run.trace()) {
      if (!message.delivered || journey_of(message) < 50) continue;
      CHECK(std::fmod(*message.delivered, 100) >= 7);
      ++late;
    }
    CHECK(late > 5);
  }
}

TEST_CASE("each pair's messages stay in order while the narrowest link and the latency change") {
  const std::string platform = platform_of(zone_of(
      "z", "Floyd",
      hosts("abc") + link_of("x", "20kbps", "10ms", "bandwidth_file='b' latency_file='l'") +
          link_of("y", "20kbps", "30ms") + route_of("a", "b", "x") + route_of("b", "c", "y")));
  for (const char* variant :
       {"network.model=delay", "network.sharing=queued", "network.sharing=fair"}) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const TestRun run = run_on(
          platform,
          {variant, seeded(seed), "topology.nodes=12", "protocol.name=weave", "protocol.k=4"},
          {{"b", "0 100\n0.3 100000\nLOOPAFTER 0.3"}, {"l", "0 0.9\n0.2 0\nPERIODICITY 0.7"}});
      std::map<std::pair<std::string, std::string>, double> last_sent;
      for (const TracedMessage& message : run.trace()) {
        REQUIRE(std::exchange(last_sent[{message.from, message.to}], message.sent) <= message.sent);
      }
      CHECK(last_sent.size() > 40);
    }
  }
}

TEST_CASE("a random profile follows the seed, and is the same on both models") {
  // Picks go at whole seconds whatever the seed, so only the profile can move their times.
  const auto journeys = [](const std::string& model, std::uint64_t seed) {
    const TestRun run = run_on(over_one_link("latency_file='l' sharing_policy='FATPIPE'"),
                               {model, seeded(seed), "activation.timing=aligned"},
                               {{"l", "STOCHASTIC LOOP\nEXP 2 UNIF 0.01 0.05"}});
    std::map<double, long> microseconds;
    for (const TracedMessage& message : run.trace()) {
      if (message.type == "pick")
        microseconds[message.sent] = std::lround(1e6 * journey_of(message));
    }
    REQUIRE(microseconds.size() >= 59);
    return microseconds;
  };
  const auto first = journeys(both_models[0], 1);
  CHECK(journeys(both_models[1], 1) == first);
  CHECK(journeys(both_models[0], 2) != first);
}

TEST_CASE("a profile reaches each link that names it, both ways, and a cluster's own") {
  const auto check_all_take = [](const std::string& platform, double seconds) {
    for (const std::string& model : both_models) {
      const auto messages = lone_messages(run_on(platform, {model}, {{"l", "0 0.02"}}));
      CHECK(messages.size() > 50);
      for (const TracedMessage& message : messages) {
        REQUIRE(std::abs(journey_of(message) - seconds - message.bytes / 2e6) < 1e-8);
      }
    }
  };
  std::string links;
  std::string spokes;
  std::string connections = "<trace id='t' file='l' periodicity='0'/>";
  for (const std::string host : {"a", "b", "c"}) {
    links += link_of(host, "2MBps", "1s", "sharing_policy='SPLITDUPLEX' latency_file='l'");
    spokes +=
        fmt::format("<route src='{0}' dst='r'><link_ctn id='{0}' direction='UP'/></route>", host);
  }
  check_all_take(
      platform_of(zone_of("z", "Floyd", hosts("abc") + "<router id='r'/>" + links + spokes)), 0.04);
  for (const std::string link : {"n_link_0", "n_link_1", "n_link_2"}) {
    connections += "<trace_connect kind='LATENCY' trace='t' element='" + link + "'/>";
  }
  check_all_take(platform_of("<cluster id='n' prefix='n' suffix='' radical='0-2' speed='1f' "
                             "bw='2MBps' lat='1s'/>" +
                             connections),
                 0.04);
}

TEST_CASE("a looping profile that leaves next to no bandwidth is named, and hangs no run") {
  const TestRun run = run_on(over_one_link("bandwidth_file='p'"), {"network.model=delay"},
                             {{"p", "0 1e-6\n0.1 2e-6\nLOOPAFTER 0.1\n"}});
  CHECK(run.finished().status == 2);
  CHECK(run.says("over a million steps of this profile"));
}

TEST_CASE("what is or goes off is refused with its profile, and what stays on runs") {
  const std::vector<std::pair<std::string, std::string>> refused = {
      {over_one_link("", connected("", "b", "0 1\n3 0")), "host 'b' goes off by its profile 't'"},
      {over_one_link("", connected("LINK_AVAIL", "x", "0 0")), "link 'x' goes off"},
      {over_one_link("state_file = \"p\""), "link 'x' goes off by its profile 'p'"},
      {over_one_link("bandwidth_file='p'"), "link 'x' gets a bandwidth of 0 by its profile 'p'"},
      {over_one_link("", connected("BANDWIDTH", "x", "1e6 0.0")), "a bandwidth of 0"},
      {over_one_link("", connected("BANDWIDTH", "y", "1 1")), "there is no link 'y'"},
      {over_one_link("", connected("SPEED", "y", "1 1")), "there is no host 'y'"},
      {over_one_link("latency_file='p'", connected("LATENCY", "x", "1 1")), "already"},
      {over_one_link("latency_file='absent'"), "there is no profile"},
  };
  for (const auto& entry : refused) {
    const TestRun run = run_on(entry.first, {}, {{"p", "0 1\n5 0\n"}});
    CHECK(run.finished().status == 2);
    CHECK_MESSAGE(run.says(entry.second), run.finished().err);
    CHECK_FALSE(run.wrote_anything());
  }
  CHECK(run_on(over_one_link("state_file=''", connected("", "b", "0 1\n3 1")))
            .summary()["fingerprint"] == run_on(over_one_link("")).summary()["fingerprint"]);
}

}  // namespace
}  // namespace rewire::test
