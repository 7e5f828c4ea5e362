#include "rewire/analysis/solvers/dense.hpp"

#include <Eigen/Eigenvalues>

#include "rewire/analysis/fiedler.hpp"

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

Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> decompose(const Eigen::MatrixXd& matrix,
                                                         Eigen::DecompositionOptions wanted) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix, wanted);
  if (solver.info() != Eigen::Success) throw NoConvergence("the QR iteration did not converge");
  return solver;
}

}  // namespace

Vector dense_fiedler_vector(const Graph& graph) {
  Eigen::MatrixXd laplacian = -dense_adjacency(graph);
  for (Node node = 0; node < graph.nodes(); ++node) {
    laplacian(node, node) = static_cast<double>(graph.degree(node));
  }
  const auto solver = decompose(laplacian, Eigen::ComputeEigenvectors);
  const double* second = solver.eigenvectors().col(1).data();
  return {second, second + graph.nodes()};
}

Vector adjacency_eigenvalues(const Graph& graph) {
  const auto solver = decompose(dense_adjacency(graph), Eigen::EigenvaluesOnly);
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

}  // namespace rewire::analysis
