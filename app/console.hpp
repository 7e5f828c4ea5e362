#pragma once

#include <atomic>
#include <chrono>
#include <string>
#include <string_view>

#include "run/options.hpp"

namespace rewire::app {

/// From the first call on, SIGINT and SIGTERM set the flag instead of ending the process. One
/// more, a second or more later, ends it at once.
const std::atomic<bool>& catch_interrupts();

/// What a long command says on stderr: warnings, notes and, on a terminal, a progress line.
class Console {
 public:
  /// A quiet console shows only warnings.
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { clear(); }

  void warn(std::string_view text);
  void note(std::string_view text);
  /// Passes the library's warnings and notes to this console.
  Log log();

  /// The wall time since the console was made.
  double seconds() const;

  /// Whether `progress` would be shown now: on a terminal, a few times a second.
  bool wants_progress() const;
  /// Replaces the progress line.
  void progress(const std::string& text);
  void clear();

 private:
  bool quiet_;
  bool terminal_;
  bool line_shown_ = false;
  double shown_at_seconds_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace rewire::app
