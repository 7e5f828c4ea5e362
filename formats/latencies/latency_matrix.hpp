#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace rewire::formats {

using Latency = std::chrono::nanoseconds;

inline constexpr std::size_t most_matrix_sites = 10'000;
inline constexpr Latency longest_latency = std::chrono::seconds(1'000'000'000);

/// What stands in for an entry that a matrix lacks, if the reverse entry is missing too.
enum class MissingLatency : std::uint8_t { error, median, largest };

struct LatencyMatrixSettings {
  std::filesystem::path path;
  /// What 1 in the file stands for.
  Latency unit{};
  bool round_trip = false;
  MissingLatency missing = MissingLatency::error;
  /// The encoding of a file that is not Unicode. Empty means Windows-1252.
  std::string legacy_encoding = {};
};

/// One-way latencies among some sites, with no gap.
struct LatencyMatrix {
  std::size_t sites = 0;
  /// The names of the sites. Empty if the file has none.
  std::vector<std::string> names;
  /// The entry from site a to site b is at a * sites + b.
  std::vector<Latency> one_way;
  /// Notes for the user on what was assumed in reading the matrix.
  std::vector<std::string> notes;

  std::string name(std::size_t site) const;
  void note(const std::string& text) { notes.push_back("latency matrix: " + text); }
};

/// Both read a square table, or a list of pings with a row for each, and throw InputError.
LatencyMatrix parse_latency_matrix(std::string_view text, const LatencyMatrixSettings& settings);
LatencyMatrix read_latency_matrix(const LatencyMatrixSettings& settings);

}  // namespace rewire::formats
