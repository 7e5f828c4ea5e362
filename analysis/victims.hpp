#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

enum class Target : std::uint8_t { fiedler, degree, betweenness, random };

/// Betweenness is exact in a component of up to this many nodes. Above, it is estimated from the
/// shortest paths that start at `betweenness_samples` nodes, drawn with the seed.
inline constexpr std::size_t max_exact_betweenness_nodes = 2000;
inline constexpr std::size_t betweenness_samples = 256;

/// Ranks all nodes, the attacker's first choice first. A draw from `seed` breaks ties. Unless the
/// target is `random`, the largest component comes before the others. Only Target::fiedler reads
/// `fiedler_vector`: it ranks by the number of neighbours of opposite sign. A node whose entry is
/// zero counts its neighbours on the side where it has more, and is not counted by them.
std::vector<Node> rank_victims(const Graph& graph, Target target,
                               std::span<const double> fiedler_vector, std::uint64_t seed);

}  // namespace rewire::analysis
