#pragma once

#include <optional>

#include "laplacian.hpp"

// The solvers of Lx = b on a connected graph. Each maps a b whose entries sum to 0 to some x.

namespace rewire::analysis {

/// Solves by a sparse factorisation. None if that would take more than `max_work` multiplications.
std::optional<LinearMap> cholesky_solver(const Graph& graph, double max_work);

/// The trace of the Laplacian's pseudo-inverse, by the same factorisation and with the same limit.
std::optional<double> cholesky_inverse_trace(const Graph& graph, double max_work);

/// For a graph whose exact factor would be too dense: conjugate gradients, preconditioned by an
/// elimination that replaces each clique of fill by a random tree. The graph must outlive the
/// solver, which throws NoConvergence.
LinearMap iterative_solver(const Graph& graph);

}  // namespace rewire::analysis
