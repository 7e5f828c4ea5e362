#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/console.hpp"
#include "folder.hpp"

namespace rewire::app::sweep {

/// Runs whose scenarios are stored in the sweep's folder.
struct Batch {
  std::vector<RunId> runs;
  std::vector<InputStamp> inputs;
  /// The number of runs at once.
  std::size_t jobs = 1;
  /// The wall time that each run may take.
  std::optional<double> time_limit_seconds;
  /// The user has seen these, so the runs need not repeat them.
  std::vector<std::string> known_warnings;
};

/// The cores that this process may use.
std::size_t usable_cores();

/// A shell command that repeats the run by itself.
std::string repeat_command(const std::filesystem::path& root, const RunId& run);

/// Does the runs that are not done, a process each, and records those that fail. It waits for runs
/// that another sweep is doing, and returns early on SIGINT or SIGTERM. Throws if the folder cannot
/// be written or an input file changes.
void run_batch(const Folder& folder, const Batch& batch, Console& console);

}  // namespace rewire::app::sweep
