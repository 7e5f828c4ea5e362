#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "rewire/platform/latency/latency_map.hpp"

namespace rewire::platform {

inline constexpr std::size_t most_matrix_sites = 10'000;

/// As read_latency_matrix, for the file's decoded text.
std::unique_ptr<LatencyMap> parse_latency_matrix(std::string_view text,
                                                 const LatencyMatrixSettings& settings,
                                                 const Topology& topology);

}  // namespace rewire::platform
