#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include <doctest/doctest.h>

#include "app/report/json_files.hpp"
#include "made_up_run.hpp"
#include "tests/support/process.hpp"

using namespace rewire::test;
namespace fs = std::filesystem;
using nlohmann::json;

namespace {

const char* const small_scenario = R"(
topology = { kind = "ring", nodes = 20 }
protocol = { name = "ufa-reg", k = 4 }
observe = { every = 1, trace = true }
stop = { rounds = 10 }
[[event]]
kind = "attack"
at = 5
)";

Finished rewire_in(const Scratch& scratch, std::vector<std::string> arguments) {
  return run_rewire(std::move(arguments), {.folder = scratch.path()});
}

void expect_refusal(const Scratch& scratch, std::vector<std::string> arguments,
                    const std::string& cause) {
  arguments.insert(arguments.begin(), "report");
  const Finished result = rewire_in(scratch, arguments);
  CHECK(result.status == 2);
  CHECK_MESSAGE(result.err.find(cause) != std::string::npos, result.err);
}

std::string trace_line(double sent, const std::string& handshake) {
  return fmt::format(R"({{"type":"t","from":"\"sent\":7,","to":"b","bytes":1,"sent":{},)"
                     R"("delivered":null,"handshake":{}}})"
                     "\n",
                     sent, handshake);
}

/// 10,000 runs of one made-up folder, as `settings` settings with 40 metrics each.
void write_large_sweep(const Scratch& scratch, int settings) {
  std::vector<MadeUpSample> samples(40);
  for (int round = 0; round < 40; ++round) {
    samples[round] = {1.0 * round, 2 + std::sin(round), 1.0 * round * round};
  }
  made_up_run(scratch, "run", samples);
  json manifest = json::parse(R"({"format": 1, "name": "large", "keys": [{"key": "k"}],
      "seeds": [1], "figures": [{"kind": "metric", "x": "k", "y": "metric39"}]})");
  std::string runs = "setting,status,reached,split,folder\n";
  std::string estimates =
      "setting,figure,n,censored,mean,mean_low,mean_high,median,median_low,median_high\n";
  for (int setting = 1; setting <= settings; ++setting) {
    manifest["keys"][0]["values"].push_back(std::to_string(setting));
    manifest["settings"].push_back({{"values", {{"k", std::to_string(setting)}}}});
    for (int seed = 0; seed < 10'000 / settings; ++seed) {
      runs += fmt::format("{},done,,0,run\n", setting);
    }
    for (int metric = 0; metric < 40; ++metric) {
      estimates += fmt::format("{0},metric{1},2,0,{2},{2},{2},{2},,\n", setting, metric, 1.234567);
    }
  }
  scratch.write("sweep.json", manifest.dump());
  scratch.write("runs.csv", runs);
  scratch.write("settings.csv", estimates);
}

}  // namespace

TEST_CASE("the same run gives the same page, at once or later, in any folder") {
  const Scratch scratch;
  scratch.write("s.toml", small_scenario);
  REQUIRE(rewire_in(scratch, {"run", "s.toml", "--out", "a"}).status == 0);
  REQUIRE(rewire_in(scratch, {"run", "s.toml", "--out", "b"}).status == 0);
  const std::string page = read_file(scratch.path() / "a/report.html");
  CHECK((page == read_file(scratch.path() / "b/report.html")));
  CHECK(page.find("UW Interactive Data Lab") != std::string::npos);

  fs::remove(scratch.path() / "b/report.html");
  CHECK(rewire_in(scratch, {"report", "b"}).out == "b/report.html\n");
  CHECK((page == read_file(scratch.path() / "b/report.html")));

  const Finished plain = rewire_in(
      scratch, {"run", "s.toml", "--out", "a", "--overwrite", "--set", "observe.report=false"});
  CHECK(plain.status == 0);
  CHECK(!fs::exists(scratch.path() / "a/report.html"));
  CHECK(!fs::exists(scratch.path() / "a/replay.json"));
}

TEST_CASE("several folders go to a new file, under names that tell them apart") {
  const Scratch scratch;
  made_up_run(scratch, "x/run", {{0, 1}});
  made_up_run(scratch, "y/run", {{0, 2}});
  scratch.write("comparison.html", "mine");
  CHECK(rewire_in(scratch, {"report", "x/run", "y/run/"}).out == "comparison-2.html\n");
  const json runs = page_data(scratch.path() / "comparison-2.html").at("runs");
  CHECK(runs.at(0).at("name") == "x/run");
  CHECK(runs.at(1).at("name") == "y/run");

  CHECK(rewire_in(scratch, {"report", "y/run", "x/run", "--out", "comparison-2.html"}).status == 0);
  CHECK(page_data(scratch.path() / "comparison-2.html")["runs"][0]["name"] == "y/run");
  expect_refusal(scratch, {"x/run", "y/run", "--out", "comparison.html"}, "is no report");
  CHECK(read_file(scratch.path() / "comparison.html") == "mine");
}

