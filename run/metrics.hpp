#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rewire {

enum class Unit : std::uint8_t {
  number,         ///< a pure number that is never negative
  signed_number,  ///< a pure number that may be negative
  count,
  share,  ///< from 0 to 1
  flag,   ///< 1 or 0
  rounds,
  seconds,
  bytes,
  hops
};

/// When a run tells only that the metric is greater than some value.
enum class Censoring : std::uint8_t {
  /// Never. A run without a value is one in which the metric has no meaning.
  uncensored,
  /// The metric counts over the whole run, so it is not final in a run that missed its goal.
  running_total,
  /// The metric is a wait, or is taken at the end of one. No value means "not by the end".
  awaited,
  /// An event that never recovered counts with the time that it waited.
  lower_limit,
  /// A split graph has no value, which stands for infinity.
  infinite_if_split
};

/// Which way a healthier network moves the metric. A cost is `neither`, since a network that has
/// stopped working costs the least.
enum class Better : std::uint8_t { neither, more, less };

/// A number that a run reports.
struct MetricInfo {
  /// Its column or key in the result files, with dots between nested keys.
  std::string name;
  /// Its name on an axis, without the unit.
  std::string label;
  Unit unit = Unit::number;
  Censoring censoring = Censoring::uncensored;
  Better better = Better::neither;
};

/// All metrics, with those of the workloads that are registered by now. A family whose members
/// only a run can tell has a `*` in its name and label, as in "message_types.*.bytes".
std::vector<MetricInfo> known_metrics();

/// Also finds the members of families, such as "message_types.pick.bytes".
std::optional<MetricInfo> find_metric(std::string_view name);

/// Values by the metrics' names. None stands for an empty cell or a null in the result files.
using Metrics = std::map<std::string, std::optional<double>, std::less<>>;

}  // namespace rewire
