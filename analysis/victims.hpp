#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rewire/analysis/graph.hpp"

namespace rewire::analysis {

enum class Target : std::uint8_t { fiedler, degree, betweenness, random };

/// Every node, the attacker's first choice first. Ties are broken by a draw from `seed`. But for
/// `random`, the largest component comes before the others. Only Target::fiedler reads
/// `fiedler_vector`: it ranks by the number of neighbours of opposite sign.
std::vector<Node> rank_victims(const Graph& graph, Target target,
                               std::span<const double> fiedler_vector, std::uint64_t seed);

}  // namespace rewire::analysis
