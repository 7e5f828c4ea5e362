#include <array>
#include <cmath>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "platform_run.hpp"

namespace rewire::test {
namespace {

struct Passage {
  double milliseconds;
  double megabytes_per_second;
};

/// The three values are those between agents 0 and 1, 0 and 2, and 1 and 2.
using Passages = std::array<Passage, 3>;

void check_journeys(const std::string& zones, const Passages& passages) {
  for (const std::string& model : both_models) {
    const TestRun run = run_on(platform_of(zones), {model});
    std::set<std::string> pairs;
    for (const TracedMessage& message : lone_messages(run)) {
      const Passage passage = passages.at(std::stoi(message.from) + std::stoi(message.to) - 1);
      const double expected =
          passage.milliseconds / 1e3 + message.bytes / passage.megabytes_per_second / 1e6;
      REQUIRE_MESSAGE(std::abs(journey_of(message) - expected) < 3e-9, model, " from ",
                      message.from, " to ", message.to, " took ", journey_of(message), " on ",
                      zones);
      pairs.insert(message.from + message.to);
    }
    CHECK(pairs.size() == 6);
    const TestRun crowded = run_on(platform_of(zones), {model, "topology.nodes=20", "protocol.k=4",
                                                        "protocol.name=weave", "stop.rounds=10"});
    CHECK(crowded.figure("messages") > 100);
  }
}

const std::string two_links = link_of("x", "1MBps", "10ms") + link_of("y", "2MBps", "30ms");
const std::string chain = two_links + route_of("a", "b", "x") + route_of("b", "c", "y");
constexpr Passages along_chain = {{{10, 1}, {40, 1}, {30, 2}}};
constexpr double no_limit = 1e300;

std::string cluster_of(const std::string& id, const std::string& radical, const std::string& more) {
  return "<cluster id='" + id + "' prefix='" + id + "' suffix='' radical='" + radical +
         "' speed='1f' bw='2MBps' lat='1ms' " + more + "/>";
}

std::string between(const std::string& from, const std::string& to, const std::string& exit,
                    const std::string& entry, std::string_view links,
                    const std::string& tag = "zoneRoute") {
  return route_of(from, to, links, tag, "gw_src='" + exit + "' gw_dst='" + entry + "'");
}

TEST_CASE("Full, Floyd and Dijkstra zones give a message its route's time") {
  check_journeys(zone_of("z", "Full", hosts("abc") + chain + route_of("a", "c", "xy")),
                 along_chain);
  for (const char* routing : {"Floyd", "Dijkstra", "DijkstraCache"}) {
    check_journeys(zone_of("z", routing, hosts("abc") + chain + route_of("a", "a", "y")),
                   along_chain);
  }
}

TEST_CASE("a Dijkstra zone's routes are right where a router cannot be reached") {
  const std::string one_way = route_of("r", "c", "y", "route", "symmetrical='NO'");
  check_journeys(zone_of("z", "Dijkstra", hosts("abc") + "<router id='r'/>" + chain + one_way),
                 along_chain);
}

TEST_CASE("each kind of cluster gives a message its route's time") {
  check_journeys(cluster_of("n", "0-2", "bb_bw='1MBps' bb_lat='5ms'"), {{{7, 1}, {7, 1}, {7, 1}}});
  check_journeys(cluster_of("n", "0-4", "topology='TORUS' topo_parameters='5'"),
                 {{{1, 2}, {2, 2}, {1, 2}}});
  check_journeys(cluster_of("n", "0-3", "topology='FAT_TREE' topo_parameters='2;2,2;1,1;1,1'"),
                 {{{2, 2}, {4, 2}, {4, 2}}});
  check_journeys(cluster_of("n", "0-3", "topology='DRAGONFLY' topo_parameters='1,1;1,1;2,1;2'"),
                 {{{2, 2}, {3, 2}, {3, 2}}});
  check_journeys(zone_of("z", "Cluster",
                         "<cabinet id='c' prefix='n' suffix='' radical='0-2' speed='1f' "
                         "bw='2MBps' lat='1ms'/>"),
                 {{{2, 2}, {2, 2}, {2, 2}}});
}

TEST_CASE("a cluster's FATPIPE, which SimGrid ignores, gets a warning") {
  CHECK(
      run_on(platform_of(cluster_of("n", "0-2", "sharing_policy='FATPIPE'"))).says("ignores FAT"));
  CHECK_FALSE(run_on(platform_of(cluster_of("n", "0-2", ""))).says("ignores FAT"));
}

TEST_CASE("a Vivaldi zone adds distance and heights, with links or without") {
  const auto placed = [](const std::string& tag, const std::string& more) {
    std::string text;
    for (const char* place :
         {"'a' coordinates='0 0 1'", "'b' coordinates='30 40 3'", "'c' coordinates='0 40 2'"}) {
      text += fmt::format("<{} id={} speed='1f' {}/>", tag, place, more);
    }
    return zone_of("z", "Vivaldi", text);
  };
  check_journeys(placed("peer", "bw_in='1MBps' bw_out='2MBps'"), {{{54, 1}, {43, 1}, {35, 1}}});
  check_journeys(placed("host", ""), {{{54, no_limit}, {43, no_limit}, {35, no_limit}}});
}

TEST_CASE("a route through nested zones crosses the middle one from gateway to gateway") {
  const std::string middle =
      hosts("b") + "<router id='r'/>" + link_of("m", "4MBps", "5ms") + route_of("b", "r", "m");
  const std::string zones = zone_of("A", "None", hosts("a")) + zone_of("B", "Full", middle) +
                            zone_of("C", "Dijkstra", hosts("c")) + two_links +
                            between("A", "B", "a", "b", "x") + between("B", "C", "r", "c", "y");
  for (const char* routing : {"Floyd", "Dijkstra"}) {
    check_journeys(zone_of("z", routing, zones), {{{10, 1}, {45, 1}, {35, 2}}});
  }
}

TEST_CASE("a bypass route is taken, between hosts and between zones") {
  const std::string shortcut = link_of("s", "4MBps", "2ms");
  check_journeys(zone_of("z", "Floyd",
                         hosts("abc") + shortcut + chain + route_of("a", "c", "s", "bypassRoute") +
                             route_of("c", "a", "s", "bypassRoute")),
                 {{{10, 1}, {2, 4}, {30, 2}}});
  check_journeys(zone_of("z", "Floyd",
                         zone_of("A", "Full", hosts("a")) + zone_of("B", "Full", hosts("b")) +
                             zone_of("C", "Full", hosts("c")) + shortcut + two_links +
                             between("A", "B", "a", "b", "x") + between("B", "C", "b", "c", "y") +
                             between("A", "C", "a", "c", "s", "bypassZoneRoute") +
                             between("C", "A", "c", "a", "s", "bypassZoneRoute")),
                 {{{10, 1}, {2, 4}, {30, 2}}});
}

TEST_CASE("one host carries all agents over its loopback, in any kind of zone") {
  constexpr Passage loopback{0, 10'000};
  for (const char* routing : {"Full", "Floyd", "Dijkstra", "None"}) {
    check_journeys(zone_of("z", routing, hosts("a")), {loopback, loopback, loopback});
  }
  constexpr Passage instant{0, no_limit};
  check_journeys(zone_of("z", "Cluster", hosts("a")), {instant, instant, instant});
}

TEST_CASE("a route that names a shared link twice has half of its bandwidth") {
  const std::string links = link_of("x", "3MBps", "10ms") + link_of("y", "2MBps", "1ms") +
                            link_of("f", "1MBps", "5ms", "sharing_policy='FATPIPE'");
  check_journeys(zone_of("z", "Full",
                         hosts("abc") + links + route_of("a", "b", "xx") +
                             route_of("a", "c", "xyx") + route_of("b", "c", "ff")),
                 {{{20, 1.5}, {21, 1.5}, {10, 1}}});
}

TEST_CASE("flow shares a link equally among its transfers, whatever their latencies") {
  // Agent 0 and agent 1 each send agent 2 a pick of 56 bytes, over one link of 560 bytes a second.
  const std::string platform = platform_of(
      zone_of("z", "Full",
              hosts("abc") + link_of("t", "560Bps", "0s") + link_of("n", "1GBps", "1ms") +
                  link_of("f", "1GBps", "41ms") + route_of("a", "b", "n") +
                  route_of("a", "c", "nt", "route", "symmetrical='NO'") +
                  route_of("b", "c", "ft", "route", "symmetrical='NO'") +
                  route_of("c", "a", "n", "route", "symmetrical='NO'") +
                  route_of("c", "b", "n", "route", "symmetrical='NO'")));
  const TestRun run = run_on(platform, {"activation.timing=aligned"});
  std::map<double, std::map<std::string, double>> journeys;
  for (const TracedMessage& message : run.trace()) {
    if (message.to == "2" && message.type == "pick") {
      journeys[message.sent][message.from] = journey_of(message);
    }
  }
  std::erase_if(journeys, [](const auto& round) { return round.second.size() < 2; });
  CHECK(journeys.size() > 5);
  // The near one has the link for 40 ms, both have half for 120 ms, the far one has it for 40 ms.
  for (const auto& round : journeys) {
    CHECK(std::abs(round.second.at("0") - 0.161) < 1e-8);
    CHECK(std::abs(round.second.at("1") - 0.201) < 1e-8);
  }
}

TEST_CASE("the loopback is mentioned once agents share a host, and only then") {
  const std::string platform = platform_of(cluster_of("n", "0-3", ""));
  const auto mentions = [&](const std::string& setting) {
    const TestRun run = run_on(platform, {setting});
    REQUIRE(run.figure("messages") > 0);
    const std::string& said = run.finished().err;
    CHECK(said.find("loopback") == said.rfind("loopback"));
    return run.says("agents share 4 hosts");
  };
  CHECK_FALSE(mentions("topology.nodes=4"));
  CHECK(mentions("topology.nodes=5"));
  CHECK_FALSE(mentions("event=[{kind=join,at=5}]"));
  CHECK_FALSE(mentions("event=[{kind=churn,session_mean=10}]"));
  CHECK(mentions("event=[{kind=join,at=5,count=4}]"));
}

TEST_CASE("a missing route is refused before the run, wherever agents may come") {
  const auto check_refused = [](const std::string& zones, const Overrides& overrides,
                                std::string_view cause) {
    const TestRun run = run_on(platform_of(zones), overrides);
    CHECK(run.finished().status == 2);
    CHECK_MESSAGE(run.says("platform.xml:1: no route from "), run.finished().err);
    CHECK_MESSAGE(run.says(cause), run.finished().err);
    CHECK_FALSE(run.says("Segmentation"));
    CHECK_FALSE(run.wrote_anything());
  };
  for (const char* routing : {"Full", "Floyd", "Dijkstra"}) {
    const std::string islands = two_links + route_of("a", "b", "x") + route_of("c", "d", "y");
    check_refused(zone_of("z", routing, hosts("abcd") + islands), {}, "'a' to host 'c'");
    const std::string spare =
        zone_of("z", routing,
                hosts("abcde") + chain + route_of("a", "c", "x") + route_of("d", "a", "x") +
                    route_of("d", "b", "x") + route_of("d", "c", "x"));
    CHECK(run_on(platform_of(spare), {"event=[{kind=join,at=5}]"}).figure("nodes") == 4);
    CHECK(run_on(platform_of(spare), {"event=[{kind=churn,session_mean=9}]"}).figure("nodes") == 3);
    check_refused(spare, {"event=[{kind=join,at=5,every=30}]"}, "'a' to host 'e'");
    check_refused(spare, {"event=[{kind=churn,join_rate=0.1}]"}, "agents that join");
  }
  check_refused(zone_of("z", "None", hosts("abc")), {}, "'a' to host 'b'");
  check_refused(
      zone_of("z", "Cluster",
              hosts("abc") + two_links +
                  "<host_link id='a' up='x' down='x'/><host_link id='b' up='y' down='y'/>"),
      {}, "'c': it has no <host_link>");

  const std::string no_way_out = hosts("ab") + "<router id='r'/>" + link_of("m", "1MBps", "1ms") +
                                 route_of("a", "b", "m") + route_of("a", "r", "m");
  check_refused(zone_of("z", "Full",
                        zone_of("A", "Full", no_way_out) + zone_of("C", "Full", hosts("c")) +
                            two_links + between("A", "C", "r", "c", "x")),
                {}, "'b' to 'r'");

  // Only one pair of hosts in about a million lacks its route.
  const std::string lacks_one =
      hosts("vwxy") + link_of("m", "1MBps", "1ms") + route_of("v", "w", "m") +
      route_of("v", "x", "m") + route_of("v", "y", "m") + route_of("w", "x", "m") +
      route_of("w", "y", "m") + route_of("x", "y", "m", "route", "symmetrical='NO'");
  check_refused(
      zone_of("z", "Full",
              cluster_of("n", "0-999", "router_id='r'") + zone_of("B", "Full", lacks_one) +
                  link_of("l", "1MBps", "1ms") + between("n", "B", "r", "v", "l")),
      {"topology.nodes=1004"}, "'y' to host 'x'");
}

}  // namespace
}  // namespace rewire::test
