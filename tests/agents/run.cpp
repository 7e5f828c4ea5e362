#include "run.hpp"

#include <fstream>

#include <doctest/doctest.h>

#include "app/cli.hpp"
#include "formats/text/csv.hpp"

namespace rewire::test {

TestRun::TestRun(std::string_view scenario, const Overrides& overrides,
                 const std::map<std::string, std::string>& files) {
  for (const auto& [name, content] : files) scratch_.write(name, content);
  scratch_.write("scenario.toml", scenario);
  std::vector<std::string> arguments = {"run", "scenario.toml", "--out", "out", "--quiet"};
  for (const char* bulky : {"report", "graphml", "spectrum"}) {
    arguments.insert(arguments.end(), {"--set", std::string("observe.") + bulky + "=false"});
  }
  for (const std::string& setting : overrides)
    arguments.insert(arguments.end(), {"--set", setting});
  // Loading SimGrid's libraries anew would take longer than most of these runs.
  finished_ = run_rewire(arguments, {.folder = scratch_.path(), .main = app::main});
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
