#include <algorithm>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/agents/run.hpp"

namespace rewire::test {
namespace {

/// Thirty agents, sampled every round, with these events.
std::string scripted(std::string_view events, std::string_view protocol = "none") {
  return fmt::format(R"(
topology = {{ kind = "regular", nodes = 30, degree = 4 }}
protocol = {{ name = "{}", k = 4 }}
observe = {{ every = 1, verify = true }}
stop = {{ rounds = 40 }}
event = [{}]
)",
                     protocol, events);
}

using Names = std::vector<std::string>;

TEST_CASE("each target takes the agent that it should") {
  // Two cliques, joined through "bridge". "hub" has the most neighbours.
  const std::string edges =
      "a b\na c\nb c\nhub a\nhub b\nhub c\nhub leaf\nhub leaf2\na bridge\nbridge x\n"
      "x y\nx z\ny z\nw x\nw y\nw z\nv y\nv z\n";
  const auto victim = [&](const std::string& target) {
    const TestRun run(scripted(R"({ kind = "attack", at = 1 })"),
                      {"topology=unset", "topology.file=net.txt", "event.0.target=" + target},
                      {{"net.txt", edges}});
    return run.events().at(0).agents.at(0);
  };
  CHECK(victim("degree") == "hub");
  CHECK(std::set<std::string>{"a", "bridge"}.contains(victim("betweenness")));
  CHECK(std::set<std::string>{"a", "bridge", "x"}.contains(victim("fiedler")));
}

TEST_CASE("a repeating attack stops at until_nodes, and its victims fall silent") {
  for (const std::string& model : both_models) {
    const TestRun run(
        scripted(R"({ kind = "attack", at = 5, every = 3, count = 4, until_nodes = 20 })",
                 "ufa-reg"),
        {model, "observe.trace=true"});
    std::map<std::string, double> killed;
    std::vector<std::pair<double, std::size_t>> strikes;
    for (const Happened& strike : run.events()) {
      strikes.emplace_back(strike.time, strike.agents.size());
      for (const std::string& agent : strike.agents) killed[agent] = strike.time;
    }
    CHECK(strikes == decltype(strikes){{5, 4}, {8, 4}, {11, 2}});
    for (const TracedMessage& message : run.trace()) {
      if (killed.contains(message.from)) CHECK(message.sent <= killed[message.from]);
      if (killed.contains(message.to)) CHECK(message.delivered.value_or(0) <= killed[message.to]);
    }
    CHECK(run.figure("removed") == 10);
    CHECK(run.figure("min_degree") >= 4);
  }
}

TEST_CASE("neighbours learn of a crash one latency and the delay later, and of a leave at once") {
  const auto first_news = [](const char* kind) {
    const TestRun run(scripted(R"({ kind = "crash", at = 10, ids = ["3"] })", "weave"),
                      {fmt::format("event.0.kind={}", kind), "protocol.shuffle=0",
                       "detection.delay=2", "observe.trace=true"});
    double first = 40;
    for (const TracedMessage& message : run.trace()) {
      if (message.type == "degree" && message.sent > 1) first = std::min(first, message.sent);
    }
    return first;
  };
  CHECK(first_news("crash") == doctest::Approx(12.02));
  CHECK(first_news("leave") == doctest::Approx(10.02));
}

TEST_CASE("a flooded agent is back after the duration, with its old neighbours") {
  const TestRun run(scripted(R"({ kind = "attack", at = 5, duration = 10, count = 3 })"));
  CHECK(run.samples("nodes")[14] == 27);
  CHECK(run.samples("nodes")[16] == 30);
  CHECK(run.events().at(1).kind == "back");
  CHECK(run.graph() == TestRun(scripted("")).graph());
}

TEST_CASE("the graph has not recovered from a join before the joiners are in it") {
  const std::string join = R"({ kind = "join", at = 20, count = 10, contacts = 1 })";
  const Overrides dense = {"topology.degree=12", "protocol.k=6"};
  // Each joiner stays a leaf, which keeps λ2 at 1 or less.
  CHECK(TestRun(scripted(join), dense).figure("events_unrecovered") == 1);
  const TestRun mended(scripted(join, "ufa-reg"), dense);
  CHECK(mended.figure("events_unrecovered") == 0);
  CHECK(mended.figure("recovery_time_max") > 0.5);
}

TEST_CASE("a stale attacker goes by the graph as it was") {
  const auto victim = [](const char* staleness) {
    const TestRun run(scripted(R"({ kind = "join", at = 5, contacts = 20 },
                              { kind = "attack", at = 10, target = "degree" })"),
                      {fmt::format("event.1.staleness={}", staleness)});
    return run.events().at(1).agents == run.events().at(0).agents ? "the joiner" : "another";
  };
  CHECK(victim("3") == std::string("the joiner"));
  CHECK(victim("7") == std::string("another"));
}

TEST_CASE("crashes, leaves and joins take ids, counts and fractions, and are no actions") {
  const TestRun run(scripted(R"({ kind = "crash", at = 2, ids = ["7", "9"] },
                            { kind = "leave", at = "4s", fraction = 0.25 },
                            { kind = "crash", at = 6, count = 1 },
                            { kind = "join", at = 8, count = 5, contacts = 3 })"));
  const auto nodes = run.samples("nodes");
  CHECK(std::vector{nodes[1], nodes[3], nodes[5], nodes[7], nodes[9]} ==
        std::vector<double>{30, 28, 21, 20, 25});
  CHECK(run.events().at(0).agents == Names{"7", "9"});
  CHECK(run.samples("edges")[9] == run.samples("edges")[7] + 15);
  CHECK(run.figure("actions") == 0);
}

TEST_CASE("churn comes at its rates, or by sessions of the given mean") {
  const Overrides long_run = {"stop.rounds=1000", "observe.every=1000", "network.model=delay"};
  const TestRun rates(scripted(R"({ kind = "churn", join_rate = 0.5, leave_rate = 0.25 })"),
                      long_run);
  CHECK(std::abs(rates.figure("joined") - 500) < 70);
  CHECK(std::abs(rates.figure("removed") - 250) < 50);
  for (const char* session : {R"("exponential")", R"("weibull", session_shape = 0.8)",
                              R"("pareto", session_shape = 3)"}) {
    const TestRun run(
        scripted(fmt::format(R"({{ kind = "churn", session_mean = 20, session = {} }})", session)),
        long_run);
    CHECK_MESSAGE(std::abs(run.figure("removed") - 1500) < 150, session);
    CHECK(run.figure("joined") == run.figure("removed"));
  }
}

TEST_CASE("a partition holds the messages across it until it heals, and no others") {
  for (const std::string& model : both_models) {
    for (const char* side : {"event.0.fraction=0.3", "event.0.cut=fiedler"}) {
      const TestRun run(scripted(R"({ kind = "partition", at = 10, duration = 5 })", "cfor-reg"),
                        {model, side, "observe.trace=true"});
      const Names apart = run.events().at(0).agents;
      const auto is_apart = [&](const std::string& agent) {
        return std::count(apart.begin(), apart.end(), agent);
      };
      int held = 0;
      for (const TracedMessage& message : run.trace()) {
        const bool across = is_apart(message.from) != is_apart(message.to) && message.sent >= 10 &&
                            message.sent < 15;
        held += across ? 1 : 0;
        CHECK(std::abs(message.delivered.value() - (across ? 15 : message.sent) - 0.02) < 0.005);
      }
      CHECK(held > 10);
    }
  }
}

TEST_CASE("a partition by site cuts off that site's agents") {
  const TestRun run(
      scripted(R"({ kind = "partition", at = 1, duration = 5, sites = ["asia"] })"),
      {"network.platform=" + (source_dir() / "platforms.xml").string(), "topology.nodes=256"});
  CHECK(run.events().at(0).agents.size() == 64);
}

TEST_CASE("an event changes k, the latency, the loss and the activation") {
  const TestRun run(scripted(R"({ kind = "set", at = 10, k = 7, latency = "50ms" },
                            { kind = "set", at = 25, loss = 0.2 },
                            { kind = "set", at = 30, probability = 0 })",
                             "ufa-reg"),
                    {"observe.trace=true", "network.model=delay"});
  CHECK(run.samples("min_degree")[9] == 4);
  CHECK(run.figure("min_degree") == 7);
  CHECK(run.figure("retransmissions") > 0);
  CHECK(run.samples("messages")[36] == run.figure("messages"));
  for (const TracedMessage& message : run.trace()) {
    if (message.sent > 24) continue;
    const double latency = message.sent < 10 ? 0.02 : 0.05;
    CHECK(std::abs(message.delivered.value() - message.sent - latency) < 0.001);
  }
}

TEST_CASE("heartbeats find a crash, and suspect the living in a partition") {
  for (const std::string& model : both_models) {
    const TestRun crash(scripted(R"({ kind = "crash", at = 10 })"),
                        {model, "detection.kind=heartbeat"});
    CHECK(crash.figure("suspicions") == 4);
    CHECK(crash.figure("false_suspicions") == 0);
    const TestRun cut(scripted(R"({ kind = "partition", at = 10, duration = 10 })"),
                      {model, "detection.kind=heartbeat"});
    CHECK(cut.figure("false_suspicions") == 2 * (60 - cut.figure("edges")));
    CHECK(cut.figure("components") > 1);
  }
}

TEST_CASE("a split is noticed in its round, whatever the sampling") {
  const TestRun run(scripted(R"({ kind = "attack", at = 12.5, duration = 3, target = "degree" })"),
                    {"topology.kind=star", "topology.degree=unset", "observe.every=40"});
  CHECK(run.figure("first_disconnected_round") == 13);
  CHECK(run.figure("lambda2_min") == 0);
  CHECK(run.samples("components") == std::vector<double>{1, 1});
}

TEST_CASE("agents that act in step still add and cut the last edge between them") {
  // The complete graph on five nodes, less an edge; and a square with a diagonal.
  const std::map<std::string, std::string> starts = {
      {"protocol.k=4", "a c\na d\na e\nb c\nb d\nb e\nc d\nc e\nd e\n"},
      {"protocol.k=2", "a b\nb c\nc d\nd a\na c\n"}};
  for (const char* protocol : {"protocol.name=weave", "protocol.name=dashti"}) {
    for (const auto& start : starts) {
      const TestRun run(R"(topology = { file = "net.txt" }
                       activation = { timing = "aligned", probability = 1 }
                       stop = { rounds = 50, when = "regular" })",
                        {protocol, start.first}, {{"net.txt", start.second}});
      CHECK_MESSAGE(run.summary()["stop_reason"] == "regular", protocol, " ", start.first);
    }
  }
}

