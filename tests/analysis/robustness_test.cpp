#include "analysis/robustness.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include <doctest/doctest.h>

#include "analysis/fiedler.hpp"
#include "shapes.hpp"

namespace rewire::analysis {
namespace {

/// Computes the robustness by its definition, over all pairs of disjoint sets as bit masks.
std::size_t true_robustness(const Graph& graph) {
  const unsigned all = (1U << graph.nodes()) - 1;
  std::vector<int> most_outside(all + 1);
  for (Node node = 0; node < graph.nodes(); ++node) {
    unsigned neighbours = 0;
    for (const Node other : graph.neighbours(node)) neighbours |= 1U << other;
    for (unsigned set = 1; set <= all; ++set) {
      if ((set >> node) % 2 == 0) continue;
      most_outside[set] = std::max(most_outside[set], std::popcount(neighbours & ~set));
    }
  }
  auto least = static_cast<int>(graph.nodes());
  for (unsigned first = 1; first < all; ++first) {
    for (unsigned second = all & ~first; second > first; second = (second - 1) & all & ~first) {
      least = std::min(least, std::max(most_outside[first], most_outside[second]));
    }
  }
  return least;
}

std::size_t certificate_of(const Graph& graph) {
  return certified_robustness(fiedler(graph).lambda2);
}

TEST_CASE("the certificate never exceeds the true robustness") {
  std::size_t tight_above_one = 0;
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    const std::size_t nodes = 5 + seed % 7;
    const double degree = static_cast<double>((nodes - 1) * (3 + seed % 5)) / 7.2;
    const Graph graph = test::shapes::erdos_renyi(nodes, degree, seed);
    if (graph.nodes() < 2) continue;
    const std::size_t truth = true_robustness(graph);
    CHECK_MESSAGE(certificate_of(graph) <= truth, "seed ", seed);
    CHECK(certificate_of(graph) >= 1);
    tight_above_one += truth > 1 && certificate_of(graph) == truth ? 1 : 0;
  }
  CHECK(tight_above_one >= 50);
}

TEST_CASE("the certificate is exact where λ2 is an even integer, whichever way that is rounded") {
  using namespace test::shapes;
  for (const Graph& graph : {ring(4), hypercube(3), complete(6), complete(7), complete(10)}) {
    CHECK(certificate_of(graph) == true_robustness(graph));
  }
  // These graphs are large enough for the iterative solvers.
  for (std::size_t dimensions = 5; dimensions <= 9; ++dimensions) {
    CHECK(certificate_of(hypercube(dimensions)) == 1);
  }
  CHECK(certificate_of(complete(60)) == 30);
  CHECK(certificate_of(side_by_side(complete(5), complete(5))) == 0);
  CHECK(certified_robustness(2.0000001) == 1);
  CHECK(certified_robustness(4.00001) == 3);
  CHECK(certified_robustness(1e-12) == 1);
  CHECK(tolerated_malicious(2) == 0);
  CHECK(tolerated_malicious(3) == 1);
}

}  // namespace
}  // namespace rewire::analysis
