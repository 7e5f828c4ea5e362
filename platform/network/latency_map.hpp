#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "formats/graphs/topology.hpp"
#include "formats/latencies/latency_matrix.hpp"
#include "formats/refuse.hpp"
#include "protocols/time.hpp"

namespace rewire::platform {

/// A place that latencies are known for: a row of a matrix, or a position.
enum class Site : std::uint32_t {};

/// Latencies that come from the user's data. They are used as given, never rerouted.
class LatencyMap {
 public:
  virtual ~LatencyMap() = default;

  /// `agent` counts the topology's nodes, and then the joiners.
  virtual Site site_of(std::uint32_t agent) const = 0;
  virtual std::string name(Site site) const = 0;
  virtual Time one_way(Site from, Site to) const = 0;

  /// Notes for the user on what was assumed about the data.
  std::vector<std::string> notes;
};

struct CoordinateSettings {
  /// The latency per kilometre of great circle, or per unit of x and y if those are not geographic.
  Time per_distance{};
  /// This is added to the latency of every pair.
  Time base{};
  Origin origin;
};

/// Seats the agents at the matrix's rows.
std::unique_ptr<LatencyMap> latency_from_matrix(formats::LatencyMatrix matrix,
                                                const formats::Topology& topology);

/// Throws InputError.
std::unique_ptr<LatencyMap> latency_from_coordinates(const CoordinateSettings& settings,
                                                     const formats::Topology& topology);

}  // namespace rewire::platform
