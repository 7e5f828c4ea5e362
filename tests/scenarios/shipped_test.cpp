#include <filesystem>
#include <regex>
#include <sstream>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

std::vector<fs::path> scenarios_in(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(source_dir() / folder)) {
    if (entry.path().extension() == ".toml") files.push_back(entry.path());
  }
  REQUIRE(files.size() >= 5);
  return files;
}

nlohmann::json summary_of(const fs::path& scenario, const Words& more = {}) {
  const Scratch scratch;
  Words words = {"run", source_dir() / "scenarios" / scenario, "--out", scratch.path() / "out"};
  words.insert(words.end(), more.begin(), more.end());
  const Finished finished = run_rewire(words);
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
  CHECK_MESSAGE(finished.err.find("warning") == std::string::npos, finished.err);
  return nlohmann::json::parse(read_file(scratch.path() / "out" / "summary.json"));
}

TEST_CASE("each short scenario runs without a warning, rises above the bound and holds") {
  for (const fs::path& file : scenarios_in("scenarios")) {
    CAPTURE(file);
    const auto summary = summary_of(file, {"--verify"});
    CHECK_FALSE(summary["bound_round"].is_null());
    CHECK(summary["components"] == 1);
    // The one split that they may have is that of a scripted partition.
    CHECK(summary["first_disconnected_round"].is_null() == (summary["time_partitioned"] == 0));
  }
}

TEST_CASE("the comparisons that the short scenarios suggest come out as they say") {
  CHECK(summary_of("demo.toml", {"--set", "protocol.name=none"})["components"] > 1);
  CHECK(summary_of("churn.toml", {"--set", "protocol.name=none"})["components"] > 1);
  CHECK(summary_of("partition.toml", {"--set", "detection.timeout=10s"})["components"] > 1);
  CHECK(summary_of("packet-loss.toml", {"--set", "detection.timeout=6"})["false_suspicions"] <
        summary_of("packet-loss.toml")["false_suspicions"]);
}

TEST_CASE("each workload's example succeeds with rewiring, and fails without") {
  const auto workload = [](const std::string& kind, const std::string& protocol) {
    return summary_of("workloads/" + kind + ".toml",
                      {"--set", "protocol.name=" + protocol})["workload"];
  };
  CHECK(workload("broadcast", "weave")["reliability"] > 0.999);
  CHECK(workload("broadcast", "none")["reliability"] < 0.9);
  for (const char* kind : {"push-sum", "w-msr"}) {
    CHECK(workload(kind, "weave")["error"].get<double>() < 1e-4);
    CHECK(workload(kind, "none")["error"] > 1e-2);
  }
}

Words quick_form_of(const fs::path& file) {
  const std::string text = read_file(file);
  std::smatch found;
  REQUIRE(std::regex_search(text, found, std::regex("# Quick form: (.*)")));
  std::istringstream words(found[1]);
  return {std::istream_iterator<std::string>(words), {}};
}

TEST_CASE("each experiment is a valid sweep, in full and in its quick form, and can start") {
  const Scratch scratch;
  for (const char* folder : {"scenarios/paper", "scenarios/studies"}) {
    for (const fs::path& file : scenarios_in(folder)) {
      CAPTURE(file);
      for (Words words : {Words{}, quick_form_of(file)}) {
        words.insert(words.begin(), {"sweep", file, "--dry-run", "--out", scratch.path() / "out"});
        const Finished listed = run_rewire(words);
        CHECK_MESSAGE(listed.status == 0, listed.err);
      }
      const Words briefly = {"run",   file,          "--set", "stop.rounds=2",
                             "--set", "event=unset", "--out", scratch.path() / file.stem()};
      const Finished started = run_rewire(briefly);
      CHECK_MESSAGE(started.status == 0, started.err);
    }
  }
}

}  // namespace
}  // namespace rewire::test
