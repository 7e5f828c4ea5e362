#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>

#include "protocols/time.hpp"

namespace rewire {

/// A warning is of something that may spoil the results. A note is not.
enum class Severity : bool { note, warning };

/// Receives what the user should be told, a line at a time. An empty one discards it.
using Log = std::function<void(Severity, const std::string& text)>;

void log_to_stderr(Severity severity, const std::string& text);

struct RunOptions {
  /// The folder for the result files. If it is empty, they stay in memory.
  std::filesystem::path folder = {};
  /// Replaces earlier results in the folder, which are otherwise an InputError.
  bool overwrite = false;
  Log log = log_to_stderr;
  /// Is called at time 0 and after each round, with λ2 as of the last sample.
  std::function<void(Time now, double lambda2)> progress = {};
  /// Setting this flag stops the run, which then has the results up to there.
  const std::atomic<bool>* interrupt = nullptr;
};

}  // namespace rewire