TEST_CASE("each goal ends the run when it is reached") {
  const auto ended_by = [](const std::string& goal, const char* protocol, const char* events = "") {
    const TestRun run(scripted(events, protocol), {"topology.kind=ring", "topology.degree=2",
                                                   "stop.rounds=2000", "stop.when=" + goal});
    CHECK(run.summary()["stop_reason"] == goal);
    CHECK(run.figure("rounds") < 2000);
    return run.summary();
  };
  const auto regular = ended_by("regular", "weave");
  CHECK((regular["min_degree"] == 4 && regular["max_degree"] == 4));
  const auto nearly = ended_by("approx-regular", "ufa-reg");
  CHECK((nearly["min_degree"] >= 4 && nearly["max_degree"] <= 5));
  const auto above = ended_by("above-bound", "weave");
  CHECK(above["rounds"].get<double>() ==
        doctest::Approx(above["bound_round"].get<double>()).epsilon(0.002));
  CHECK(ended_by("disconnected", "none", R"({ kind = "attack", every = 5 })")["components"] == 2);
}

TEST_CASE("agents act as often as their timing, drift and slowness say") {
  const auto picks = [](const Overrides& more) {
    Overrides overrides = {"observe.trace=true", "activation.probability=1", "stop.rounds=100"};
    overrides.insert(overrides.end(), more.begin(), more.end());
    std::map<std::string, int> by_agent;
    std::set<double> moments;
    for (const TracedMessage& message : TestRun(scripted("", "cfor-reg"), overrides).trace()) {
      if (message.type != "pick") continue;
      ++by_agent[message.from];
      moments.insert(message.sent);
    }
    std::multiset<int> counts;
    for (const auto& [agent, count] : by_agent) counts.insert(count);
    return std::pair(counts, moments.size());
  };
  CHECK(picks({}).second == 100);
  CHECK(picks({"activation.timing=staggered"}).second == 3000);
  const auto poisson = picks({"activation.timing=poisson"}).first;
  CHECK((*poisson.begin() < 92 && *poisson.begin() > 60 && *poisson.rbegin() > 108));
  const auto drifting = picks({"activation.drift=0.2"}).first;
  CHECK((*drifting.begin() >= 83 && *drifting.begin() < 90 && *drifting.rbegin() <= 126));
  const auto slow = picks({"activation.slow_share=0.5"}).first;
  CHECK((slow.count(10) + slow.count(100) == 30 && slow.count(10) > 7 && slow.count(100) > 7));
}

