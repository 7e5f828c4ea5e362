#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rewire/platform/topology/topology.hpp"
#include "rewire/protocols/time.hpp"

namespace rewire::platform {

/// A place that latencies are known for: a row of a matrix, or a position.
enum class Site : std::uint32_t {};

/// Latencies that come from the user's data. They are used as given, never rerouted.
class LatencyMap {
 public:
  virtual ~LatencyMap() = default;

  /// `agent` is a node of the topology or, beyond those, counts on through the joiners.
  virtual Site site_of(std::uint32_t agent) const = 0;
  virtual std::string name(Site site) const = 0;
  virtual Time one_way(Site from, Site to) const = 0;

  /// What was assumed on the way in, a line each, for the user.
  std::vector<std::string> notes;
};

/// What stands in for an entry that a matrix lacks, if the reverse entry is missing too.
enum class MissingLatency : std::uint8_t { error, median, largest };

struct LatencyMatrixSettings {
  std::filesystem::path path;
  /// What 1 in the file stands for.
  Time unit{};
  bool round_trip = false;
  MissingLatency missing = MissingLatency::error;
};

struct CoordinateSettings {
  /// Per kilometre of great circle if the topology is geographic, else per unit of x and y.
  Time per_distance{};
  /// Added to every pair.
  Time base{};
  Origin origin;
};

/// Both throw InputError.
std::unique_ptr<LatencyMap> read_latency_matrix(const LatencyMatrixSettings& settings,
                                                const Topology& topology);
std::unique_ptr<LatencyMap> latency_from_coordinates(const CoordinateSettings& settings,
                                                     const Topology& topology);

}  // namespace rewire::platform
