#include "run_command.hpp"

#include <filesystem>
#include <iostream>
#include <utility>

#include "agents/simulation.hpp"
#include "app/console.hpp"
#include "app/report/report.hpp"
#include "prepare.hpp"
#include "progress.hpp"
#include "run/results/result_folder.hpp"
#include "run/results/result_writer.hpp"
#include "run/results/summary.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire::app {
namespace {

/// Writes the result files, and keeps the user informed.
class WatchedRecorder : public ResultWriter {
 public:
  WatchedRecorder(const ResolvedScenario& scenario, const std::filesystem::path& folder,
                  Console& console)
      : ResultWriter(scenario, folder), console_(console), progress_(scenario.settings, console) {}

  void sample(const agents::Sample& sample, const agents::Snapshot& snapshot) override {
    ResultWriter::sample(sample, snapshot);
    progress_.observe(sample);
  }
  void warning(const std::string& text) override { console_.warn(text); }
  void progress(Time now) override { progress_.advance(now); }

 private:
  Console& console_;
  RunProgress progress_;
};

ResolvedScenario load_with_flags(const RunArguments& arguments) {
  std::vector<Override> overrides = parse_overrides(arguments.scenario.overrides);
  if (arguments.seed) {
    overrides.push_back({"seed", parse_value(*arguments.seed, {"--seed " + *arguments.seed})});
  }
  if (arguments.verify) overrides.push_back({"observe.verify", {true, {"--verify"}}});
  return resolve(read_scenario_file(arguments.scenario.path, overrides));
}

RunSummary simulate(agents::Simulation& simulation, const ResolvedScenario& scenario,
                    const std::filesystem::path& folder, Console& console) {
  const std::atomic<bool>& interrupted = catch_interrupts();
  WatchedRecorder sink(scenario, folder, console);
  try {
    agents::Outcome outcome = simulation.run(sink, interrupted);
    return {scenario.settings, std::move(outcome), sink.close(), console.seconds()};
  } catch (const agents::InvariantBroken&) {
    // What led up to it is what the user needs now.
    sink.close();
    console.note("the results up to the broken invariant are in " + folder.string());
    throw;
  }
}

}  // namespace

int run_command(const RunArguments& arguments) {
  Console console(arguments.quiet);
  if (arguments.out && arguments.out->empty()) throw InputError({"--out"}, "the name is empty");
  const ResolvedScenario scenario = load_with_flags(arguments);
  if (scenario.sweep) {
    console.note("this is one run of the base setting; `rewire sweep` runs the [sweep] table");
  }
  const auto simulation = prepare_simulation(scenario, console);

  const ResultFolder folder(arguments.out ? std::filesystem::path(*arguments.out)
                                          : make_fresh_folder(arguments.scenario.path),
                            arguments.overwrite, scenario.input_files);
  const RunSummary summary = simulate(*simulation, scenario, folder.path(), console);
  formats::write_atomically(folder.path() / result_file::summary, summary_json(summary));
  if (scenario.output.report) report::write_report(folder.path());

  console.clear();
  if (!arguments.quiet) std::cout << summary_text(summary) << "  results  ";
  if (!arguments.quiet || !arguments.out) std::cout << folder.path().string() << '\n';
  return summary.outcome.stop_reason == agents::StopReason::interrupted ? 1 : 0;
}

}  // namespace rewire::app