TEST_CASE("an event that cannot happen is refused or warned of") {
  for (const auto& [event, cause] :
       {std::pair{R"({ kind = "crash", ids = ["nobody"] })", "no agent 'nobody'"},
        {R"({ kind = "attack", count = 31 })", "only 30"},
        {R"({ kind = "partition", duration = 1, sites = ["moon"] })", "sites"}}) {
    const TestRun run(scripted(event));
    CHECK(run.finished().status == 2);
    CHECK_MESSAGE((run.says("scenario.toml:6") && run.says(cause)), run.finished().err);
  }
  CHECK(TestRun(scripted(R"({ kind = "crash", at = 41 })")).says("never happens"));
  CHECK(TestRun(scripted(R"({ kind = "crash", every = 5, ids = ["1"] })")).says("at round 10"));
  CHECK(TestRun(scripted(R"({ kind = "crash", every = 5, count = 20 })")).says("10 are left"));
}

TEST_CASE("a run goes on when nobody is left, whatever the rate of leaving") {
  const TestRun run(scripted(R"({ kind = "churn", leave_rate = 500000 })", "ufa-reg"),
                    {"stop.rounds=100000", "observe.every=50000"});
  CHECK(run.figure("nodes") == 0);
  CHECK(run.figure("rounds") == 100000);
}

TEST_CASE("more agents than the limit are refused, with the limit") {
  const TestRun run(scripted(""), {"topology.nodes=500002"});
  CHECK(run.finished().status == 2);
  CHECK_MESSAGE((run.says("500000") || run.says("500,000")), run.finished().err);
}

}  // namespace
}  // namespace rewire::test
