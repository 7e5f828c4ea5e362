#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

#include "analysis/graph.hpp"

namespace rewire::analysis {

/// No solver reached the stated accuracy, so there is no number to report.
struct NoConvergence : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A number for each node.
using Vector = std::vector<double>;

/// A symmetric matrix, known only by its product with a vector.
using LinearMap = std::function<void(std::span<const double> in, std::span<double> out)>;

double dot(std::span<const double> left, std::span<const double> right);
double mean(std::span<const double> values);
void add_multiple(std::span<double> sum, double factor, std::span<const double> values);
/// Removes the part along the constant vector, the Laplacian's eigenvector for 0.
void centre(std::span<double> values);
/// Centres, and scales to length 1.
void standardise(std::span<double> values);

/// Entry `node` of the adjacency matrix times x.
inline double neighbour_sum(const Graph& graph, Node node, std::span<const double> x) {
  const std::span<const Node> around = graph.neighbours(node);
  // There are four sums, since a single one would wait for each addition before the next.
  double first = 0;
  double second = 0;
  double third = 0;
  double fourth = 0;
  std::size_t at = 0;
  for (; at + 4 <= around.size(); at += 4) {
    first += x[around[at]];
    second += x[around[at + 1]];
    third += x[around[at + 2]];
    fourth += x[around[at + 3]];
  }
  for (; at < around.size(); ++at) first += x[around[at]];
  return (first + second) + (third + fourth);
}

/// out = Lx, from differences along edges, which keeps its digits where x is nearly flat.
void apply_laplacian(const Graph& graph, std::span<const double> x, std::span<double> out);

/// No eigenvalue of the Laplacian is above this.
double laplacian_ceiling(const Graph& graph);

/// An approximate eigenpair of the Laplacian, as measured on the graph itself.
struct Estimate {
  /// The vector is centred, and has length 1.
  Vector vector;
  /// The Rayleigh quotient, which is never below λ2.
  double value = 0;
  /// ‖Lx − value·x‖. An eigenvalue lies at most this far from `value`.
  double residual = 0;
};

Estimate assess(const Graph& graph, Vector vector);

}  // namespace rewire::analysis
