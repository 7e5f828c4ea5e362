#include "analysis/fiedler.hpp"

#include <cmath>
#include <limits>
#include <map>
#include <numbers>

#include <doctest/doctest.h>

#include "analysis/components.hpp"
#include "analysis/solvers/dense.hpp"
#include "analysis/solvers/linear_solvers.hpp"
#include "analysis/solvers/sparse_solvers.hpp"
#include "shapes.hpp"

using namespace rewire::analysis;
using namespace rewire::test::shapes;

namespace {

double path_lambda2(std::size_t nodes) {
  return 4 * std::pow(std::sin(std::numbers::pi / 2 / nodes), 2);
}

double dense_lambda2(const Graph& graph) {
  return assess(graph, dense_fiedler_vector(graph)).value;
}

/// Checks the value, and that the vector is a unit eigenvector for it.
Fiedler check_lambda2(const Graph& graph, double expected, std::span<const double> guess = {}) {
  CAPTURE(graph.nodes());
  CAPTURE(graph.edges());
  CAPTURE(expected);
  Fiedler found = fiedler(graph, guess);
  CHECK(std::abs(found.lambda2 / expected - 1) < 1e-8);
  CHECK(dot(found.vector, found.vector) == doctest::Approx(1).epsilon(1e-12));
  CHECK(std::abs(mean(found.vector)) < 1e-12);
  CHECK(assess(graph, found.vector).residual < 1e-8 * expected + 1e-12);
  return found;
}

void check_against_dense(const Graph& graph) { check_lambda2(graph, dense_lambda2(graph)); }

Graph without_node(const Graph& graph, Node gone) {
  std::vector<Node> kept;
  for (Node node = 0; node < graph.nodes(); ++node) {
    if (node != gone) kept.push_back(node);
  }
  return subgraph(graph, kept);
}

}  // namespace

TEST_CASE("lambda2 meets the closed forms at every small size") {
  for (std::size_t nodes = 3; nodes <= 120; ++nodes) {
    check_lambda2(path(nodes), path_lambda2(nodes));
    check_lambda2(ring(nodes), 4 * std::pow(std::sin(std::numbers::pi / nodes), 2));
    check_lambda2(star(nodes), 1);
    check_lambda2(complete(nodes), nodes);
    const std::size_t third = nodes / 3;
    check_lambda2(complete_bipartite(third, nodes - third), third);
  }
  check_lambda2(path(2), 2);
}

TEST_CASE("lambda2 meets the closed forms on big graphs, most with a repeated value") {
  for (std::size_t dimensions = 1; dimensions <= 12; ++dimensions) {
    check_lambda2(hypercube(dimensions), 2);
  }
  check_lambda2(ring(100'000), path_lambda2(50'000));
  check_lambda2(path(100'000), path_lambda2(100'000));
  check_lambda2(star(20'000), 1);
  check_lambda2(complete(400), 400);
  check_lambda2(product(path(70), path(70)), path_lambda2(70));
  check_lambda2(product(path(70), path(71)), path_lambda2(71));
  check_lambda2(product(ring(16), product(ring(16), ring(16))), path_lambda2(8));
  check_lambda2(product(complete(20), complete(20)), 20);
  check_lambda2(product(star(30), star(40)), 1);
}

TEST_CASE("lambda2 agrees with a dense solver on random graphs") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const std::size_t nodes = 50 + 4 * seed;
    for (const double degree : {2.0, 4.0, 12.0, nodes / 2.0, nodes - 1.1}) {
      check_against_dense(erdos_renyi(nodes, degree, seed));
    }
    check_against_dense(expander(nodes, 2 + seed % 10, seed));
    check_against_dense(geometric(nodes, 6 + seed, seed));
    check_against_dense(scale_free(nodes, 1 + seed % 4, seed));
  }
}

TEST_CASE("lambda2 agrees with a dense solver on bottlenecks and near ties") {
  for (const std::size_t between : {0, 1, 5, 60}) {
    check_against_dense(barbell(complete(80), between));
    check_against_dense(barbell(expander(100, 4, between), between));
    check_against_dense(with_tail(complete(100), 0, between + 1));
  }
  for (const std::size_t length : {1, 3, 12}) {
    Graph spider = expander(150, 10, length);
    for (Node root = 0; root < 20; ++root) spider = with_tail(spider, root, length);
    check_against_dense(spider);
  }
}

TEST_CASE("lambda2 of a big expander with a long tail lies between the limits for the tail") {
  constexpr std::size_t body = 12'000;
  constexpr std::size_t tail = 3000;
  const Graph graph = with_tail(expander(body, 4, 1), 0, tail);
  const Fiedler found = fiedler(graph);
  CHECK(assess(graph, found.vector).residual < 1e-8 * found.lambda2);
  // A tail that is held fast at its root has its first two modes here.
  CHECK(found.lambda2 > path_lambda2(2 * tail + 2));
  CHECK(found.lambda2 < 2 * path_lambda2(2 * tail));
}

