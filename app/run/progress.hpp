#pragma once

#include <string>

#include "agents/settings.hpp"
#include "app/console.hpp"

namespace rewire::app {

/// Tells the user how far a run has come.
class RunProgress {
 public:
  /// The settings and the console must outlive this object.
  RunProgress(const agents::Settings& settings, Console& console);

  void show(Time now, double lambda2);

 private:
  double seconds_left(Time now) const;
  std::string line(Time now, double lambda2) const;

  const agents::Settings& settings_;
  Console& console_;
  double start_seconds_;

  bool may_suggest_delay_;
};

}  // namespace rewire::app
