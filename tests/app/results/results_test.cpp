#include <chrono>
#include <filesystem>
#include <string>

#include "agents/script/agent_selector.hpp"
#include "run/results/event_log.hpp"
#include "run/results/result_folder.hpp"
#include "run/results/summary.hpp"
#include "tests/run/scenario_text.hpp"

namespace rewire::app {
namespace {

using namespace std::chrono_literals;

TEST_CASE("a split or eclipsed graph is not above a bound of 0") {
  agents::Sample sample;
  sample.components = 2;
  CHECK_FALSE(sample.reaches(0));
  sample.components = 1;
  CHECK(sample.reaches(0));
  sample.is_eclipsed = true;
  CHECK_FALSE(sample.reaches(0));
}

TEST_CASE("each event is paired with the first spell of recovery that outlasts it") {
  using enum agents::Aim;
  const test::Scratch scratch;
  ResultFiles files;
  files.folder.emplace(scratch.path(), false, std::vector<std::filesystem::path>{});
  EventLog log(files, 2s);
  for (const auto time : {0ms, 0ms, 3000ms, 4500ms, 4750ms, 5000ms}) log.turn(bound, time);
  for (const auto time : {1s, 1s, 2s, 4s}) log.turn(degrees, time);
  log.event({0s, {"attack", 0, agents::Effect::attacked}, 0, {"=1+1", "a b"}, "fiedler"});
  log.took_effect(agents::RowNumber{0}, 0s, false);
  log.reading(agents::RowNumber{0}, 0.25);
  log.event({1500ms, agents::crashed, 1, {"x,\ny"}, ""});
  log.took_effect(agents::RowNumber{1}, 1500ms, false);
  log.event({4s, agents::joined, 4, {"9"}, ""});
  log.event({4s, {"set", 0, agents::Effect::none, agents::RowRole::other}, 2, {}, "k=5"});
  log.took_effect(agents::RowNumber{3}, 4s, false);
  log.reading(agents::RowNumber{3}, 0.75);
  log.took_effect(agents::RowNumber{2}, 4500ms, false);
  log.reading(agents::RowNumber{2}, 0.5);
  log.event({5s, agents::left, 3, {"7"}, ""});
  log.took_effect(agents::RowNumber{4}, 5s, false);
  const Recoveries recoveries = log.close(9s);

  CHECK(
      test::read_file(scratch.path() / "events.csv") ==
      "round,time,kind,event,count,agents,detail,recovery_time,degree_recovery_time,lambda2_after\n"
      "0,0,attack,0,2,\"'=1+1 \"\"a b\"\"\",fiedler,3,2,0.25\n"
      "0.75,1.5,crash,1,1,\"\"\"x,\ny\"\"\",,1.5,0.5,\n"
      "2,4,join,4,1,9,,0.75,,0.5\n"
      "2,4,set,2,0,,k=5,0,,0.75\n"
      "2.5,5,leave,3,1,7,,,,\n");
  CHECK(recoveries.events == 5);
  CHECK(recoveries.faults == 4);
  CHECK(recoveries.unrecovered == 1);
  CHECK(recoveries.total_seconds == 3 + 1.5 + 0.75 + 4);
  CHECK(recoveries.longest == 4s);
  CHECK(recoveries.median.value == (1.5 + 3) / 2);
  CHECK_FALSE(std::filesystem::exists(scratch.path() / "events.csv.part"));
}

TEST_CASE("one-way notices do not shorten the mean handshake") {
  RunSummary summary;
  summary.outcome.operations["move"] = {
      .tried = 3, .done = 2, .aborted = 1, .total_duration = 3s, .longest_duration = 2s};
  summary.outcome.operations["handover"] = {.tried = 10, .done = 10};
  test::check_contains(summary_json(summary), R"("handshake_time_mean": 1.5,)");
  test::check_contains(summary_json(summary), R"("operations_done": 12,)");
}

TEST_CASE("overwriting removes earlier results and nothing else") {
  const test::Scratch scratch;
  const auto ours = {"summary.json", "trace.jsonl", "events.csv.part", "snapshots/round-0.5.edges"};
  const auto theirs = {"notes.txt", "snapshots/round-table.edges", "snapshots/plot.png"};
  for (const char* name : ours) scratch.write(name, "ours");
  for (const char* name : theirs) scratch.write(name, "theirs");

  CHECK_THROWS_AS(ResultFolder(scratch.path(), false, {}), InputError);
  CHECK_THROWS_AS(ResultFolder(scratch.path(), true, {scratch.path() / "trace.jsonl"}), InputError);
  for (const char* name : ours) CHECK(std::filesystem::exists(scratch.path() / name));

  const ResultFolder folder(scratch.path(), true, {});
  for (const char* name : ours) CHECK_FALSE(std::filesystem::exists(scratch.path() / name));
  for (const char* name : theirs) CHECK(std::filesystem::exists(scratch.path() / name));
}

TEST_CASE("a user's own scenario.toml, a file and a folder in use do not take results") {
  const test::Scratch scratch;
  const auto file = scratch.write("scenario.toml", "# by hand");
  CHECK_THROWS_AS(ResultFolder(scratch.path(), true, {}), InputError);
  CHECK_THROWS_AS(ResultFolder(file, true, {}), InputError);
  const ResultFolder first(scratch.path() / "busy", false, {});
  CHECK_THROWS_AS(ResultFolder(first.path(), true, {}), InputError);
}

}  // namespace
}  // namespace rewire::app
