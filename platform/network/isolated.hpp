#pragma once

#include <functional>
#include <optional>
#include <string>

namespace rewire::platform {

struct IsolatedResult {
  /// What the work returned, unless the process died first.
  std::optional<std::string> returned;
  /// What it wrote to stdout and stderr.
  std::string output;
};

/// Runs the work in a forked process, which may abort or create an engine without harm.
IsolatedResult run_isolated(const std::function<std::string()>& work);

}  // namespace rewire::platform
