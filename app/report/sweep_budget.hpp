#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "json_files.hpp"
#include "mean_curves.hpp"

namespace rewire::app::report {

/// What a sweep's page holds. The more settings, the less of each, so that the page stays small;
/// what the charts of [[sweep.figure]] need is cut last.
struct SweepBudget {
  std::vector<CurveRequest> curves;
  /// The metrics of settings.csv that are on the page.
  std::vector<std::string> metrics;
  /// So many settings, from the first, have their curves or their spectrum on the page.
  std::size_t settings_with_curves = 0;
  std::size_t settings_with_spectrum = 0;
  /// A sentence for each kind of thing that was left out.
  std::vector<std::string> omissions;
};

/// `metrics` are those that some run has.
SweepBudget plan_sweep_page(const Manifest& manifest, const std::vector<std::string>& metrics);

}  // namespace rewire::app::report
