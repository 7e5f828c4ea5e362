#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/csv.hpp"
#include "protocols/random.hpp"
#include "tests/agents/run.hpp"

namespace rewire::test {

inline const nlohmann::json& workload_of(const TestRun& run) {
  return run.summary().at("workload");
}

inline double workload_figure(const TestRun& run, const std::string& key) {
  return workload_of(run).at(key);
}

inline std::vector<std::optional<double>> workload_column(const TestRun& run,
                                                          std::string_view name) {
  formats::CsvReader table(run.result("workload.csv"));
  std::vector<std::optional<double>> cells;
  while (table.next()) cells.push_back(table.number(table.column(name)));
  return cells;
}

/// For push-sum and W-MSR, with seed 1, of an agent whose name is its number.
inline double starting_value(const std::string& agent) {
  return Random(1, Stream::workload, std::stoi(agent)).uniform();
}

struct Lifetime {
  double born = 0;
  double gone = HUGE_VAL;
};

/// For a run in which nobody comes back.
inline std::map<std::string, Lifetime> lifetimes(const TestRun& run) {
  std::map<std::string, Lifetime> lives;
  const double founders = run.samples("nodes").front();
  for (int agent = 0; agent < founders; ++agent) lives[std::to_string(agent)];
  for (const Happened& event : run.events()) {
    if (event.kind == "partition" || event.kind == "heal") continue;
    for (const std::string& agent : event.agents) {
      (event.kind == "join" ? lives[agent].born : lives[agent].gone) = event.time;
    }
  }
  return lives;
}

}  // namespace rewire::test
