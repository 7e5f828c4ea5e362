#pragma once

#include <optional>

#include "rewire/analysis/solvers/laplacian.hpp"

// The two ways to λ2 of a connected graph that is too big for a dense solver. Each hands Lanczos a
// function of the Laplacian whose greatest eigenvalue belongs to the Fiedler vector.

namespace rewire::analysis {

/// The residual that a solver aims for, and the greatest that is accepted, as shares of λ2.
inline constexpr double aimed_residual = 1e-10;
inline constexpr double accepted_residual = 1e-9;

/// Through a polynomial. Quick on well-connected graphs; gives up on others.
std::optional<Estimate> fiedler_by_filter(const Graph& graph, const Vector& start);

/// Through the inverse. Works on every graph, and is quick on badly connected ones.
/// Throws NoConvergence.
Estimate fiedler_by_inverse(const Graph& graph, const Vector& start);

}  // namespace rewire::analysis
