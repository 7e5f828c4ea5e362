#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "agents/outcome.hpp"
#include "formats/text/json.hpp"
#include "run/metrics.hpp"

// Readers of a result folder's JSON files. All throw InputError.
namespace rewire::app::report {

using formats::Json;

/// summary.json without its wall time, so that the same run gives the same page.
Json read_summary(const std::filesystem::path& path);

/// These two read summary.json too.
Metrics read_summary_metrics(const std::filesystem::path& path);
agents::StopReason read_stop_reason(const std::filesystem::path& path);

Json read_replay(const std::filesystem::path& path);

/// What the report takes from sweep.json.
struct Manifest {
  std::string name;
  std::size_t seeds = 0;
  /// The swept keys, each with the `info` that the page labels it by.
  Json keys = Json::verbatim("[]");
  /// For each setting and key: the place of the setting's value among the key's values.
  std::vector<std::vector<std::size_t>> settings;
  /// The `stop.when` of each setting.
  std::vector<std::string> goals;
  /// The x and y of the curves, and the metrics of settings.csv, that the charts show.
  std::vector<std::pair<std::string, std::string>> listed_curves;
  std::vector<std::string> listed_metrics;
  /// True if some run has liars, which only runs.csv tells.
  bool has_liars = false;
  /// The [[sweep.figure]] tables.
  Json charts = Json::verbatim("[]");
};

Manifest read_manifest(const std::filesystem::path& path);

inline constexpr std::size_t max_trace_messages = 10'000;
inline constexpr std::size_t max_trace_handshakes = 300;

/// Gives the earliest messages and the first whole handshakes from `from_seconds` on.
Json read_trace_excerpt(const std::filesystem::path& path, double from_seconds);

}  // namespace rewire::app::report
