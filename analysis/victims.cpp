#include "victims.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "betweenness.hpp"
#include "components.hpp"
#include "draws.hpp"
#include "fiedler.hpp"

namespace rewire::analysis {

namespace {

/// A score for each node. The attacker prefers the highest.
using Scores = std::vector<double>;

Scores neighbours_across_cut(const Graph& graph, std::span<const double> fiedler_vector) {
  if (fiedler_vector.size() != graph.nodes()) {
    throw std::invalid_argument("a Fiedler attack needs the graph's Fiedler vector");
  }
  const std::vector<Side> sides = fiedler_sides(fiedler_vector);
  Scores scores(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) {
    const auto across = [&](Side side) {
      const auto is_there = [&](Node neighbour) { return sides[neighbour] == side; };
      return sides[node] == side ? 0 : std::ranges::count_if(graph.neighbours(node), is_there);
    };
    scores[node] = static_cast<double>(std::max(across(Side::negative), across(Side::positive)));
  }
  return scores;
}

Scores degree_scores(const Graph& graph) {
  Scores scores(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) {
    scores[node] = static_cast<double>(graph.degree(node));
  }
  return scores;
}

/// Makes scores equal that differ only by rounding, so that the draw decides between them.
void level_near_ties(Scores& scores) {
  std::vector<double*> descending;
  for (double& score : scores) descending.push_back(&score);
  std::ranges::sort(descending, std::greater(), [](const double* score) { return *score; });
  for (std::size_t at = 1; at < descending.size(); ++at) {
    const double above = *descending[at - 1];
    if (*descending[at] >= above * (1 - 1e-10)) *descending[at] = above;
  }
}

/// Each component is sampled by itself, so that none goes without sources.
Scores betweenness_scores(const Graph& graph, const Components& parts, Draws& draws) {
  Scores scores(graph.nodes());
  std::vector<Node> place(graph.nodes());
  std::vector<Node> around;
  for (const std::vector<Node>& members : parts.members) {
    for (Node at = 0; at < members.size(); ++at) place[members[at]] = at;
    // As subgraph() would, but without its pass over the whole graph for each component.
    Graph part;
    for (const Node node : members) {
      around.clear();
      for (const Node neighbour : graph.neighbours(node)) around.push_back(place[neighbour]);
      part.add_node(around);
    }
    std::vector<Node> sources = draws.shuffled(members.size());
    if (sources.size() > max_exact_betweenness_nodes) sources.resize(betweenness_samples);
    const double scale = static_cast<double>(members.size()) / static_cast<double>(sources.size());
    const Scores found = betweenness(part, sources);
    for (Node at = 0; at < members.size(); ++at) scores[members[at]] = scale * found[at];
  }
  level_near_ties(scores);
  return scores;
}

}  // namespace

std::vector<Node> rank_victims(const Graph& graph, Target target,
                               std::span<const double> fiedler_vector, std::uint64_t seed) {
  Draws draws(seed);
  std::vector<Node> ranking = draws.shuffled(graph.nodes());
  if (target == Target::random || ranking.empty()) return ranking;

  const Components parts = components(graph);
  const Scores scores = target == Target::fiedler  ? neighbours_across_cut(graph, fiedler_vector)
                        : target == Target::degree ? degree_scores(graph)
                                                   : betweenness_scores(graph, parts, draws);
  std::vector<bool> in_largest(graph.nodes());
  for (const Node node : parts.members.front()) in_largest[node] = true;
  const auto appeal = [&](Node node) {
    return std::pair<bool, double>(in_largest[node], scores[node]);
  };
  std::ranges::stable_sort(ranking, std::greater(), appeal);
  return ranking;
}

}  // namespace rewire::analysis
