#include <doctest/doctest.h>

#include "study.hpp"

namespace rewire::test {
namespace {

TEST_CASE("a sweep has the workloads' metrics, and censors the times that were not reached") {
  const Study study(small_study + R"(
[workload]
tolerance = 1e-12
[sweep]
seeds = 2
"workload.kind" = ["none", "broadcast", "push-sum", "w-msr"]
[[sweep.figure]]
kind = "metric"
x = "workload.kind"
y = "workload.error"
)");
  const std::vector<Record> runs = study.complete("out");
  CHECK(column_of(runs, "workload.validity") == Words{"", "", "", "", "", "", "1", "1"});
  CHECK(runs.at(2).at("workload.reliability") == "1");
  CHECK(runs.at(0).at("robustness") == "1");
  CHECK_FALSE(runs.at(0).contains("workload.recent_reliability"));
  Words censored;
  Words undefined;
  for (const Record& row : read_records(study.path("out/settings.csv"))) {
    if (row.at("figure") != "workload.time_to_tolerance") continue;
    censored.push_back(row.at("censored"));
    undefined.push_back(row.at("undefined"));
  }
  CHECK(censored == Words{"0", "0", "2", "0"});
  CHECK(undefined == Words{"2", "2", "0", "2"});
}

}  // namespace
}  // namespace rewire::test
