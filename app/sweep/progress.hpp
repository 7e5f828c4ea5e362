#pragma once

#include <cstddef>
#include <string>

#include "app/console.hpp"

namespace rewire::app::sweep {

/// For example: "30 of 120 runs, 1 failed, about 3 min 0 s left"
std::string progress_text(std::size_t ended, std::size_t failed, std::size_t total, double seconds);

/// A line that is kept up to date on a terminal; elsewhere, as in a log, a note now and then.
class Progress {
 public:
  Progress(Console& console, std::size_t total);

  void show(std::size_t ended, std::size_t failed);

 private:
  Console& console_;
  std::size_t total_;
  double start_seconds_;
  double shown_seconds_;
};

}  // namespace rewire::app::sweep
