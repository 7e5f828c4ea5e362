#include <doctest/doctest.h>

#include "run.hpp"

namespace rewire::test {
namespace {

/// The labelled 4-regular graphs on seven nodes.
constexpr std::size_t regular_graphs = 465;
/// Chance takes χ² with 464 degrees of freedom above this once in a thousand times.
constexpr double chi_square_limit = 563.9;

/// Every seed starts from the same ring lattice.
double chi_square_of_final_graphs(const Overrides& protocol) {
  constexpr std::size_t seeds = 5 * regular_graphs;
  std::map<Adjacency, double> counts;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    Overrides overrides = protocol;
    overrides.push_back(seeded(seed));
    const TestRun run(R"(topology = { kind = "ring", nodes = 7, degree = 4 }
                     protocol = { k = 4 }
                     network = { model = "delay" }
                     simulation = { actors = "shared" }
                     observe = { every = 10000, resolution = false })",
                      overrides);
    ++counts[run.graph()];
  }
  REQUIRE(counts.size() <= regular_graphs);
  const double expected = static_cast<double>(seeds) / regular_graphs;
  double chi_square = expected * static_cast<double>(regular_graphs - counts.size());
  for (const auto& [graph, count] : counts) {
    for (const auto& entry : graph) REQUIRE(entry.second.size() == 4);
    chi_square += (count - expected) * (count - expected) / expected;
  }
  MESSAGE("χ² = ", chi_square);
  return chi_square;
}

TEST_CASE("cfor-reg ends on each 4-regular graph of seven agents equally often") {
  CHECK(chi_square_of_final_graphs({"protocol.name=cfor-reg", "stop.rounds=1500"}) <
        chi_square_limit);
}

TEST_CASE("weave ends on each 4-regular graph of seven agents equally often") {
  CHECK(chi_square_of_final_graphs({"protocol.name=weave", "stop.rounds=50"}) < chi_square_limit);
}

}  // namespace
}  // namespace rewire::test
