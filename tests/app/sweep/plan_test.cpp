#include "app/sweep/plan.hpp"

#include <set>

#include <doctest/doctest.h>

#include "app/sweep/tables.hpp"
#include "app/sweep/values.hpp"
#include "study.hpp"

namespace rewire::test {
namespace {

using app::sweep::Plan;
using Seeds = std::vector<std::uint64_t>;

std::string expanded(std::string_view toml) {
  std::string text;
  for (const Value& value : app::sweep::expand_values("x.y", parse_value(toml, {}))) {
    text += (text.empty() ? "" : " ") + to_toml(value);
  }
  return text;
}

Plan plan_for(const std::string& tail, const Words& overrides = {}) {
  const Study study(small_study + tail);
  return app::sweep::make_plan(study.path("study.toml"), overrides);
}

/// Each setting's cells, with "|" between.
Words cells_of(const Plan& plan) {
  Words rows;
  for (const auto& setting : plan.settings) {
    std::string& row = rows.emplace_back();
    for (const Value& value : setting.values) row += app::sweep::cell_text(value) + "|";
    row.pop_back();
  }
  return rows;
}

std::string refusal_of(const std::string& tail, const Words& overrides = {}) {
  try {
    plan_for(tail, overrides);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

const std::string two_cases = R"(
[sweep]
"network.latency" = ["1ms", "2ms"]
[[sweep.case]]
label = "small"
topology.nodes = 12
[[sweep.case]]
"topology.nodes" = 30
"protocol.k" = 6
)";

}  // namespace

TEST_CASE("ranges give the values that one would write by hand") {
  CHECK(expanded("{from = 100, to = 550, step = 200}") == "100 300 500");
  CHECK(expanded("{from = 3, to = 5}") == "3 4 5");
  CHECK(expanded("{from = 3, to = 1, step = -1}") == "3 2 1");
  CHECK(expanded("{from = 0.1, to = 0.7, step = 0.2}") == "0.1 0.3 0.5 0.7");
  CHECK(expanded("{from = 0, to = 1, count = 3}") == "0 0.5 1");
  CHECK(expanded("{from = 0.001, to = 10, count = 5, log = true}") == "0.001 0.01 0.1 1 10");
  CHECK(expanded("{from = 10, to = 100, count = 3, log = true, round = true}") == "10 32 100");
  CHECK(expanded(R"({from = "1ms", to = "1s", count = 4, log = true})") ==
        R"("1ms" "10ms" "100ms" "1000ms")");
  CHECK(expanded(R"({from = "0.5 Mbps", to = "1Mbps", step = "250kbps"})") ==
        R"("0.5Mbps" "0.75Mbps" "1Mbps")");
}

TEST_CASE("settings are the product of cases and lists, the last changing fastest") {
  CHECK(cells_of(plan_for(two_cases)) == Words{"small|12|4|1ms", "small|12|4|2ms",
                                               "topology.nodes=30 protocol.k=6|30|6|1ms",
                                               "topology.nodes=30 protocol.k=6|30|6|2ms"});
}

TEST_CASE("keys of events are swept, quoted or nested") {
  const Plan plan = plan_for(R"(
[[event]]
kind = "attack"
at = 1
every = 1
until = 10
[sweep]
"event.0.every" = [2, 5]
event.0.count = [3]
)");
  CHECK(cells_of(plan) == Words{"2|3", "5|3"});
  CHECK(contains(plan.settings[1].scenario, "count = 3"));
  CHECK(plan.settings[0].id != plan.settings[1].id);
}

TEST_CASE("seeds are a count, a list or a range") {
  CHECK(plan_for("").seeds == Seeds{1});
  CHECK(plan_for("[sweep]\nseeds = 3").seeds == Seeds{1, 2, 3});
  CHECK(plan_for("[sweep]\nseeds = [17, 3]").seeds == Seeds{17, 3});
  CHECK(plan_for("[sweep]\nseeds = {from = 8, to = 9}").seeds == Seeds{8, 9});
  CHECK(plan_for("[sweep]\nseeds = 3", {"seed=7"}).seeds == Seeds{7});
  CHECK(plan_for("", {"seed=7", "sweep.seeds=2"}).seeds == Seeds{7, 8});
}

TEST_CASE("--set changes the sweep table, and pins a swept key with a word") {
  CHECK(cells_of(plan_for(two_cases, {"sweep.network.latency=[5ms]", "sweep.only=small"})) ==
        Words{"small|12|4|5ms"});
  CHECK(cells_of(plan_for("", {"sweep.topology.nodes=[10,20]"})) == Words{"10", "20"});

  const Plan pinned = plan_for(two_cases, {"network.latency=9ms", "topology.nodes=20"});
  CHECK(cells_of(pinned) ==
        Words{"small (topology.nodes=20)|20|4|9ms", "topology.nodes=20 protocol.k=6|20|6|9ms"});
  CHECK(pinned.notes == Words{"--set pins the swept key network.latency to 9ms",
                              "--set pins the swept key topology.nodes to 20"});
}

TEST_CASE("settings that mean the same share their runs") {
  const Plan plan = plan_for(
      "[sweep]\ndetection.kind = ['reset', 'heartbeat']\ndetection.timeout = ['4s', '5s']");
  CHECK(plan.settings.size() == 4);
  CHECK(runs_of(plan).size() == 3);
  REQUIRE(plan.warnings.size() >= 1);
  CHECK(contains(plan.warnings.back(), "timeout=5s is the same as detection.kind=reset"));
}

TEST_CASE("runs make a page of their own only if asked") {
  CHECK(contains(plan_for("").settings[0].scenario, "report = false"));
  CHECK(contains(plan_for("[observe]\nreport = true").settings[0].scenario, "report = true"));
  CHECK(contains(plan_for("", {"observe.report=true"}).settings[0].scenario, "report = true"));
}

TEST_CASE("shards cover each run once, and each has a share of every setting") {
  const auto runs = runs_of(plan_for("[sweep]\nseeds = 4\nprotocol.k = [4, 6]"));
  std::multiset<app::sweep::RunId> covered;
  for (std::size_t index = 0; index < 3; ++index) {
    const auto part = app::sweep::part_of(runs, {index, 3});
    CHECK(part.front().setting != part.back().setting);
    covered.insert(part.begin(), part.end());
  }
  CHECK(covered == std::multiset(runs.begin(), runs.end()));
}

TEST_CASE("the manifest gives quantities as numbers, and the figures with their defaults") {
  std::string text = manifest_text(plan_for(R"(
[sweep]
network.latency = ["1ms", "2s"]
[[sweep.figure]]
kind = "curves"
by = "network.latency"
)"));
  std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
  CHECK(contains(text, R"("values":["1ms","2s"],"numbers":[0.001,2.0],"unit":"s")"));
  CHECK(contains(text, R"("kind":"curves","x":"round","y":"lambda2","by":"network.latency")"));
}

TEST_CASE("a faulty sweep table is refused with its line and cause") {
  const std::string metric = "protocol.k = [4]\n[[sweep.figure]]\nkind = 'metric'\n";
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"seeds = 0", "a count from 1"},
      {"seeds = [1, 1]", "twice"},
      {"seeds = [-1]", "whole number from 0"},
      {"seed = [1, 2]", "write seeds"},
      {"seds = 2", "did you mean \"seeds\""},
      {"topology.node = [10]", "did you mean topology.nodes"},
      {"protocol.k = []", "no values"},
      {"protocol.k = [4, 1]", "in the setting protocol.k=1"},
      {"protocol.k = [4]\n'protocol.k' = [6]", "swept twice"},
      {"protocol.k = {from = 4}", "needs \"to\""},
      {"protocol.k = {from = 4, to = 8, step = 0}", "never gets"},
      {"protocol.k = {from = 8, to = 4}", "never gets"},
      {"protocol.k = {from = 4, to = 8, stride = 2}", "unknown key \"stride\""},
      {"protocol.k = {from = 4, to = 8, step = 2, count = 2}", "not both"},
      {"protocol.beta = {from = 0, to = 1, step = 1e-300}", "more than 1,000,000"},
      {"protocol.beta = {from = 0, to = 1, count = 3, log = true}", "above 0"},
      {"protocol.beta = {from = 0, to = nan, count = 3}", "needs a number"},
      {"network.latency = {from = '1ms', to = 5, count = 3}", "units that differ"},
      {"case = 3", "[[sweep.case]]"},
      {"only = 'b'\n[[sweep.case]]\nlabel = 'a'", "no case is called \"b\""},
      {"[[sweep.case]]\nlabel = 'a'\n[[sweep.case]]\nlabel = 'a'", "two cases"},
      {"protocol.k = [4]\n[[sweep.case]]\nprotocol.k = 6", "set by the cases"},
      {"[[sweep.figure]]\nkind = 'pie'", "must be curves, metric"},
      {"[[sweep.figure]]\nkind = 'spectrum'\nlog_x = true", "no key of a spectrum"},
      {metric + "x = 'topology.nodes'\ny = 'rounds'", "must be protocol.k"},
      {metric + "x = 'protocol.k'\ny = 'lamda2'", "did you mean \"lambda2\""},
      {metric + "x = 'protocol.k'\ny = 'diameter'", "needs observe.diameter"},
      {metric + "x = 'protocol.k'\ny = ['rounds', 'diameter']", "needs observe.diameter"},
      {metric + "x = 'protocol.k'\ny = ['rounds', 'lamda2']", "did you mean \"lambda2\""},
      {metric + "x = 'protocol.k'\ny = ['margin', 'lambda2_margin']", "twice"},
      {metric + "x = 'protocol.k'\ny = []", "must list 1 to 12"},
      {metric + "x = 'protocol.k'\ny = 'rounds'\npanels = 'protocol.k'", "must differ"},
      {"[[sweep.figure]]\nkind = 'scatter'\nx = 'diameter'\ny = 'rounds'",
       "needs observe.diameter"},
      {"[[sweep.figure]]\nkind = 'curves'\ny = 'workload.eror'", "workload.error"},
      {metric + "x = 'protocol.k'", "\"y\" is missing"}};
  for (const auto& fault : faults) {
    const std::string refusal = refusal_of("[sweep]\n" + fault.first);
    INFO(fault.first, " gave ", refusal);
    CHECK(contains(refusal, fault.second));
    CHECK(contains(refusal, "study.toml:1"));
  }
  CHECK(contains(refusal_of("[sweep]\nseeds = 600000\nprotocol.k = [4, 6]"), "more than"));
  CHECK(contains(refusal_of("", {"sweep.protocol.k=unset"}), "the sweep has no protocol.k"));
}

}  // namespace rewire::test
