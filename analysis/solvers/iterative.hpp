#pragma once

#include "laplacian.hpp"

namespace rewire::analysis {

/// Solves Lx = b on a connected graph whose exact factor would be too dense: conjugate gradients,
/// preconditioned by an elimination that replaces each clique of fill by a random tree.
class IterativeSolver {
 public:
  /// The graph must outlive the solver.
  explicit IterativeSolver(const Graph& graph);

  /// Finds an x with Lx = b. The entries of b must sum to 0. Throws NoConvergence.
  void solve(std::span<const double> b, std::span<double> x) const;

  struct Link {
    Node node = 0;
    double weight = 0;
  };

 private:
  struct Pivot {
    Node node = 0;
    double weight = 0;
    /// The pivot's entries in `shares_` are those from `first` up to `last`.
    std::size_t first = 0;
    std::size_t last = 0;
  };

  void precondition(Vector& values) const;

  const Graph& graph_;
  /// The pivots in the order of elimination. The last has no neighbour left, and is held at zero.
  std::vector<Pivot> pivots_;
  /// A pivot's neighbours, each with its share of the pivot's weight.
  std::vector<Link> shares_;
};

}  // namespace rewire::analysis
