#pragma once

#include <cstddef>
#include <optional>

#include "laplacian.hpp"

namespace rewire::analysis {

struct LanczosLimits {
  /// The number of vectors kept; at most the number of nodes.
  std::size_t basis = 0;
  /// About how many products with the map may be spent.
  std::size_t products = 0;
  /// The residual to reach, as a share of the eigenvalue.
  double tolerance = 0;
};

struct Eigenpair {
  double value = 0;
  Vector vector;
};

/// The map's greatest eigenvalue. None if the limits did not suffice.
std::optional<Eigenpair> greatest_eigenpair(const LinearMap& map, const Vector& start,
                                            const LanczosLimits& limits);

/// The two ends of a spectrum after a few Lanczos steps. Both still lie inside the true range.
struct SpectrumEnds {
  double least = 0;
  Eigenpair greatest;
};

std::optional<SpectrumEnds> estimate_ends(const LinearMap& map, const Vector& start,
                                          std::size_t steps);

}  // namespace rewire::analysis
