#include "tests/run/scenario_text.hpp"

namespace rewire {
namespace {

using test::check_contains;
using test::ScenarioFixture;

TEST_CASE_FIXTURE(ScenarioFixture, "a fault in [workload] is named with its line") {
  const auto error = [&](const std::string& keys) {
    return error_of(test::small_scenario + "[workload]\n" + keys);
  };
  check_contains(error("kind = 'pushsum'"), "s.toml:10: workload.kind cannot be");
  check_contains(error("kind = 'broadcast'\nrate = 0"),
                 "s.toml:11: workload.rate must be a number above 0");
  check_contains(error("kind = 'broadcast'\nrate = 1e10"), "more than once a nanosecond");
  check_contains(error("kind = 'broadcast'\nrate = 1e-10"), "longer than the limit");
  check_contains(error("kind = 'broadcast'\nsize = -1"), "s.toml:11: workload.size");
  check_contains(error("kind = 'broadcast'\ntolerance = 0"), "s.toml:11: workload.tolerance");
  check_contains(error("kind = 'broadcast'\ndeadline = 0"), "s.toml:11: workload.deadline");
  check_contains(error("kind = 'broadcast'\ndeadline = 'soon'"), "s.toml:11: workload.deadline");
  check_contains(error("kind = 'w-msr'\nmalicious = 1\nmalicious_ids = [2]"),
                 "s.toml:11: workload.malicious cannot be given together with");
}

TEST_CASE_FIXTURE(ScenarioFixture, "a workload's key that has no effect gives a warning") {
  const ResolvedScenario without = with({"workload.rate=2", "workload.f=2"});
  CHECK_FALSE(without.settings.workload);
  REQUIRE(without.warnings.size() == 2);
  check_contains(without.warnings[0], "workload.rate has no effect without a workload.kind");
  const ResolvedScenario other = with({"workload.kind=push-sum", "workload.malicious=2"});
  CHECK(other.settings.workload->malicious == 0);
  check_contains(other.warnings.at(0), "has no effect with workload.kind = \"push-sum\"");
}

TEST_CASE_FIXTURE(ScenarioFixture, "a workload is printed with its defaults, and reads back") {
  const ResolvedScenario scenario =
      with({"workload.kind=w-msr", "workload.f=3", "workload.rate=0.1"});
  CHECK(scenario.settings.workload->malicious == 3);
  CHECK(scenario.settings.workload->interval == std::chrono::seconds(10));
  CHECK(to_toml(load(to_toml(scenario))) == to_toml(scenario));
}

}  // namespace
}  // namespace rewire
