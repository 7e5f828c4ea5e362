#pragma once

#include "laplacian.hpp"

namespace rewire::analysis {

/// The eigenvector of the Laplacian's second eigenvalue. Throws NoConvergence.
Vector dense_fiedler_vector(const Graph& graph);

/// The trace of a connected graph's Laplacian's pseudo-inverse.
double dense_inverse_trace(const Graph& graph);

/// Returns the eigenvalues in ascending order. Throws NoConvergence.
Vector adjacency_eigenvalues(const Graph& graph);

}  // namespace rewire::analysis
