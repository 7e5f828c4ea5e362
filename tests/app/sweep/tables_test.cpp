#include <algorithm>
#include <set>
#include <sstream>

#include <doctest/doctest.h>

#include "run/results/catalogue.hpp"
#include "study.hpp"

namespace rewire::test {
namespace {

Record statistics_row(const Study& study, const std::string& setting, const std::string& metric) {
  for (const Record& row : read_records(study.path("out/settings.csv"))) {
    if (row.at("setting") == setting && row.at("figure") == metric) return row;
  }
  FAIL("settings.csv has no row for ", metric);
  return {};
}

}  // namespace

TEST_CASE("-j 1, -j 2 and shards give the same runs.csv") {
  const Study study(twelve_runs);
  const auto expected = study.complete("one", {"-j", "1"});
  const Words fingerprints = column_of(expected, "fingerprint");
  CHECK(std::set(fingerprints.begin(), fingerprints.end()).size() == 12);
  CHECK(study.complete("two", {"-j", "2"}) == expected);

  const Words partial = column_of(study.complete("shards", {"--shard", "2/3"}), "status");
  CHECK(std::count(partial.begin(), partial.end(), "done") == 4);
  CHECK(std::count(partial.begin(), partial.end(), "missing") == 8);
  CHECK(study.sweep("shards", {"--gather"}).status == 1);
  Process first(study.command("shards", {"--shard", "1/3"}));
  Process third(study.command("shards", {"--shard", "3/3"}));
  CHECK(first.wait().status == 0);
  CHECK(third.wait().status == 0);
  CHECK(study.runs("shards") == expected);
}

TEST_CASE("a row is the run that its settings and seed give by themselves") {
  const Study study(twelve_runs);
  const Record row = study.complete("out", {"--set", "sweep.seeds=[2]"}).at(1);
  CHECK(row.at("protocol.name") == "cfor-reg");
  CHECK(row.at("network.latency") == "300ms");
  REQUIRE(
      run_rewire({"run", study.path("study.toml"), "--seed", "2", "--set", "protocol.name=cfor-reg",
                  "--set", "network.latency=300ms", "--out", study.path("alone")})
          .status == 0);
  const std::string summary = read_file(study.path("alone/summary.json"));
  CHECK(contains(summary, "\"fingerprint\": \"" + row.at("fingerprint") + "\""));
  CHECK(contains(summary, "\"lambda2\": " + row.at("lambda2") + ","));
  CHECK(read_file(study.path("out") / row.at("folder") / "samples.csv") ==
        read_file(study.path("alone/samples.csv")));
}

TEST_CASE("the tables know every metric of a summary, and no other") {
  const Study study(small_study);
  const Record row = study.complete("out").at(0);
  std::set<std::string> names = {"reached", "split"};
  std::istringstream summary(read_file(study.path("out") / row.at("folder") / "summary.json"));
  for (std::string line; std::getline(summary, line);) {
    if (line.starts_with("  \"")) names.insert(line.substr(3, line.find('"', 3) - 3));
  }
  for (const char* other :
       {"format", "version", "simgrid_version", "protocol", "seed", "stop_reason", "goal_reached",
        "busiest_agent", "fingerprint", "message_types", "operations"}) {
    CHECK(names.erase(other) == 1);
  }
  std::set<std::string> known;
  for (const Metric& metric : catalogue_by(&Metric::sweep)) {
    if (metric.sweep != Metric::by_name) known.insert(metric.name);
  }
  CHECK(names == known);
}

TEST_CASE("a protocol's own counter is a column, with 0 in the runs that lack it") {
  const Study study(small_study + "[sweep]\nseeds = 2\n");
  const Record first = study.complete("out").at(0);
  CHECK(!first.contains("counters.probes"));
  const std::string summary = "out/" + first.at("folder") + "/summary.json";
  study.scratch().write(
      summary,
      read_file(study.path(summary)).insert(1, R"("counters": {"probes": 6}, "unknown": 1,)"));
  const std::vector<Record> runs = study.complete("out");
  CHECK(column_of(runs, "counters.probes") == Words{"6", "0"});
  CHECK(!runs.at(0).contains("unknown"));
  CHECK(statistics_row(study, "1", "counters.probes").at("mean") == "3");
}

TEST_CASE("a seed gives each protocol the same start graph") {
  const Study study(twelve_runs);
  const auto runs =
      study.complete("out", {"--set", "stop.rounds=0", "--set", "network.latency=1ms"});
  const auto graph = [&](std::size_t row) {
    return read_file(study.path("out") / runs.at(row).at("folder") / "final.edges");
  };
  CHECK(runs.at(0).at("protocol.name") != runs.at(3).at("protocol.name"));
  CHECK(graph(0) == graph(3));
  CHECK(graph(0) != graph(1));
}

TEST_CASE("runs that miss their goal are counted, and neither dropped nor averaged in") {
  const Study study(small_study + "when = 'approx-regular'\n[sweep]\nseeds = 9\n");
  std::vector<int> needed;
  for (const Record& row : study.complete("free", {"--set", "stop.rounds=1000"})) {
    REQUIRE(row.at("reached") == "1");
    needed.push_back(std::stoi(row.at("rounds")));
  }
  std::sort(needed.begin(), needed.end());
  const int horizon = needed[4];
  REQUIRE(needed.back() > horizon);
  std::erase_if(needed, [&](int rounds) { return rounds > horizon; });

  study.complete("out", {"--set", "sweep.stop.rounds=[" + std::to_string(horizon) + ",0]"});
  const Record rounds = statistics_row(study, "1", "rounds");
  CHECK(std::stoul(rounds.at("n")) == needed.size());
  CHECK(std::stoul(rounds.at("censored")) == 9 - needed.size());
  CHECK(rounds.at("mean").empty());
  CHECK(rounds.at("sd").empty());
  CHECK(std::stoi(rounds.at("median")) == horizon);
  CHECK(std::stod(statistics_row(study, "1", "reached").at("mean")) ==
        doctest::Approx(needed.size() / 9.0));
  CHECK(statistics_row(study, "1", "lambda2").at("n") == "9");

  const Record none = statistics_row(study, "2", "actions");
  CHECK(none.at("censored") == "9");
  CHECK(none.at("mean").empty());
  CHECK(none.at("median").empty());
  CHECK(statistics_row(study, "2", "first_disconnected_round").at("censored") == "9");
  CHECK(statistics_row(study, "2", "kirchhoff").at("undefined") == "9");
}

TEST_CASE("a message type that a run never sent counts as 0") {
  const Study study(small_study + "[sweep]\nprotocol.name = ['none', 'cfor-reg']");
  const auto runs = study.complete("out");
  CHECK(runs.at(0).at("message_types.pick.messages") == "0");
  CHECK(std::stoi(runs.at(1).at("message_types.pick.messages")) > 0);
}

TEST_CASE("a chart of a message type that no run sent gets a warning, and no zeros") {
  const Study study(small_study + R"(
[sweep]
protocol.k = [4]
figure = [{kind = "metric", x = "protocol.k", y = "message_types.pik.bytes"}]
)");
  const Finished finished = study.sweep("out");
  CHECK(contains(finished.err, "no run has the figure \"message_types.pik.bytes\""));
  CHECK_FALSE(contains(finished.out, "pik"));
}

TEST_CASE("the sweep has a page, and its runs have no bulky files") {
  const Study study(small_study);
  const std::filesystem::path run = study.path("out") / study.complete("out").at(0).at("folder");
  CHECK(std::filesystem::exists(study.path("out/report.html")));
  CHECK_FALSE(std::filesystem::exists(run / "report.html"));
  CHECK_FALSE(std::filesystem::exists(run / "final.graphml"));
}

TEST_CASE("labels and file names stay text in the tables") {
  const Study study(R"(
topology.kind = "file"
protocol = {name = "cfor-reg", k = 2}
stop.rounds = 3
[[sweep.case]]
label = "</script><b>, \"é\""
topology.file = "=1+1"
)");
  study.scratch().write("=1+1", "@a @b\n@b @c\n@c @a\n");
  const Record row = study.complete("out").at(0);
  CHECK(row.at("case") == "</script><b>, \"é\"");
  CHECK(row.at("topology.file") == "=1+1");
  CHECK(contains(read_file(study.path("out/runs.csv")), ",'@"));
  CHECK(contains(read_file(study.path("out/runs.csv")), ",'=1+1,"));
  CHECK(contains(read_file(study.path("out/settings.csv")), ",'=1+1,"));
}

TEST_CASE("--dry-run lists the runs and writes nothing") {
  const Study study(twelve_runs);
  const Finished listed = study.sweep("out", {"--dry-run"});
  CHECK(listed.status == 0);
  CHECK(std::count(listed.out.begin(), listed.out.end(), '\n') == 12);
  CHECK(listed.out.starts_with("todo  protocol.name=cfor-reg network.latency=1ms seed=1\n"));
  CHECK_FALSE(std::filesystem::exists(study.path("out")));
}

TEST_CASE("bad input stops a sweep before it writes anything") {
  const Study study(twelve_runs);
  const std::vector<Words> faults = {
      {"--set", "sweep.topology.degree=[4,98]"},
      {"--set", "sweep.event=[[{kind='crash',at=1,ids=['nobody']}]]"},
      {"--shard", "0/2"},
      {"--shard", "3/2"},
      {"--shard", "2"},
      {"-j", "0"},
      {"-j", "-1"},
      {"--time-limit", "soon"},
      {"--tasks", "2"},
      {"--gather", "--slurm"},
      {"--slurm", "--sbatch=--array=1-3"}};
  for (const Words& arguments : faults) {
    const Finished refused = study.sweep("out", arguments);
    INFO(arguments.back(), " gave ", refused.err);
    CHECK(refused.status == 2);
    CHECK_FALSE(std::filesystem::exists(study.path("out")));
  }
  CHECK(contains(study.sweep("out", {"--slurm"}, {"PATH=/nowhere"}).err, "is Slurm installed?"));

  const auto own = study.scratch().write("mine/runs.csv", "my data");
  CHECK(study.sweep("mine").status == 2);
  CHECK(read_file(own) == "my data");
}

}  // namespace rewire::test
