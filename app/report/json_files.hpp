#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "formats/text/json.hpp"

// Readers of a result folder's JSON files. All throw InputError.
namespace rewire::app::report {

using formats::Json;

/// summary.json without its wall time, so that the same run gives the same page.
Json read_summary(const std::filesystem::path& path);

/// From summary.json: the run ended because `stop.when` held, and was not merely cut off.
bool met_stop_condition(const std::filesystem::path& path);

Json read_replay(const std::filesystem::path& path);

/// One quantity of a [[sweep.figure]].
struct ListedFigure {
  bool is_curves = false;
  std::string x;
  std::string y;
};

/// What the report takes from sweep.json.
struct Manifest {
  std::string name;
  std::size_t seeds = 0;
  Json keys = Json::verbatim("[]");
  /// By setting: for each key, the place of the setting's value among the key's values.
  std::vector<std::vector<std::size_t>> settings;
  std::vector<ListedFigure> figures;
  Json figures_as_written = Json::verbatim("[]");
};

Manifest read_manifest(const std::filesystem::path& path);

inline constexpr std::size_t max_trace_messages = 10'000;
inline constexpr std::size_t max_trace_handshakes = 300;

/// Of the messages sent at `from_seconds` or later: the earliest ones, and the first handshakes,
/// each of them whole.
Json read_trace_excerpt(const std::filesystem::path& path, double from_seconds);

}  // namespace rewire::app::report