TEST_CASE("lambda2 of a long chain of expanders, too dense to factorise, is the chain's") {
  const Graph graph = product(path(30), expander(600, 3, 1));
  REQUIRE_FALSE(cholesky_solver(graph, 20'000.0 * graph.edges()));
  check_lambda2(graph, path_lambda2(30));
}

TEST_CASE("the iterative and the exact solver give the same solution") {
  const Graph graph = barbell(geometric(300, 10, 1), 200);
  Vector b(graph.nodes());
  b.front() = 1;
  b.back() = -1;
  Vector exact(b.size());
  Vector iterated(b.size());
  cholesky_solver(graph, 1e9).value()(b, exact);
  iterative_solver(graph)(b, iterated);
  centre(exact);
  centre(iterated);
  for (Node node = 0; node < graph.nodes(); ++node)
    CHECK(std::abs(exact[node] - iterated[node]) < 1e-8);
}

TEST_CASE("an answer that has not converged is known as such") {
  Vector start(5000);
  for (std::size_t at = 0; at < start.size(); ++at) start[at] = std::sin(at * at);
  CHECK_FALSE(has_converged(fiedler_by_filter(path(5000), start)));
  CHECK_FALSE(has_converged(fiedler_by_descent(path(5000), start)));
}

TEST_CASE("a guess that is an exact higher eigenvector does not hide lambda2") {
  // In a product, one factor's Fiedler vector stays an eigenvector, orthogonal to the other's.
  const auto check_product = [](const Graph& first, const Graph& second) {
    const Fiedler own = fiedler(first);
    const double lower = fiedler(second).lambda2;
    REQUIRE(lower < own.lambda2);
    Vector guess;
    for (const double entry : own.vector) guess.insert(guess.end(), second.nodes(), entry);
    check_lambda2(product(first, second), lower, guess);
  };
  check_product(path(60), path(61));
  check_product(star(40), with_tail(star(40), 1, 1));
  check_product(scale_free(60, 3, 1), scale_free(60, 2, 1));
  check_product(ring(7), ring(8));
  check_product(complete(20), complete(19));

  // Among many random graphs, some pairs differ only in the seventh or eighth digit.
  std::map<double, std::uint64_t> seeds;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    seeds[fiedler(expander(30, 3, seed)).lambda2] = seed;
  }
  int near_ties = 0;
  for (auto low = seeds.begin(), high = std::next(low); high != seeds.end(); low = high++) {
    if (high->first / low->first - 1 > 1e-6) continue;
    check_product(expander(30, 3, high->second), expander(30, 3, low->second));
    ++near_ties;
  }
  CHECK(near_ties >= 5);
}

TEST_CASE("a useless guess does no harm") {
  const Graph graph = expander(100, 3, 1);
  const double expected = dense_lambda2(graph);
  for (const double entry : {0.0, 1.0, 0.1, 1e300, std::numeric_limits<double>::quiet_NaN()}) {
    check_lambda2(graph, expected, Vector(100, entry));
  }
  check_lambda2(graph, expected, Vector(7, 1));
}

TEST_CASE("warm starts stay right while a dense graph loses node after node") {
  Graph graph = erdos_renyi(140, 100, 1);
  Vector guess;
  while (graph.nodes() > 40) {
    guess = check_lambda2(graph, dense_lambda2(graph), guess).vector;
    guess.erase(guess.begin() + 3);
    graph = without_node(graph, 3);
  }
}

TEST_CASE("a split graph has lambda2 zero, and the vector of its largest component") {
  const Fiedler found = fiedler(side_by_side(complete(3), path(60)), Vector(63, 1));
  CHECK(found.lambda2 == 0);
  CHECK(found.largest_lambda2 == doctest::Approx(path_lambda2(60)).epsilon(1e-12));
  CHECK(Vector(found.vector.begin(), found.vector.begin() + 3) == Vector(3, 0));
  CHECK(found.vector[3] == doctest::Approx(std::cos(std::numbers::pi / 120) / std::sqrt(30)));
}

TEST_CASE("a graph without edges has lambda2 zero") {
  for (const std::size_t nodes : {0, 1, 2, 100}) {
    const Fiedler found = fiedler(Graph(nodes, {}));
    CHECK(found.lambda2 == 0);
    CHECK(found.largest_lambda2 == 0);
    CHECK(found.vector == Vector(nodes, 0));
  }
}

TEST_CASE("the vector's sign does not depend on the guess, and its bits repeat") {
  const Graph graph = expander(300, 4, 2);
  const Fiedler cold = fiedler(graph);
  CHECK(cold.vector[0] > 0);
  CHECK(fiedler(graph).vector == cold.vector);
  Vector opposite = cold.vector;
  for (double& entry : opposite) entry = -entry;
  CHECK(dot(fiedler(graph, opposite).vector, cold.vector) == doctest::Approx(1));
}

TEST_CASE("an entry that is zero but for rounding does not decide the sign") {
  for (const std::size_t leg : {5, 50}) {
    const Fiedler found = fiedler(with_tail(path(leg + 1), 0, leg));
    CHECK(fiedler_sides(found.vector)[0] == Side::neither);
    CHECK(found.vector[1] > 0);
  }
}

TEST_CASE("the bound follows the degree") {
  CHECK(lambda2_bound(50) == 36);
  CHECK(lambda2_bound(2) == 0);
  CHECK(lambda2_bound(1) == 0);
  CHECK(lambda2_bound(0) == 0);
}
