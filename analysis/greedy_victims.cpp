#include "greedy_victims.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "components.hpp"
#include "fiedler.hpp"

namespace rewire::analysis {

namespace {

/// Up to this size every node is tried. Above it, only so many as the short list holds.
constexpr std::size_t most_exact = 128;
constexpr std::size_t short_list = 16;

/// Finds the nodes whose loss splits a connected graph, by Hopcroft and Tarjan's search.
std::vector<Node> cut_nodes(const Graph& graph) {
  struct Visit {
    Node node = 0;
    std::size_t next = 0;
  };
  // A depth of 0 means that the search has not come there yet.
  std::vector<std::size_t> depth(graph.nodes());
  std::vector<std::size_t> low(graph.nodes());
  std::vector<Node> cuts;
  std::vector<Visit> path = {{0}};
  depth[0] = low[0] = 1;
  int children_of_root = 0;
  while (path.size() > 1 || path.back().next < graph.degree(0)) {
    const Node node = path.back().node;
    if (path.back().next < graph.degree(node)) {
      const Node peer = graph.neighbours(node)[path.back().next++];
      if (depth[peer] == 0) {
        path.push_back({peer});
        depth[peer] = low[peer] = path.size();
      }
      low[node] = std::min(low[node], depth[peer]);
      continue;
    }
    path.pop_back();
    const Node parent = path.back().node;
    low[parent] = std::min(low[parent], low[node]);
    if (parent == 0 ? ++children_of_root > 1 : low[node] >= depth[parent]) cuts.push_back(parent);
  }
  return cuts;
}

/// The Rayleigh quotient that the vector would have without each node. λ2 would be at most that.
std::vector<double> quotients_without(const Graph& graph, std::span<const double> vector) {
  std::vector<double> at_node(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node peer : graph.neighbours(node))
      at_node[node] += std::pow(vector[node] - vector[peer], 2);
  }
  const double all = std::accumulate(at_node.begin(), at_node.end(), 0.0) / 2;
  const auto nodes = static_cast<double>(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) {
    const double spread = 1 - vector[node] * vector[node] * nodes / (nodes - 1);
    at_node[node] = (all - at_node[node]) / std::max(spread, 1e-12);
  }
  return at_node;
}

/// The graph must stay connected without the victim.
double lambda2_without(const Graph& graph, Node victim, std::span<const double> vector,
                       bool exactly) {
  std::vector<Node> rest(graph.nodes());
  std::iota(rest.begin(), rest.end(), 0);
  rest.erase(rest.begin() + victim);
  std::vector<double> guess(vector.begin(), vector.end());
  guess.erase(guess.begin() + victim);
  const Graph smaller = subgraph(graph, rest);
  if (exactly) return fiedler(smaller, guess).lambda2;
  const auto allowed = [](double value) { return 0.01 * std::min(value, std::sqrt(value)); };
  return rough_fiedler(smaller, guess, allowed).lambda2;
}

}  // namespace

std::vector<double> greedy_scores(const Graph& graph, std::span<const double> fiedler_vector) {
  if (graph.nodes() <= 2) return std::vector<double>(graph.nodes());
  std::vector<double> left = quotients_without(graph, fiedler_vector);
  // The estimate cannot see a cut node far from the Fiedler cut, and no other loss does more harm.
  const std::vector<Node> cuts = cut_nodes(graph);
  for (const Node cut : cuts) left[cut] = 0;
  if (cuts.empty()) {
    const bool tries_all = graph.nodes() <= most_exact;
    std::vector<Node> tried(graph.nodes());
    std::iota(tried.begin(), tried.end(), 0);
    std::ranges::stable_sort(tried, {}, [&](Node node) { return left[node]; });
    if (!tries_all) tried.resize(std::min(tried.size(), short_list));
    for (const Node node : tried)
      left[node] = std::min(left[node], lambda2_without(graph, node, fiedler_vector, tries_all));
  }
  for (double& value : left) value = 1 / (1 + value);
  return left;
}

}  // namespace rewire::analysis
