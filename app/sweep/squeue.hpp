#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/process/child.hpp"

namespace rewire::app::sweep {

/// A job array's name in Slurm.
struct JobId {
  std::string number;
  /// This is empty for the local cluster.
  std::string cluster;
};

/// Reads the output of `sbatch --parsable`, around which a site's wrapper may print more.
std::optional<JobId> parse_job_id(const std::string& output);

/// Runs a command of Slurm's, without the environment variables that would change what it prints.
ChildResult call_slurm(std::vector<std::string> arguments);

enum class JobState {
  /// The job is waiting, running or held.
  queued,
  ended,
  /// The job ended before any task had a node.
  never_ran
};

/// Throws std::runtime_error with squeue's words if that fails.
JobState state_of(const JobId& job);

/// The queued array that runs this script. Slurm reuses job numbers, so one alone proves nothing.
/// Without `known`, it looks among the user's jobs. Throws like `state_of`.
std::optional<JobId> find_queued(const std::filesystem::path& script,
                                 const std::optional<JobId>& known);

}  // namespace rewire::app::sweep