TEST_CASE("bad input is refused with its cause, and the earlier page stays") {
  const Scratch scratch;
  made_up_run(scratch, "a", {{0, 1}, {1, 2}});
  REQUIRE(rewire_in(scratch, {"report", "a"}).status == 0);
  const std::string page = read_file(scratch.path() / "a/report.html");

  expect_refusal(scratch, {"absent"}, "absent: there is no such folder");
  expect_refusal(scratch, {"."}, "neither a run's summary.json nor");
  expect_refusal(scratch, {"a/samples.csv"}, "name the folder");
  expect_refusal(scratch, {"a", "./a"}, "named twice");
  expect_refusal(scratch, {"a", "--out", "a"}, "the name of a file");
  expect_refusal(scratch, {"a", "--out", "no/page.html"}, "does not exist");
  expect_refusal(scratch, {"a", "--trace-from", "1"}, "observe.trace");
  scratch.write("a/trace.jsonl", trace_line(1, "null") + R"({"sent":2,"ty)");
  expect_refusal(scratch, {"a", "--trace-from", "soon"}, "a number of seconds");
  expect_refusal(scratch, {"a"}, "trace.jsonl:2: the file is damaged");
  made_up_run(scratch, "a", {{1, 1}, {0, 2}});
  expect_refusal(scratch, {"a"}, "samples.csv:3: round is");
  scratch.write("a/summary.json", R"({"format": 2})");
  expect_refusal(scratch, {"a"}, "needs a newer rewire");
  scratch.write("a/summary.json", "{");
  expect_refusal(scratch, {"a"}, "summary.json: the file is damaged");
  fs::remove(scratch.path() / "a/summary.json");
  expect_refusal(scratch, {"a"}, "has not finished");
  CHECK((page == read_file(scratch.path() / "a/report.html")));
}

TEST_CASE("a million samples make a small page that has their lowest and highest") {
  const Scratch scratch;
  std::vector<MadeUpSample> samples(1'000'000);
  for (std::size_t row = 0; row < samples.size(); ++row) {
    samples[row] = {1.0 * row, 20.0 + row * 7919 % 13, 3.0 * row};
  }
  samples[654'321].lambda2 = 0.5;
  samples[654'322].lambda2 = 99;
  std::string events;
  for (int round = 0; round < 5000; ++round) events += fmt::format("{0},{0},join,0,1,j,,\n", round);
  made_up_run(scratch, "a", samples, events + "6000,6000,attack,1,1,v,,\n");
  REQUIRE(rewire_in(scratch, {"report", "a"}).status == 0);
  const json run = page_data(scratch.path() / "a/report.html")["runs"][0];
  CHECK(run.dump().size() < 300'000);
  const std::vector<double> lambda2 = run["samples"]["columns"]["lambda2"];
  const auto [least, greatest] = std::minmax_element(lambda2.begin(), lambda2.end());
  CHECK(*least == 0.5);
  CHECK(*greatest == 99);
  CHECK(run["samples"]["columns"]["round"][least - lambda2.begin()] == 654'321);
  CHECK(run["events"]["total"] == 5001);
  CHECK(run["events"]["columns"]["kind"].size() < 500);
  CHECK(run["events"]["columns"]["kind"].back() == "attack");
}

TEST_CASE("a sweep of 10,000 runs makes a small page that has its listed metric") {
  for (const int settings : {20, 5000}) {
    const Scratch scratch;
    write_large_sweep(scratch, settings);
    REQUIRE(rewire_in(scratch, {"report", "."}).status == 0);
    CHECK(fs::file_size(scratch.path() / "report.html") < 2'500'000);
    const json sweep = page_data(scratch.path() / "report.html")["sweeps"][0];
    CHECK(sweep["counts"]["done"] == 10'000);
    CHECK(sweep["metrics"][0] == "metric39");
    CHECK(sweep["settings"].back()["estimates"][0][2] == 1.234567);
    CHECK(sweep["omissions"].empty() == (settings == 20));
  }
}

TEST_CASE("a trace's excerpt has the earliest messages, and only whole handshakes") {
  using namespace rewire::app::report;
  const Scratch scratch;
  std::string lines = trace_line(11, "0") + trace_line(9, "0") + trace_line(12, "0");
  for (std::size_t number = 1; number < 400; ++number) {
    lines += trace_line(50'000 + number, std::to_string(number));
  }
  for (std::size_t sent = 20 + max_trace_messages; sent > 20; --sent) {
    lines += trace_line(sent, "null");
  }
  lines += trace_line(60'000, "1") + trace_line(60'000, "399");
  const json excerpt = json::parse(read_trace_excerpt(scratch.write("trace", lines), 10).text());

  const json& sent = excerpt["messages"]["sent"];
  CHECK(sent.size() == max_trace_messages);
  CHECK(sent.front() == 11);
  CHECK(excerpt["until"] == sent.back().get<int>() + 1);
  std::map<int, int> steps;
  for (const int number : excerpt["handshakes"]["handshake"]) ++steps[number];
  CHECK(steps.size() == max_trace_handshakes);
  CHECK(steps[0] == 0);
  CHECK(steps[1] == 2);
  CHECK(steps[399] == 0);
  CHECK(excerpt["more_handshakes"] == true);
}
