#include "cli.hpp"

#include <csignal>
#include <cstdio>
#include <exception>
#include <iostream>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "app/analyze/analyze.hpp"
#include "app/check/check_command.hpp"
#include "app/report/report.hpp"
#include "app/run/run_command.hpp"
#include "app/sweep/command.hpp"
#include "formats/input_error.hpp"
#include "platform/network/engine.hpp"
#include "run/text/suggest.hpp"
#include "run/version.hpp"

namespace rewire::app {
namespace {

constexpr int status_failed = 1;
constexpr int status_bad_input = 2;

void add_scenario_arguments(CLI::App& command, ScenarioArguments& scenario) {
  command.add_option("SCENARIO", scenario.path, "The scenario file (TOML)")
      ->required()
      ->type_name("");
  command.add_option("--set", scenario.overrides, "Replace a setting, as in network.latency=50ms")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

/// Adds an option that may be absent. CLI11 itself would take an empty argument for an absent one.
CLI::Option* add_optional(CLI::App& command, const std::string& name,
                          std::optional<std::string>& target, const std::string& help) {
  return command.add_option_function<std::string>(
      name, [&target](const std::string& text) { target = text; }, help);
}

void add_run(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<RunArguments>();
  CLI::App& run = *app.add_subcommand("run", "Run a scenario and write its results");
  add_scenario_arguments(run, arguments->scenario);
  add_optional(run, "--seed", arguments->seed, "Replace the seed")->type_name("N");
  auto* out =
      add_optional(run, "--out", arguments->out, "Where the results go (default: new, in results/)")
          ->type_name("DIR");
  run.add_flag("--overwrite", arguments->overwrite, "Replace earlier results in DIR")->needs(out);
  run.add_flag("--verify", arguments->verify, "Check the invariants after every delivery");
  run.add_flag("-q,--quiet", arguments->quiet, "Show only warnings and errors");
  run.callback([arguments, &status] { status = run_command(*arguments); });
}

void add_check(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<ScenarioArguments>();
  CLI::App& check =
      *app.add_subcommand("check", "Validate a scenario and print it with every default");
  add_scenario_arguments(check, *arguments);
  check.callback([arguments, &status] { status = check_command(*arguments); });
}

void add_sweep(CLI::App& app, int& status) {
  const auto given = std::make_shared<SweepArguments>();
  CLI::App& sweep = *app.add_subcommand("sweep", "Run every setting and seed of a [sweep] table");
  add_scenario_arguments(sweep, given->scenario);
  const auto option = [&](const char* name, auto& target, const char* type, const char* help) {
    return add_optional(sweep, name, target, help)->type_name(type);
  };
  option("--out", given->out, "DIR", "Where results go or resume (default: results/NAME-sweep)");
  auto* jobs = option("-j,--jobs", given->jobs, "N",
                      "Runs at once (default: all cores; with --slurm, 1 a task)");
  auto* limit =
      option("--time-limit", given->time_limit, "TIME", "End a run that takes longer, as in 10min");
  auto* shard = option("--shard", given->shard, "I/N", "Do only part I of N, counted from 1");
  auto* dry_run =
      sweep.add_flag("--dry-run", given->dry_run, "Check and list the runs; write nothing");
  auto* slurm = sweep.add_flag("--slurm", given->slurm, "Submit a Slurm job array and wait for it");
  sweep
      .add_option("--sbatch", given->sbatch, "Pass an option on, as in --sbatch=--partition=short")
      ->type_name("OPTION")
      ->allow_extra_args(false)
      ->needs(slurm);
  option("--tasks", given->tasks, "N", "The most tasks in the job array")->needs(slurm);
  sweep.add_flag("--no-wait", given->no_wait, "Submit the job array and return")->needs(slurm);
  sweep.add_flag("--gather", given->gather, "Run nothing; write the tables from what is there")
      ->excludes(jobs, limit, shard, dry_run, slurm);
  sweep.add_flag("-q,--quiet", given->quiet, "Show no notes and no progress");
  option("--array-task", given->array_task, "I/N", "")->group("");
  sweep.callback([given, &status] { status = sweep_command(*given); });
}

void add_analyze(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<AnalyzeArguments>();
  CLI::App& analyze = *app.add_subcommand("analyze", "Say how well a graph is connected");
  analyze.add_option("GRAPH", arguments->path, "The graph file")->required()->type_name("");
  analyze.add_flag("--json", arguments->json, "Print JSON instead of text");
  analyze.add_flag("--fiedler", arguments->fiedler, "Add the Fiedler vector");
  analyze.add_flag("--spectrum", arguments->spectrum, "Add the adjacency spectrum and its laws");
  const auto add = [&](const char* name, const char* type, auto& target, const char* help) {
    add_optional(analyze, name, target, help)->type_name(type);
  };
  add("--bins", "N", arguments->bins, "Bins of the spectrum (default: 16)");
  add("--victims", "N", arguments->victims, "Victims to name for each attack (default: 5)");
  add("--seed", "N", arguments->seed, "Breaks ties between victims (default: 1)");
  add("--format", "NAME", arguments->format, "The file's format, such as edge-list or gml");
  add("--header", "true|false", arguments->header, "Whether the first row names the columns");
  add("--range", "DISTANCE", arguments->range, "For node positions: link nodes up to this far");
  add("--encoding", "NAME", arguments->encoding, "The file's encoding, such as Windows-1250");
  add("--network", "N", arguments->network, "Which network of a Pajek project (default: 1)");
  add("--component", "all|largest", arguments->component, "What to keep of a split graph");
  analyze.callback([arguments, &status] { status = analyze_command(*arguments); });
}

void add_report(CLI::App& app) {
  const auto arguments = std::make_shared<report::Arguments>();
  CLI::App& command =
      *app.add_subcommand("report", "Make the page of a run or sweep, or lay several side by side");
  command.add_option("DIR", arguments->folders, "Result folders")->required()->type_name("");
  add_optional(command, "--out", arguments->out,
               "The page (default: DIR/report.html; for several, a new comparison.html)")
      ->type_name("FILE");
  add_optional(command, "--trace-from", arguments->trace_from,
               "Where in the run's trace the message diagram starts")
      ->type_name("SECONDS");
  CLI::Option* figures =
      add_optional(command, "--figures", arguments->figures,
                   "Write each chart as SVG and CSV into this folder, not the page (needs node)")
          ->type_name("OUT");
  command.add_flag("--bare", arguments->bare, "Put each figure's title and caption in a .txt file")
      ->needs(figures);
  command.callback([arguments] { report::report_command(*arguments); });
}

/// Each command's callback stores its exit status in `status`, or throws.
void add_commands(CLI::App& app, int& status) {
  add_run(app, status);
  add_check(app, status);
  add_analyze(app, status);
  add_sweep(app, status);
  add_report(app);
}

/// Suggests a command, where CLI11 would only say that a subcommand is required.
void refuse_unknown_command(CLI::App& app, const std::string& word) {
  if (word.starts_with('-')) return;
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) {
    if (command->get_name() == word) return;
    names.push_back(command->get_name());
  }
  const std::string meant = word.ends_with(".toml") ? "run " + word : nearest(word, names);
  throw InputError({}, "unknown command \"" + word + "\"; did you mean \"" + meant +
                           "\"? The commands are " + alternatives(names) + ".");
}

int dispatch(int argc, char** argv) {
  CLI::App app("Simulates networks that rewire themselves to stay well connected.", "rewire");
  app.set_version_flag("--version", "rewire " + std::string(version()) + " (SimGrid " +
                                        platform::engine_version() + ")");
  app.require_subcommand(1);
  app.failure_message([](const CLI::App* command, const CLI::Error& error) {
    return "error: " + CLI::FailureMessage::simple(command, error);
  });
  int status = 0;
  add_commands(app, status);
  if (argc < 2) {
    std::cerr << app.help();
    return status_bad_input;
  }
  refuse_unknown_command(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : status_bad_input;
  }
  return status;
}

int complain(const char* cause, int status) {
  std::cerr << "error: " << cause << '\n';
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  // A file size limit then shows as a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = dispatch(argc, argv);
    if (std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    return complain("cannot write to standard output", status_failed);
  } catch (const InputError& error) {
    return complain(error.what(), status_bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", status_failed);
  } catch (const std::exception& error) {
    return complain(error.what(), status_failed);
  }
}

}  // namespace rewire::app
