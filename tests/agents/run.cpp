#include "run.hpp"

#include <fstream>

#include <doctest/doctest.h>

#include "agents/simulation.hpp"
#include "formats/text/csv.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire::test {

namespace {

namespace fs = std::filesystem;

/// Reports as the command would.
Finished run_with_library(const fs::path& folder, const Overrides& overrides,
                          const Driver& driver) {
  Finished finished;
  const Log log = [&](Severity severity, const std::string& text) {
    if (severity == Severity::warning) finished.err += "warning: " + text + "\n";
  };
  try {
    Run run(Scenario::from_file(folder / "scenario.toml", overrides, log),
            {.folder = folder / "out", .log = log});
    if (driver) driver(run);
    run.finish();
  } catch (const std::exception& error) {
    finished.status = dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
    finished.err += std::string("error: ") + error.what() + "\n";
  }
  return finished;
}

/// The overrides with which the scenario needs no engine, if there are any.
std::optional<Overrides> without_engine(const fs::path& file, Overrides overrides) {
  if (read_file(file).find("actors") == std::string::npos)
    overrides.insert(overrides.begin(), "simulation.actors=shared");
  try {
    if (agents::needs_engine(load_scenario(file, overrides).settings)) return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return overrides;
}

}  // namespace

TestRun::TestRun(std::string_view scenario, const Overrides& overrides,
                 const std::map<std::string, std::string>& files, const Driver& driver) {
  for (const auto& [name, content] : files) scratch_.write(name, content);
  const fs::path file = scratch_.write("scenario.toml", scenario);
  Overrides all = {"observe.report=false", "observe.graphml=false", "observe.spectrum=false"};
  all.insert(all.end(), overrides.begin(), overrides.end());

  if (const auto own = without_engine(file, all)) {
    finished_ = run_with_library(scratch_.path(), *own, driver);
    return;
  }
  const auto in_child = [&](int /*argc*/, char** /*argv*/) {
    const Finished finished = run_with_library(".", all, driver);
    std::fputs(finished.err.c_str(), stderr);
    return finished.status;
  };
  finished_ = run({"run"}, {.folder = scratch_.path(), .main = in_child});
}

bool TestRun::wrote_anything() const { return std::filesystem::exists(scratch_.path() / "out"); }

std::filesystem::path TestRun::result(std::string_view name) const {
  REQUIRE_MESSAGE(finished_.status == 0, finished_.err);
  return scratch_.path() / "out" / name;
}

const nlohmann::json& TestRun::summary() const {
  if (summary_.is_null()) summary_ = nlohmann::json::parse(read_file(result("summary.json")));
  return summary_;
}

std::vector<double> TestRun::samples(std::string_view column) const {
  formats::CsvReader table(result("samples.csv"));
  std::vector<double> values;
  while (table.next()) values.push_back(table.number(table.column(column)).value());
  return values;
}

std::vector<Happened> TestRun::events() const {
  formats::CsvReader table(result("events.csv"));
  std::vector<Happened> found;
  while (table.next()) {
    found.push_back({table.number(table.column("time")).value(), table.row()[table.column("kind")],
                     formats::split_ids(table.row()[table.column("agents")]),
                     table.number(table.column("recovery_time")),
                     table.number(table.column("lambda2_after"))});
  }
  return found;
}

std::vector<TracedMessage> TestRun::trace() const {
  std::ifstream file(result("trace.jsonl"));
  std::vector<TracedMessage> messages;
  for (std::string line; std::getline(file, line);) {
    const auto one = nlohmann::json::parse(line);
    messages.push_back({one["type"], one["from"], one["to"], one["bytes"], one["sent"], {}});
    if (!one["delivered"].is_null()) messages.back().delivered = one["delivered"].get<double>();
  }
  return messages;
}

std::vector<TracedMessage> TestRun::trace_to_the_end() const {
  std::vector<TracedMessage> messages = trace();
  const double end = figure("time");
  // Events at the last moment still happen, and a leaver says its goodbyes.
  std::erase_if(messages, [&](const TracedMessage& one) {
    return one.sent > end || (one.sent == end && one.type != "goodbye");
  });
  return messages;
}

Adjacency TestRun::graph() const {
  std::ifstream file(result("final.edges"));
  Adjacency neighbours;
  for (std::string a; file >> a;) {
    std::string b;
    if (a.starts_with('#')) {
      std::getline(file, b);
      continue;
    }
    file >> b;
    neighbours[a].insert(b);
    neighbours[b].insert(a);
  }
  return neighbours;
}

std::string seeded(std::uint64_t seed) { return "seed=" + std::to_string(seed); }

}  // namespace rewire::test
