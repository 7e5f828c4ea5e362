#include <algorithm>

#include "cases.hpp"

namespace rewire::test {
namespace {

TEST_CASE("the working graph is the listed one without the edges across a partition") {
  const TestRun whole = run_case("partition-reliability", {"event=unset"});
  const TestRun cut = run_case("partition-reliability");
  const std::vector<std::string> side = cut.events().front().agents;
  const auto is_cut_off = [&](const std::string& id) { return std::ranges::count(side, id) > 0; };
  Adjacency expected = whole.graph();
  double ends_down = 0;
  for (auto& entry : expected) {
    ends_down += static_cast<double>(std::erase_if(entry.second, [&](const std::string& peer) {
      return is_cut_off(peer) != is_cut_off(entry.first);
    }));
  }
  CHECK(cut.graph() == expected);
  CHECK(cut.figure("edges_down") == ends_down / 2);
  CHECK(cut.figure("components") == 2);
  CHECK(cut.figure("lambda2_min") == 0);
  CHECK(cut.figure("first_disconnected_time") == 20);
  CHECK(cut.figure("listed_components") == 1);
  CHECK(cut.figure("listed_lambda2") == about(whole.figure("lambda2"), 1e-9));

  const TestRun healed = run_case("partition-reliability", {"event.0.duration=60"});
  CHECK(healed.graph() == whole.graph());
  CHECK(healed.figure("edges_down") == 0);
  CHECK(healed.figure("time_below_bound") == 60);
  CHECK(healed.figure("recovery_time_mean") == 60);
  CHECK(run_case("partition-reliability", {"stop.when=disconnected"}).figure("time") == 20);
}

TEST_CASE("an edge comes back only when the last partition across it has ended") {
  const TestRun run = run_case(
      "partition-reliability",
      {"event=[{kind='partition', at=10, duration=30}, {kind='partition', at=20, duration=40}]"});
  const std::vector<double> parts = run.samples("components");
  CHECK((parts[1] >= 2 && parts[2] >= 4 && parts[4] >= 2 && parts[4] < parts[3] && parts[6] == 1));
  CHECK(run.figure("time_below_bound") == 50);
}

TEST_CASE("a partition counts as below the bound even if only waiting joiners are behind it") {
  const std::vector<Happened> events = run_case("partition-reliability").events();
  std::string side;
  for (const std::string& id : events.front().agents) side += "'" + id + "',";
  const TestRun emptied =
      run_case("partition-reliability",
               {"observe.bound=0.01", "stop.rounds=28", "workload=unset",
                "event=[{kind='partition', at=20, duration=99}, {kind='crash', at=21, ids=[" +
                    side + "]}, {kind='join', at=22, count=9}]"});
  CHECK(emptied.figure("components") == 1);
  CHECK(emptied.figure("joining") > 0);
  CHECK(emptied.figure("time_below_bound") == 7);
}

TEST_CASE("dead links carry no edge, on either model and for either cause") {
  for (const std::string& model : both_models) {
    const TestRun dead = run_case("dead-links-look-healthy", {model, "event=unset"});
    CHECK(dead.figure("edges_down") == 400);
    CHECK(dead.figure("components") == 100);
    CHECK(dead.figure("time_below_bound") == 60);
    CHECK(dead.figure("time_jammed") == 60);
    CHECK(dead.figure("listed_lambda2") == about(3.076, 0.001));
  }
  const TestRun lossy =
      run_case("partition-reliability",
               {"event=[{kind='set', at=20.5, loss=0.999}, {kind='set', at=50, loss=0.5}]"});
  CHECK(lossy.figure("time_below_bound") == 29.5);
}

TEST_CASE("a long route elsewhere excuses no dead link") {
  const std::string platform = R"(<?xml version="1.0"?>
<platform version="4.1"><zone id="all" routing="Full">
<host id="a" speed="1Gf"/><host id="b" speed="1Gf"/><host id="c" speed="1Gf"/>
<link id="dead" bandwidth="1Bps" latency="10ms"/><link id="far" bandwidth="10MBps" latency="2s"/>
<route src="a" dst="b"><link_ctn id="dead"/></route>
<route src="a" dst="c"><link_ctn id="dead"/></route>
<route src="b" dst="c"><link_ctn id="far"/></route>
</zone></platform>)";
  const TestRun run(read_file(case_path("partition-reliability")),
                    {"event=unset", "workload=unset", "topology.nodes=3", "protocol.k=2",
                     "network.platform=hosts.xml"},
                    {{"hosts.xml", platform}});
  CHECK(run.figure("edges_down") == 2);
  CHECK(run.figure("components") == 2);
  CHECK(run.figure("longest_latency") == 2);
}

TEST_CASE("a backlog is reported, and holds what was sent and has not arrived") {
  const TestRun thin =
      run_case("dead-links-look-healthy",
               {"network.bandwidth=1kbps", "observe.trace=true", "stop.rounds=40"});
  double bytes = 0;
  double oldest = 40;
  for (const TracedMessage& message : thin.trace_to_the_end()) {
    // A message is at its link once its latency has passed.
    if (message.sent + 0.02 > 40 || message.delivered.value() <= 40) continue;
    bytes += message.bytes;
    oldest = std::min(oldest, message.sent + 0.02);
  }
  CHECK(thin.figure("backlog_bytes") == bytes);
  CHECK(thin.figure("backlog_time") == about(40 - oldest, 1e-6));
  CHECK(thin.figure("time_jammed") > 0);
  CHECK(thin.figure("edges_down") == 0);
  const TestRun free = run_case("dead-links-look-healthy", {"network.bandwidth=10Mbps"});
  CHECK(free.figure("time_jammed") == 0);
  CHECK(free.figure("shut_out") == 0);
}

TEST_CASE("joiners that are shut out are in the graph, alone") {
  const TestRun run = run_case("stalled-joiners-hidden");
  CHECK(run.figure("nodes") == 200);
  CHECK(run.figure("shut_out") == 28);
  CHECK(run.figure("components") == 29);
  CHECK(run.figure("robustness") == 0);
  CHECK(run.figure("listed_components") == 1);
  CHECK(run.figure("listed_lambda2") > 2);
}

TEST_CASE("a joiner is shut out after ten rounds or ten round trips, until it gets an edge") {
  const std::string scenario = R"(topology = { kind = "regular", nodes = 50 }
protocol = { name = "none", k = 8 }
network = { model = "delay" }
stop = { rounds = 200 }
event = [{ kind = "partition", at = 1, duration = 40, fraction = 0.5 },
         { kind = "join", at = 2, count = 20, contacts = 1 }])";
  const TestRun quick(scenario, {"observe.every=1"});
  const std::vector<double> shut_out = quick.samples("shut_out");
  CHECK((shut_out[11] == 0 && shut_out[12] > 0 && shut_out[41] == shut_out[12]));
  CHECK(quick.samples("nodes")[12] == 70);
  CHECK(shut_out[42] == 0);
  CHECK(quick.figure("components") == 1);
  const TestRun slow(scenario, {"event.0=unset", "network.latency=20s"});
  CHECK(slow.summary()["first_disconnected_time"].is_null());
  CHECK(slow.figure("nodes") == 70);
}

TEST_CASE("honest agents that liars have cut apart are split, and nothing is certified for them") {
  const TestRun run = run_case("eclipsed-scores-best", {"observe.every=1"});
  const std::vector<double> parts = run.samples("honest_components");
  const auto first = static_cast<double>(
      std::ranges::find_if(parts, [](double count) { return count > 1; }) - parts.begin());
  CHECK(run.figure("components") == 1);
  CHECK(run.figure("robustness") == 0);
  CHECK(run.figure("lambda2_min") == 0);
  CHECK(run.figure("first_disconnected_time") <= first);
  CHECK(run.figure("time_below_bound") >= 100 - first);

  const TestRun later = run_case("eclipsed-scores-best",
                                 {"liars.share=0.8", "liars.at=2.5", "stop.when=disconnected"});
  CHECK(later.figure("time") == 2.5);
}

TEST_CASE("a network with no agent left has split") {
  const TestRun run = run_case("recovery-counts-set-rows", {"event.0.fraction=1"});
  CHECK(run.figure("first_disconnected_time") == 20);
  CHECK(run.figure("time_below_bound") >= 40);
}

}  // namespace
}  // namespace rewire::test
