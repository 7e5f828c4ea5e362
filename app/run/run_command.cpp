#include "run_command.hpp"

#include <filesystem>
#include <iostream>
#include <utility>

#include "app/console.hpp"
#include "app/report/report.hpp"
#include "progress.hpp"
#include "run/results/result_folder.hpp"
#include "run/run.hpp"
#include "run/scenario/names.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire::app {
namespace {

ResolvedScenario load_with_flags(const RunArguments& arguments) {
  std::vector<Override> overrides = parse_overrides(arguments.scenario.overrides);
  if (arguments.seed) {
    overrides.push_back({"seed", parse_value(*arguments.seed, {"--seed " + *arguments.seed})});
  }
  if (arguments.verify) overrides.push_back({"observe.verify", {true, {"--verify"}}});
  return resolve(read_scenario_file(arguments.scenario.path, overrides));
}

}  // namespace

int run_command(const RunArguments& arguments) {
  Console console(arguments.quiet);
  if (arguments.out && arguments.out->empty()) throw InputError({"--out"}, "the name is empty");
  const ResolvedScenario scenario = load_with_flags(arguments);
  if (scenario.sweep) {
    console.note("this is one run of the base setting; `rewire sweep` runs the [sweep] table");
  }
  Scenario checked(scenario, console.log());

  RunProgress progress(scenario.settings, console);
  const std::filesystem::path folder = arguments.out ? std::filesystem::path(*arguments.out)
                                                     : make_fresh_folder(arguments.scenario.path);
  const RunOptions options{folder, arguments.overwrite, console.log(),
                           std::bind_front(&RunProgress::show, &progress), &catch_interrupts()};
  const Results results = Run(std::move(checked), options).finish();
  if (scenario.output.report) report::write_report(folder);

  console.clear();
  if (!arguments.quiet) std::cout << results.text << "  results  ";
  if (!arguments.quiet || !arguments.out) std::cout << folder.string() << '\n';
  return results.stop_reason == name_of(agents::StopReason::interrupted, stop_reasons) ? 1 : 0;
}

}  // namespace rewire::app
