#pragma once

#include <string>
#include <vector>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

/// A [[sweep.figure]] table. The sweep checks it and hands it to the report, through sweep.json.
struct Chart {
  std::string title;
  std::string kind;
  std::string x;
  std::string y;
  /// Further quantities, each in plots of its own.
  std::vector<std::string> more_y;
  std::string by;
  /// The swept key that has a plot for each value.
  std::string panels;
  bool log_x = false;
  bool log_y = false;
  Origin origin;

  /// Whether `y` is a figure of settings.csv.
  bool shows_figure() const { return kind == "metric" || kind == "heatmap" || kind == "scatter"; }
  /// A chart for each quantity that this one shows, with that as its `y`.
  std::vector<Chart> parts() const;
};

/// Throws InputError.
Chart read_chart(const Value& table, const std::vector<std::string>& swept_keys);

/// The key that must be on for runs to measure what the chart shows. Empty if they always do.
std::string observation_for(const Chart& chart);

}  // namespace rewire::app::sweep
