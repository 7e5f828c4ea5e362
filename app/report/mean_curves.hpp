#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "samples.hpp"

namespace rewire::app::report {

/// The name of the curve that counts the runs still going. One that meets its stop condition is
/// gone from that x on; one that is cut off counts to its end.
inline const std::string runs_curve = "runs";

struct CurveRequest {
  /// One of axis_names.
  std::string x;
  /// A column of Samples, or runs_curve.
  std::string y;
  /// The more cells, the finer the curve: see `thin`.
  std::size_t cells = 0;
};

/// At each x, the mean of all runs. One that has ended keeps its last value, and one that stopped
/// at a split counts as split. Where a run's value is infinite or cannot be told, there is no mean.
struct MeanCurve {
  Series x;
  Series mean;
  /// Half the width of the 95% interval.
  Series half_width;
  /// Only runs_curve has these two instead, since Wilson's interval is lopsided.
  Series low;
  Series high;
  /// The number of runs in the mean.
  Series count;
  /// Of these, the runs that ended before this x.
  Series ended;
};

struct MeanCurves {
  /// One for each request. It is empty if the runs lack the column, or never move along the axis.
  std::vector<MeanCurve> curves;
  double period_seconds = 0;
};

/// Between two samples a run is taken as a straight line; of several samples at one x, the last
/// counts. Holds one run in memory at a time. Throws InputError.
MeanCurves mean_curves(const std::vector<std::filesystem::path>& runs,
                       const std::vector<CurveRequest>& requests);

}  // namespace rewire::app::report
