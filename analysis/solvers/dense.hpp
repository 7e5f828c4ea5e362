#pragma once

#include "rewire/analysis/solvers/laplacian.hpp"

namespace rewire::analysis {

/// The eigenvector of the Laplacian's second eigenvalue. Throws NoConvergence.
Vector dense_fiedler_vector(const Graph& graph);

/// Ascending. Throws NoConvergence.
Vector adjacency_eigenvalues(const Graph& graph);

}  // namespace rewire::analysis
