#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/console.hpp"
#include "folder.hpp"
#include "runner.hpp"
#include "squeue.hpp"

namespace rewire::app::sweep {

struct SlurmOptions {
  /// The most tasks in the array. Without it, Slurm's usual limit holds.
  std::optional<std::size_t> tasks;
  /// The user's options for sbatch.
  std::vector<std::string> sbatch;
};

struct SlurmJob {
  JobId id;
  /// This is 0 if an earlier command submitted the job.
  std::size_t tasks = 0;
  /// The folder holds the script, the batch and each task's log.
  std::filesystem::path folder;
  /// Those of the job's runs that this sweep needs.
  std::vector<RunId> runs;
};

/// The user's options as sbatch is to get them: without --quiet, which would hide the job's id, and
/// --wait, which the sweep does itself. Throws InputError for one that would defeat the array.
std::vector<std::string> usable_sbatch_options(const std::vector<std::string>& options);

/// Throws InputError if Slurm is not installed or an option would defeat the job array.
void check_slurm(const SlurmOptions& options);

/// The most tasks that an array may have, from the output of `scontrol show config`.
std::size_t array_limit(const std::string& configuration);

/// The arrays that do the batch's runs: those that are queued already, and last a new one for the
/// runs that they leave. Throws if Slurm refuses or does not answer.
std::vector<SlurmJob> queue_batch(const Folder& folder, const Batch& batch,
                                  const SlurmOptions& options, Console& console);

/// A line that tells the user of the job.
std::string announcement(const SlurmJob& job);

/// Shows progress until the jobs have left the queue and their results can be seen, or until SIGINT
/// or SIGTERM.
void await_arrays(const std::vector<SlurmJob>& jobs, const Folder& folder, Console& console);

/// What a task of the array does, with the batch file that `queue_batch` wrote. False if a run is
/// left undone.
bool run_array_task(const std::filesystem::path& batch_file, Shard task, Console& console);

}  // namespace rewire::app::sweep
