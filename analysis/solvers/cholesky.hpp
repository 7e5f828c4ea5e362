#pragma once

#include <memory>
#include <optional>

#include "laplacian.hpp"

namespace rewire::analysis {

/// The sparse factorisation of a connected graph's Laplacian, with one node held at zero.
class Cholesky {
 public:
  /// None if it would take more than `max_work` multiplications.
  static std::optional<Cholesky> factor(const Graph& graph, double max_work);

  /// Finds an x with Lx = b. The entries of b must sum to 0.
  void solve(std::span<const double> b, std::span<double> x) const;

  /// The trace of the Laplacian's pseudo-inverse.
  double inverse_trace() const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace rewire::analysis
