#include "dense.hpp"

#include <algorithm>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace rewire::analysis {

namespace {

Eigen::MatrixXd dense_adjacency(const Graph& graph) {
  const auto size = static_cast<Eigen::Index>(graph.nodes());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node neighbour : graph.neighbours(node)) matrix(neighbour, node) = 1;
  }
  return matrix;
}

Eigen::MatrixXd dense_laplacian(const Graph& graph) {
  Eigen::MatrixXd matrix = dense_adjacency(graph);
  matrix *= -1;
  for (Node node = 0; node < graph.nodes(); ++node) {
    matrix(node, node) = static_cast<double>(graph.degree(node));
  }
  return matrix;
}

Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> decompose(const Eigen::MatrixXd& matrix,
                                                         Eigen::DecompositionOptions wanted) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix, wanted);
  if (solver.info() != Eigen::Success) throw NoConvergence("the QR iteration did not converge");
  return solver;
}

}  // namespace

Vector dense_fiedler_vector(const Graph& graph) {
  const auto solver = decompose(dense_laplacian(graph), Eigen::ComputeEigenvectors);
  const double* second = solver.eigenvectors().col(1).data();
  return {second, second + graph.nodes()};
}

double dense_inverse_trace(const Graph& graph) {
  // Adding 1/n throughout turns the eigenvalue 0 into 1, and leaves the others.
  Eigen::MatrixXd matrix = dense_laplacian(graph);
  matrix.array() += 1 / static_cast<double>(graph.nodes());
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> in_place(matrix);
  if (in_place.info() != Eigen::Success) throw NoConvergence("the Laplacian has no factorisation");
  // The factor's inverse is triangular too, so each strip of it needs only a corner of the factor.
  constexpr Eigen::Index strip_width = 128;
  double trace = 0;
  for (Eigen::Index left = matrix.rows(); left > 0; left -= strip_width) {
    Eigen::MatrixXd strip = Eigen::MatrixXd::Identity(left, std::min(left, strip_width));
    matrix.bottomRightCorner(left, left).triangularView<Eigen::Lower>().solveInPlace(strip);
    trace += strip.squaredNorm();
  }
  return trace - 1;
}

Vector adjacency_eigenvalues(const Graph& graph) {
  const auto solver = decompose(dense_adjacency(graph), Eigen::EigenvaluesOnly);
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

}  // namespace rewire::analysis
