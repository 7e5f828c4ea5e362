#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "run/scenario/events/kinds.hpp"
#include "tests/run/scenario_text.hpp"

namespace rewire {
namespace {

using test::ScenarioFixture;

std::string scenario_manual() { return test::read_file(test::source_dir() / "docs/scenarios.md"); }

/// The first two columns of the tables that have defaults.
std::map<std::string, std::string> documented_defaults() {
  std::map<std::string, std::string> defaults;
  std::istringstream lines(scenario_manual());
  bool in_table = false;
  for (std::string line; std::getline(lines, line);) {
    in_table = line.starts_with("| Key | Default |") || (in_table && !line.empty());
    if (!in_table || !line.starts_with("| `")) continue;
    const std::size_t key_end = line.find("` | ");
    const std::size_t start = key_end + 4;
    defaults[line.substr(3, key_end - 3)] = line.substr(start, line.find(" |", start) - start);
  }
  return defaults;
}

/// Empty if the default depends on other keys.
std::string default_cell(const Key& key) {
  if (std::holds_alternative<NoDefault>(key.fallback)) return "none";
  if (std::holds_alternative<Required>(key.fallback)) return "required";
  if (const auto* value = std::get_if<Value>(&key.fallback)) return "`" + to_toml(*value) + "`";
  for (const auto& protocol : protocols::known_protocols()) {
    Draft draft;
    draft.protocol = &protocol;
    if (!key.name.starts_with("protocol.") || key.obstacle(draft)) continue;
    return "`" + to_toml(*std::get<Derived>(key.fallback)(draft)) + "`";
  }
  return "";
}

TEST_CASE("the manual lists every key with its default, and no other") {
  std::map<std::string, std::string> defaults;
  for (const Key& key : scenario_keys()) {
    if (!key.name.starts_with("protocol.test_")) defaults[key.name] = default_cell(key);
  }
  for (const Key& key : event_keys()) {
    // Where two kinds of event differ, the default depends on the key `kind`.
    const auto [cell, is_new] = defaults.emplace("event." + key.name, default_cell(key));
    if (cell->second != default_cell(key)) cell->second.clear();
  }
  std::map<std::string, std::string> documented = documented_defaults();
  for (const auto& row : defaults) {
    INFO(row.first);
    REQUIRE(documented.contains(row.first));
    const std::string cell = documented.extract(row.first).mapped();
    if (const std::string& expected = row.second; !expected.empty()) {
      CHECK(cell == expected);
    } else {
      CHECK_FALSE(cell.starts_with('`'));
    }
  }
  for (const auto& unknown : documented) FAIL_CHECK("no such key: ", unknown.first);
}

TEST_CASE_FIXTURE(ScenarioFixture, "the manual's examples are valid scenarios") {
  const std::string manual = scenario_manual();
  const std::string opening = "```toml\n";
  int examples = 0;
  for (std::size_t at = manual.find(opening); at != std::string::npos;
       at = manual.find(opening, at), ++examples) {
    at += opening.size();
    CHECK(load(manual.substr(at, manual.find("```", at) - at)).warnings.empty());
  }
  CHECK(examples >= 2);
}

}  // namespace
}  // namespace rewire
