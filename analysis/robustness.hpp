#pragma once

#include <cmath>
#include <cstddef>

namespace rewire::analysis {

/// A graph is at least ⌈λ2/2⌉-robust. The margin is ten times the solvers' error, which must not
/// lift a λ2 that is an even integer to the next step.
inline std::size_t certified_robustness(double lambda2) {
  return static_cast<std::size_t>(std::ceil(lambda2 * (1 - 1e-7) / 2));
}

/// The most malicious neighbours F that W-MSR tolerates, from r ≥ 2F + 1. r must be at least 1.
inline std::size_t tolerated_malicious(std::size_t robustness) { return (robustness - 1) / 2; }

}  // namespace rewire::analysis
