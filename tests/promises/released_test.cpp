// What a released version wrote or offered keeps working. Each release has a folder in released/:
// a run and a sweep that it wrote, less their pages, and a user's program that built against it.

#include <algorithm>
#include <filesystem>
#include <map>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "formats/text/csv.hpp"
#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

/// By release and then by protocol: values of the summary that the user's program wrote when it was
/// built against that release. Where a later version corrected a metric, the value is the right
/// one: the first split of 1.1.0's program is its partition. That program heals, and its
/// values are those of healing that is bounded.
const std::map<std::string, json> summaries_of_programs = {{"1.0.0", R"({
      "friendly": {"fingerprint": "43ba95d20da10a53", "min_degree": 6},
      "flipping": {"fingerprint": "6819f703b00bf399", "edges": 80}})"_json},
                                                           {"1.1.0", R"({
      "knocking": {
        "fingerprint": "9eeecaf17d8638eb", "edges": 117, "actions": 303,
        "skipped_activations": 390, "late_picks": 3, "audits": 572,
        "bound_round": 24.536268318, "time_below_bound": 26.463952532,
        "first_disconnected_time": 12, "recovery_time_max": 21.536268318,
        "operations": {"flip": {"done": 54}, "grow": {"done": 61}, "dial": {"done": 19}},
        "workload": {"fingerprint": "0eaae4fc1d7a0238", "notices": 30,
                     "median_wait": 0.697864187, "time_to_first": 2.443004362}}})"_json},
                                                           {"1.2.0", R"({
      "knocking": {
        "fingerprint": "9eeecaf17d8638eb", "edges": 117, "actions": 303,
        "edges_down": 0, "listed_components": 1,
        "first_disconnected_time": 12.0, "time_below_bound": 26.463952532,
        "workload": {"fingerprint": "0eaae4fc1d7a0238", "time_to_first": 2.443004362}}})"_json}};

/// The released runs whose agents now act otherwise: that of 1.1.0 heals, under heartbeats.
const std::map<std::string, json> corrected_fingerprints = {{"1.1.0", "f360d64910791e2a"}};

/// A copy of what one release left. A test that uses it is run once for each release.
struct Released {
  Released() {
    const fs::path releases = source_dir() / "tests/promises/released";
    for (const fs::directory_entry& folder : fs::directory_iterator(releases)) {
      const std::string name = folder.path().filename();
      SUBCASE(name.c_str()) { version = name; }
    }
    fs::copy(releases / version, here, fs::copy_options::recursive);
  }

  void rewire(std::vector<std::string> words) const {
    words.insert(words.begin(), rewire_binary());
    must_run(words, here);
  }

  json json_in(const fs::path& file) const { return json::parse(read_file(here / file)); }

  std::vector<std::string> column(const fs::path& file, std::string_view name) const {
    formats::CsvReader table(here / file);
    const std::size_t at = table.column(name);
    std::vector<std::string> cells;
    while (table.next()) cells.push_back(table.row()[at]);
    return cells;
  }

  json data_of_page(const fs::path& file) const {
    const std::string page = read_file(here / file);
    const std::size_t start = page.find(R"({"version":)");
    REQUIRE(start != std::string::npos);
    return json::parse(page.substr(start, page.find("</script>", start) - start));
  }

  /// The newer table has each column of the older, with as many rows.
  void check_keeps_columns(const fs::path& older, const fs::path& newer) const {
    const formats::CsvReader table(here / older);
    for (const std::string& name : table.header()) {
      CHECK_MESSAGE(column(newer, name).size() == column(older, name).size(), name);
    }
  }

  std::string version;
  Scratch scratch;
  const fs::path& here = scratch.path();
};

TEST_CASE_FIXTURE(Released, "a released run's folder opens whole") {
  rewire({"report", "run"});
  const json run = data_of_page("run/report.html")["runs"][0];
  json summary = json_in("run/summary.json");
  summary.erase("wall_seconds");
  CHECK(run["summary"] == summary);
  CHECK(run["replay"] == json_in("run/replay.json"));
  CHECK(run["samples"]["columns"]["lambda2"].size() == column("run/samples.csv", "lambda2").size());
  CHECK(run["events"]["total"] == column("run/events.csv", "kind").size());
}

