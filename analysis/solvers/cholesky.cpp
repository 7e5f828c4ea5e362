#include <algorithm>
#include <memory>

#include <Eigen/SparseCholesky>

#include "linear_solvers.hpp"

namespace rewire::analysis {

namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// The upper triangle of the Laplacian's first `size` rows and columns, where node order[i] is i.
SparseMatrix upper_laplacian(const Graph& graph, std::span<const Node> order, int size) {
  std::vector<int> place(graph.nodes());
  for (std::size_t at = 0; at < order.size(); ++at) place[order[at]] = static_cast<int>(at);
  SparseMatrix matrix(size, size);
  matrix.reserve(static_cast<Eigen::Index>(graph.nodes() + graph.edges()));
  std::vector<int> rows;
  for (int column = 0; column < size; ++column) {
    rows.clear();
    for (const Node neighbour : graph.neighbours(order[column])) {
      if (place[neighbour] < column) rows.push_back(place[neighbour]);
    }
    std::sort(rows.begin(), rows.end());
    matrix.startVec(column);
    for (const int row : rows) matrix.insertBack(row, column) = -1;
    matrix.insertBack(column, column) = static_cast<double>(graph.degree(order[column]));
  }
  matrix.finalize();
  return matrix;
}

std::vector<Node> fill_reducing_order(const Graph& graph) {
  std::vector<Node> order(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) order[node] = node;
  const SparseMatrix upper = upper_laplacian(graph, order, static_cast<int>(graph.nodes()));
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(upper.selfadjointView<Eigen::Upper>(), permutation);
  return {permutation.indices().begin(), permutation.indices().end()};
}

/// Counts the factor's entries along the elimination tree. Eigen would allocate them all before
/// it told us how many there are.
bool work_is_within(const SparseMatrix& upper, double max_work) {
  constexpr int none = -1;
  std::vector<int> parent(upper.cols(), none);
  std::vector<int> last_row(upper.cols(), none);
  std::vector<int> entries(upper.cols(), 0);
  double work = 0;
  for (int row = 0; row < upper.cols() && work <= max_work; ++row) {
    last_row[row] = row;
    for (SparseMatrix::InnerIterator entry(upper, row); entry; ++entry) {
      for (int column = entry.index(); last_row[column] != row; column = parent[column]) {
        if (parent[column] == none) parent[column] = row;
        last_row[column] = row;
        work += ++entries[column];
      }
    }
  }
  return work <= max_work;
}

/// The factorisation of the Laplacian with one node held at zero.
struct Factors {
  /// The last node is the one held at zero.
  std::vector<Node> order;
  Eigen::SimplicialLDLT<SparseMatrix, Eigen::Upper, Eigen::NaturalOrdering<int>> ldlt;
};

/// Null if it would take more than `max_work` multiplications.
std::shared_ptr<const Factors> factorise(const Graph& graph, double max_work) {
  auto factors = std::make_shared<Factors>();
  factors->order = fill_reducing_order(graph);
  const SparseMatrix upper =
      upper_laplacian(graph, factors->order, static_cast<int>(graph.nodes()) - 1);
  if (!work_is_within(upper, max_work)) return nullptr;
  factors->ldlt.compute(upper);
  return factors->ldlt.info() == Eigen::Success ? factors : nullptr;
}

}  // namespace

std::optional<LinearMap> cholesky_solver(const Graph& graph, double max_work) {
  const auto factors = factorise(graph, max_work);
  if (!factors) return std::nullopt;
  return [factors](std::span<const double> b, std::span<double> x) {
    const std::vector<Node>& order = factors->order;
    Eigen::VectorXd values(factors->ldlt.rows());
    for (Eigen::Index at = 0; at < values.size(); ++at) values[at] = b[order[at]];
    values = factors->ldlt.solve(values);
    for (Eigen::Index at = 0; at < values.size(); ++at) x[order[at]] = values[at];
    x[order.back()] = 0;
  };
}

std::optional<double> cholesky_inverse_trace(const Graph& graph, double max_work) {
  const auto factors = factorise(graph, max_work);
  if (!factors) return std::nullopt;
  // With G the inverse that holds one node at zero, the trace is tr G − 1ᵀG1 / n.
  const auto& ldlt = factors->ldlt;
  const Eigen::VectorXd pivots = ldlt.vectorD();
  const auto quadratic_form = [&](Eigen::VectorXd vector) {
    ldlt.matrixL().solveInPlace(vector);
    return vector.cwiseAbs2().cwiseQuotient(pivots).sum();
  };
  const Eigen::Index size = ldlt.rows();
  double trace = 0;
  for (Eigen::Index at = 0; at < size; ++at)
    trace += quadratic_form(Eigen::VectorXd::Unit(size, at));
  return trace - quadratic_form(Eigen::VectorXd::Ones(size)) / static_cast<double>(size + 1);
}

}  // namespace rewire::analysis
