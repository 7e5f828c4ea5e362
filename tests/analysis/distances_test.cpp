#include "analysis/distances.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "analysis/components.hpp"
#include "analysis/search.hpp"
#include "shapes.hpp"

using namespace rewire::analysis;
using namespace rewire::test::shapes;

TEST_CASE("components come largest first, and a subgraph keeps their edges") {
  const Graph graph = side_by_side(side_by_side(path(2), ring(3)), path(2));
  const Components parts = components(graph);
  CHECK(parts.members == std::vector<std::vector<Node>>{{2, 3, 4}, {0, 1}, {5, 6}});
  CHECK(subgraph(graph, parts.members[0]).edge_list() == ring(3).edge_list());
}

TEST_CASE("the diameter meets the closed forms") {
  CHECK(diameter(path(1)) == 0);
  CHECK(diameter(path(1000)) == 999);
  CHECK(diameter(ring(301)) == 150);
  CHECK(diameter(star(100)) == 2);
  CHECK(diameter(complete(70)) == 1);
  CHECK(diameter(hypercube(8)) == 8);
}

TEST_CASE("the diameter is the deepest of all searches on random graphs") {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    for (const Graph& graph : {erdos_renyi(250, 3, seed), geometric(200, 8, seed),
                               scale_free(200, 2, seed), expander(170, 2, seed)}) {
      std::size_t deepest = 0;
      for (Node node = 0; node < graph.nodes(); ++node) {
        deepest = std::max(deepest, BreadthFirstSearch(graph, node).depth());
      }
      CHECK(diameter(graph) == deepest);
      CHECK(diameter_at_least(graph) <= deepest);
    }
  }
}

TEST_CASE("the Kirchhoff index meets the closed forms") {
  const auto close_to = [](double value) { return doctest::Approx(value).epsilon(1e-9); };
  CHECK(kirchhoff_index(path(1)) == 0);
  for (const double n : {3, 10, 300}) {
    CHECK(kirchhoff_index(path(n)).value() == close_to((n * n * n - n) / 6));
    CHECK(kirchhoff_index(ring(n)).value() == close_to((n * n * n - n) / 12));
    CHECK(kirchhoff_index(star(n)).value() == close_to((n - 1) * (n - 1)));
    CHECK(kirchhoff_index(complete(n)).value() == close_to(n - 1));
  }
  // The index is n times the sum of 1/λ, and the eigenvalues 2, 4 and 6 occur 3, 3 and 1 times.
  CHECK(kirchhoff_index(hypercube(3)).value() == close_to(8 * (3 / 2.0 + 3 / 4.0 + 1 / 6.0)));
}

TEST_CASE("a split graph has no diameter and no Kirchhoff index") {
  for (const Graph& graph : {Graph(), side_by_side(ring(4), path(1))}) {
    CHECK_FALSE(diameter(graph));
    CHECK_FALSE(kirchhoff_index(graph));
  }
}

TEST_CASE("the Kirchhoff index stops at its limit") {
  CHECK(kirchhoff_index(path(max_kirchhoff_nodes)));
  CHECK_FALSE(kirchhoff_index(path(max_kirchhoff_nodes + 1)));
}