TEST_CASE_FIXTURE(Released, "a released run's scenario runs, and gives every key and column") {
  const Finished finished =
      run_rewire({"run", "run/scenario.toml", "--out", "new"}, {.folder = here});
  REQUIRE(finished.status == 0);
  CHECK(finished.err == "");
  const json before = json_in("run/summary.json").flatten();
  const json now = json_in("new/summary.json").flatten();
  for (const auto& item : before.items()) CHECK_MESSAGE(now.contains(item.key()), item.key());
  const bool is_corrected = corrected_fingerprints.contains(version);
  CHECK(now["/fingerprint"] ==
        (is_corrected ? corrected_fingerprints.at(version) : before["/fingerprint"]));
  for (const fs::directory_entry& file : fs::directory_iterator(here / "run")) {
    const fs::path name = file.path().filename();
    if (name.extension() == ".csv") check_keeps_columns("run" / name, "new" / name);
  }
  CHECK(column("new/events.csv", "agents") == column("run/events.csv", "agents"));
}

TEST_CASE_FIXTURE(Released, "a released sweep's folder opens whole, and its scenarios run") {
  rewire({"report", "sweep"});
  const json page = data_of_page("sweep/report.html")["sweeps"][0];
  const json settings = json_in("sweep/sweep.json")["settings"];
  REQUIRE(page["settings"].size() == settings.size());
  for (const json& setting : settings) {
    const fs::path folder = fs::path("sweep") / setting["folder"].get<std::string>();
    rewire({"report", folder / "seed-2"});
    rewire({"run", folder / "scenario.toml", "--seed", "2", "--out", "new", "--overwrite"});
    CHECK(json_in("new/summary.json")["removed"] ==
          json_in(folder / "seed-2/summary.json")["removed"]);
  }
}

TEST_CASE_FIXTURE(Released, "gathering a released sweep keeps its rows") {
  fs::copy(here / "sweep/runs.csv", here / "before.csv");
  rewire({"sweep", "study.toml", "--out", "sweep", "--gather"});
  check_keeps_columns("before.csv", "sweep/runs.csv");
  for (const char* name : {"status", "lambda2", "fingerprint", "folder"}) {
    CHECK(column("sweep/runs.csv", name) == column("before.csv", name));
  }
  CHECK(json_in("sweep/sweep.json")["version"] == version);
}

TEST_CASE_FIXTURE(Released, "a released sweep's runs are never mixed with another version's") {
  const std::vector<std::string> before = column("sweep/runs.csv", "folder");
  const auto sweep = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"sweep", "study.toml", "--out", "sweep"});
    return run_rewire(words, {.folder = here}).err;
  };
  // Until the version rises after a release, this is another build of it, which keeps its runs.
  if (run_rewire({"--version"}).out.starts_with("rewire " + version + " ")) {
    const std::string said = sweep({});
    CHECK(said.find("4 done already") != std::string::npos);
    CHECK(said.find("another build of this version") != std::string::npos);
    CHECK(column("sweep/runs.csv", "folder") == before);
    return;
  }
  CHECK(sweep({"--shard", "1/2"}).find("version " + version + " made") != std::string::npos);
  CHECK(sweep({"--gather"}).find("left out of the tables") != std::string::npos);
  const std::vector<std::string> statuses = column("sweep/runs.csv", "status");
  CHECK(2 * std::count(statuses.begin(), statuses.end(), "done") == std::ssize(before));
  CHECK(sweep({}).find("another build") == std::string::npos);
  for (const std::string& folder : column("sweep/runs.csv", "folder")) {
    CHECK(json_in("sweep/" + folder + "/summary.json")["version"] != version);
  }
  for (const std::string& folder : before)
    CHECK(fs::exists(here / "sweep" / folder / "summary.json"));
}

TEST_CASE_FIXTURE(Released, "a program for the released headers and targets builds and runs") {
  must_run({"cmake", "--install", binary_dir(), "--prefix", here / "prefix"}, here);
  must_run({"cmake", "-G", "Ninja", "-S", "protocol", "-B", "built",
            "-DCMAKE_PREFIX_PATH=" + (here / "prefix").string()},
           here);
  must_run({"cmake", "--build", "built"}, here);
  for (const auto& program : summaries_of_programs.at(version).items()) {
    const std::string& name = program.key();
    must_run({here / "built/mine", "run", "protocol/mine.toml", "--verify", "--out", name, "--set",
              "protocol.name=" + name},
             here);
    json summary = json_in(name + "/summary.json").flatten();
    const json values = program.value().flatten();
    for (const auto& value : values.items()) {
      CHECK_MESSAGE(summary[value.key()] == value.value(), name, value.key());
    }
  }
}

}  // namespace
}  // namespace rewire::test
