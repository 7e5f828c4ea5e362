#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/run/run_command.hpp"

namespace rewire::app {

/// The arguments of `rewire sweep`, as the user wrote them.
struct SweepArguments {
  ScenarioArguments scenario;
  /// The default is results/NAME-sweep.
  std::optional<std::string> out;
  std::optional<std::string> jobs;
  /// Part I of N, written "I/N".
  std::optional<std::string> shard;
  std::optional<std::string> time_limit;
  bool dry_run = false;
  bool gather = false;
  bool quiet = false;
  bool slurm = false;
  bool no_wait = false;
  std::optional<std::string> tasks;
  std::vector<std::string> sbatch;
  /// "I/N", from the job script of --slurm. `scenario` is then the job's batch file.
  std::optional<std::string> array_task;
};

/// Returns the exit status: 1 if a run that it was to do is not done. Throws InputError before
/// anything is written.
int sweep_command(const SweepArguments& arguments);

}  // namespace rewire::app
