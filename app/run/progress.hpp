#pragma once

#include <string>

#include "agents/result_sink.hpp"
#include "agents/settings.hpp"
#include "app/console.hpp"

namespace rewire::app {

/// Tells the user how far a run has come.
class RunProgress {
 public:
  /// Both must outlive it.
  RunProgress(const agents::Settings& settings, Console& console);

  void observe(const agents::Sample& sample) { lambda2_ = sample.lambda2; }
  void advance(Time now);

 private:
  double seconds_left(Time now) const;
  std::string line(Time now) const;

  const agents::Settings& settings_;
  Console& console_;
  double start_seconds_;
  double lambda2_ = 0;
  bool may_suggest_delay_;
};

}  // namespace rewire::app
