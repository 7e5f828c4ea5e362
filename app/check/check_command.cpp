#include "check_command.hpp"

#include <iostream>

#include <fmt/core.h>

#include "app/console.hpp"
#include "app/sweep/plan.hpp"
#include "run/scenario.hpp"
#include "run/scenario/resolve.hpp"
#include "run/text/amounts.hpp"

namespace rewire::app {
namespace {

std::string checked_toml(const ResolvedScenario& scenario, Console& console) {
  const Scenario checked(scenario, console.log());
  return to_toml(scenario);
}

/// Returns the base setting or, if the file is complete only with its swept values, the first one.
std::string checked_sweep(const ScenarioFile& file, const ScenarioArguments& arguments,
                          Console& console) {
  const sweep::Plan plan = sweep::make_plan(arguments.path, arguments.overrides);
  const std::string size =
      fmt::format("[sweep] has {} and {}", counted(plan.settings.size(), "setting"),
                  counted(sweep::runs_of(plan).size(), "run"));
  ResolvedScenario base;
  try {
    base = resolve(file);
  } catch (const InputError& error) {
    console.note(fmt::format("{}; this is the first setting, since the base cannot run alone ({})",
                             size, error.what()));
    return plan.settings.front().scenario;
  }
  console.note(size + "; this is the base setting");
  return checked_toml(base, console);
}

}  // namespace

int check_command(const ScenarioArguments& arguments) {
  Console console(false);
  const ScenarioFile file =
      read_scenario_file(arguments.path, parse_overrides(arguments.overrides));
  const Value* table = find(file.document, "sweep");
  std::cout << (table != nullptr && !is_unset(*table) ? checked_sweep(file, arguments, console)
                                                      : checked_toml(resolve(file), console));
  return 0;
}

}  // namespace rewire::app
