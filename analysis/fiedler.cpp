#include "fiedler.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/solvers/dense.hpp"
#include "analysis/solvers/sparse_solvers.hpp"
#include "components.hpp"
#include "degrees.hpp"
#include "distances.hpp"
#include "draws.hpp"

namespace rewire::analysis {

namespace {

/// Up to this many nodes, a dense solver is quickest.
constexpr std::size_t max_dense_nodes = 24;

/// A solver finds only what its start vector holds, and a guess can be an eigenvector that is no
/// longer the lowest. So some of the start is always noise: one part to `trust` parts of the guess.
Vector start_vector(std::size_t nodes, std::span<const double> guess, double trust = 1) {
  Draws draws(nodes);
  Vector start(nodes);
  for (double& entry : start) entry = draws.uniform();
  standardise(start);
  if (guess.size() != nodes) return start;
  Vector warm(guess.begin(), guess.end());
  standardise(warm);
  if (!std::isfinite(dot(warm, warm))) return start;
  const double weight = std::copysign(trust, dot(warm, start));
  add_multiple(start, weight, warm);
  return start;
}

/// Whether the graph is close to a tree, or has longer distances than an expander, whose distances
/// grow as the logarithm of its size. λ2 is then small.
bool is_elongated(const Graph& graph) {
  if (degrees(graph).mean < 2.5) return true;
  const auto hops = static_cast<double>(diameter_at_least(graph));
  return hops > 2 * std::log2(static_cast<double>(graph.nodes()));
}

/// Hubs stretch the spectrum far upwards, and Lanczos slows with its width.
bool has_hubs(const Graph& graph) {
  const Degrees found = degrees(graph);
  return static_cast<double>(found.most) > 4 * found.mean;
}

Estimate solve_connected(const Graph& graph, std::span<const double> guess) {
  if (graph.nodes() <= max_dense_nodes) {
    Estimate found = assess(graph, dense_fiedler_vector(graph));
    if (has_converged(found)) return found;
    throw NoConvergence("the dense solver missed λ2");
  }
  const Vector start = start_vector(graph.nodes(), guess);
  const std::size_t all_pairs = graph.nodes() * (graph.nodes() - 1) / 2;
  // Every centred vector is a Fiedler vector of the complete graph: Lanczos has nowhere to go.
  if (graph.edges() == all_pairs) return assess(graph, start);
  if (is_elongated(graph)) return fiedler_by_inverse(graph, start);
  Estimate found = has_hubs(graph) ? assess(graph, start) : fiedler_by_filter(graph, start);
  if (!has_converged(found)) found = fiedler_by_descent(graph, std::move(found.vector));
  return has_converged(found) ? found : fiedler_by_inverse(graph, start);
}

void make_first_side_positive(Vector& vector) {
  const std::vector<Side> sides = fiedler_sides(vector);
  const auto first = std::ranges::find_if(sides, [](Side side) { return side != Side::neither; });
  if (*first == Side::positive) return;
  for (double& entry : vector) entry = 0 - entry;
}

Estimate solve_component(const Graph& graph, std::span<const Node> members,
                         std::span<const double> guess) {
  if (members.size() == graph.nodes()) return solve_connected(graph, guess);
  Vector part;
  if (guess.size() == graph.nodes()) {
    for (const Node node : members) part.push_back(guess[node]);
  }
  return solve_connected(subgraph(graph, members), part);
}

}  // namespace

Fiedler fiedler(const Graph& graph, std::span<const double> guess) {
  Fiedler result;
  result.vector.resize(graph.nodes());
  const Components parts = components(graph);
  if (parts.largest_size() < 2) return result;
  const std::vector<Node>& members = parts.members.front();
  Estimate found = solve_component(graph, members, guess);
  make_first_side_positive(found.vector);
  for (std::size_t at = 0; at < members.size(); ++at) result.vector[members[at]] = found.vector[at];
  result.largest_lambda2 = found.value;
  if (parts.count() == 1) result.lambda2 = found.value;
  return result;
}

Fiedler rough_fiedler(const Graph& graph, std::span<const double> guess,
                      const std::function<double(double value)>& allowed) {
  if (graph.nodes() <= max_dense_nodes) return fiedler(graph);
  constexpr double trust_in_guess = 3;
  // A graph that needs more steps is elongated, and the exact solver is then the quicker.
  const std::size_t steps = product_budget(graph) / 5;
  auto found = descend(graph, start_vector(graph.nodes(), guess, trust_in_guess), allowed, steps);
  // If the fringe sets λ2, the residual is small long before the lowest eigenvalue is found.
  if (!found || is_set_by_fringe(graph, found->value)) return fiedler(graph, guess);
  return {found->value, found->value, std::move(found->vector)};
}

bool is_set_by_fringe(const Graph& graph, double lambda2) {
  return 3 * lambda2 > 2 * static_cast<double>(degrees(graph).least) && has_hubs(graph);
}

std::vector<Side> fiedler_sides(std::span<const double> vector) {
  double greatest = 0;
  for (const double entry : vector) greatest = std::max(greatest, std::abs(entry));
  const double noise = 1e-6 * greatest;
  std::vector<Side> sides(vector.size(), Side::neither);
  for (std::size_t at = 0; at < vector.size(); ++at) {
    if (std::abs(vector[at]) > noise) sides[at] = vector[at] > 0 ? Side::positive : Side::negative;
  }
  return sides;
}

double lambda2_bound(double degree) { return degree < 2 ? 0 : degree - 2 * std::sqrt(degree - 1); }

}  // namespace rewire::analysis
