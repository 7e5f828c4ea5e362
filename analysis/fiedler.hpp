#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

struct Fiedler {
  /// The algebraic connectivity: 0 for a split graph, and for fewer than two nodes.
  double lambda2 = 0;
  /// The algebraic connectivity of the largest component alone.
  double largest_lambda2 = 0;
  /// The largest component's unit Fiedler vector, by node of the whole graph; 0 elsewhere.
  /// The first node that has a Side is on the positive one.
  std::vector<double> vector;
};

/// `guess` is the vector of a similar graph, by node, or empty. It changes only the speed and,
/// where λ2 is repeated, which of its vectors comes back. The same arguments give the same bits.
Fiedler fiedler(const Graph& graph, std::span<const double> guess = {});

/// A cheaper `fiedler`, for a connected graph that has changed a little since `guess` was its
/// vector. It stops once the residual is at most `allowed(value)`. The value that it returns is
/// never below λ2, and the vector's sign is arbitrary.
Fiedler rough_fiedler(const Graph& graph, std::span<const double> guess,
                      const std::function<double(double value)>& allowed);

/// A node whose neighbours are hubs, like a star's leaf, gives an eigenvalue near its degree. True
/// if λ2 is one of those, so that a change at any such node may lower it.
bool is_set_by_fringe(const Graph& graph, double lambda2);

/// Where a node lies in the Fiedler cut.
enum class Side : std::uint8_t { negative, neither, positive };

/// The side of each node. An entry below a millionth of the greatest counts as zero.
std::vector<Side> fiedler_sides(std::span<const double> vector);

/// k − 2√(k−1): what a large random k-regular graph reaches. 0 below k = 2, where a large graph
/// is not connected or is a tree.
double lambda2_bound(double degree);

/// Whether λ2 ≥ level, allowing for rounding: a star's λ2 is exactly the bound for k = 5.
inline bool reaches(double lambda2, double level) { return lambda2 >= level * (1 - 1e-9); }

}  // namespace rewire::analysis
