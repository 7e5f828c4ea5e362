#pragma once

#include <string>
#include <vector>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

/// A [[sweep.figure]] table. The sweep checks it, and hands it to the report in sweep.json.
struct Chart {
  std::string title;
  std::string kind;
  std::string x;
  /// The quantities of `y`, each in plots of its own. A spectrum has none.
  std::vector<std::string> y;
  std::string by;
  /// The swept key that has a plot for each value.
  std::string panels;
  bool log_x = false;
  bool log_y = false;
  Origin origin;

  /// The metrics of settings.csv that the chart shows.
  std::vector<std::string> metrics() const;
};

/// Throws InputError.
Chart read_chart(const Value& table, const std::vector<std::string>& swept_keys);

}  // namespace rewire::app::sweep
