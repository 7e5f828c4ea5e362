#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>

#include "laplacian.hpp"

// The solvers for λ2 of a connected graph that is too big for a dense one. None of them is quick on
// every kind of graph.

namespace rewire::analysis {

/// The residual that a solver aims for, as a share of λ2.
inline constexpr double aimed_residual = 1e-10;

inline bool has_converged(const Estimate& found) {
  return found.residual <= 10 * aimed_residual * found.value;
}

/// How many products with the Laplacian a solver may spend. Random regular graphs, whose low
/// eigenvalues crowd together as they grow, need far fewer.
inline std::size_t product_budget(const Graph& graph) {
  return 500 + static_cast<std::size_t>(20 * std::sqrt(static_cast<double>(graph.nodes())));
}

/// Lanczos on a polynomial of the Laplacian, for expanders with even degrees. May not converge.
Estimate fiedler_by_filter(const Graph& graph, const Vector& start);

/// Descent of the Rayleigh quotient, for graphs with hubs. May not converge.
Estimate fiedler_by_descent(const Graph& graph, Vector start);

/// Descends until the residual is at most `allowed(value)`. None if the `steps` do not suffice.
std::optional<Estimate> descend(const Graph& graph, Vector start,
                                const std::function<double(double value)>& allowed,
                                std::size_t steps);

/// Lanczos on the Laplacian's inverse, for badly connected graphs and as the last resort.
/// Converges, or throws NoConvergence.
Estimate fiedler_by_inverse(const Graph& graph, const Vector& start);

}  // namespace rewire::analysis
