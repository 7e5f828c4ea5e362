#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

namespace rewire::platform {

/// A C string in which isolated work says what it is about to do. It survives a crash.
using CrashNote = std::array<char, 1024>;

struct IsolatedResult {
  /// What the work returned, unless the process died first.
  std::optional<std::string> returned;
  /// What it wrote to stdout and stderr, and any exception that ended it.
  std::string output;
  std::string crash_note;
};

/// Runs the work in a forked process, which may abort or create an engine without harm. An
/// InputError that it throws is thrown here.
IsolatedResult run_isolated(const std::function<std::string(CrashNote&)>& work);

}  // namespace rewire::platform
