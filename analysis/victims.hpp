#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

enum class Target : std::uint8_t { fiedler, degree, betweenness, random, greedy, isolate };

/// Betweenness is exact in a component of up to this many nodes. Above, it is estimated from the
/// shortest paths that start at `betweenness_samples` nodes, drawn with the seed.
inline constexpr std::size_t max_exact_betweenness_nodes = 2000;
inline constexpr std::size_t betweenness_samples = 256;

/// Ranks all nodes, the attacker's first choice first. A draw from `seed` breaks ties. Unless the
/// target is `random`, the largest component comes before the others. Target::fiedler ranks by the
/// number of neighbours of opposite sign. A node whose entry is zero counts its neighbours on the
/// side where it has more, and is not counted by them.
///
/// Target::greedy chooses each of its first `picks` in the graph that the earlier ones leave. Only
/// these two targets read `fiedler_vector`. Target::isolate is `rank_to_isolate` with no `focus`.
std::vector<Node> rank_victims(const Graph& graph, Target target,
                               std::span<const double> fiedler_vector, std::uint64_t seed,
                               std::size_t picks = 1);

/// Puts the neighbours of `focus` first. If there is no focus, or it has too few neighbours for
/// `picks`, a node of least degree among those that still have an edge becomes the focus.
std::vector<Node> rank_to_isolate(const Graph& graph, std::optional<Node>& focus,
                                  std::uint64_t seed, std::size_t picks);

}  // namespace rewire::analysis
