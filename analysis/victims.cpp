#include "victims.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <stdexcept>

#include "betweenness.hpp"
#include "components.hpp"
#include "draws.hpp"
#include "fiedler.hpp"
#include "greedy_victims.hpp"

namespace rewire::analysis {

namespace {

/// A score for each node. The attacker prefers the highest.
using Scores = std::vector<double>;

Scores neighbours_across_cut(const Graph& graph, std::span<const double> fiedler_vector) {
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

Scores harm_in_largest(const Graph& graph, const Components& parts,
                       std::span<const double> fiedler_vector) {
  const std::vector<Node>& members = parts.members.front();
  std::vector<double> vector;
  vector.reserve(members.size());
  for (const Node node : members) vector.push_back(fiedler_vector[node]);
  const Scores found = greedy_scores(subgraph(graph, members), vector);
  Scores scores(graph.nodes());
  for (std::size_t at = 0; at < members.size(); ++at) scores[members[at]] = found[at];
  level_near_ties(scores);
  return scores;
}

/// Ranks all but the first `done` again, in the graph that is left without those.
void rank_rest_greedily(const Graph& graph, std::vector<Node>& ranking, std::size_t done,
                        std::uint64_t seed) {
  std::vector<Node> rest(ranking.begin() + static_cast<std::ptrdiff_t>(done), ranking.end());
  std::ranges::sort(rest);
  const Graph left = subgraph(graph, rest);
  for (const Node node : rank_victims(left, Target::greedy, fiedler(left).vector, seed + done))
    ranking[done++] = rest[node];
}

}  // namespace

std::vector<Node> rank_to_isolate(const Graph& graph, std::optional<Node>& focus,
                                  std::uint64_t seed, std::size_t picks) {
  const std::vector<Node> drawn = Draws(seed).shuffled(graph.nodes());
  std::vector<std::size_t> place(graph.nodes());
  std::vector<std::size_t> degree(graph.nodes());
  for (std::size_t at = 0; at < drawn.size(); ++at) place[drawn[at]] = at;
  for (const Node node : drawn) degree[node] = graph.degree(node);
  std::vector<Node> ranking;
  std::vector<bool> is_ranked(graph.nodes());
  const auto has_edge_left = [&](Node node) { return !is_ranked[node] && degree[node] > 0; };
  while (ranking.size() < std::min(picks, graph.nodes())) {
    if (!focus || !has_edge_left(*focus)) {
      const Node weakest = std::ranges::min(
          drawn, {}, [&](Node node) { return std::pair(!has_edge_left(node), degree[node]); });
      if (!has_edge_left(weakest)) break;
      focus = weakest;
    }
    std::vector<Node> peers(graph.neighbours(*focus).begin(), graph.neighbours(*focus).end());
    std::erase_if(peers, [&](Node peer) { return is_ranked[peer]; });
    std::ranges::sort(peers, {}, [&](Node peer) { return place[peer]; });
    for (const Node victim : peers) {
      ranking.push_back(victim);
      is_ranked[victim] = true;
      for (const Node peer : graph.neighbours(victim)) --degree[peer];
    }
  }
  std::ranges::copy_if(drawn, std::back_inserter(ranking),
                       [&](Node node) { return !is_ranked[node] && node != focus; });
  if (focus && !is_ranked[*focus]) ranking.push_back(*focus);
  return ranking;
}

std::vector<Node> rank_victims(const Graph& graph, Target target,
                               std::span<const double> fiedler_vector, std::uint64_t seed,
                               std::size_t picks) {
  if (std::optional<Node> focus; target == Target::isolate)
    return rank_to_isolate(graph, focus, seed, picks);
  const bool reads_vector = target == Target::fiedler || target == Target::greedy;
  if (reads_vector && fiedler_vector.size() != graph.nodes()) {
    throw std::invalid_argument("this attack needs the graph's Fiedler vector");
  }
  Draws draws(seed);
  std::vector<Node> ranking = draws.shuffled(graph.nodes());
  if (target == Target::random || ranking.empty()) return ranking;

  const Components parts = components(graph);
  const Scores scores = target == Target::fiedler  ? neighbours_across_cut(graph, fiedler_vector)
                        : target == Target::greedy ? harm_in_largest(graph, parts, fiedler_vector)
                        : target == Target::degree ? degree_scores(graph)
                                                   : betweenness_scores(graph, parts, draws);
  std::vector<bool> in_largest(graph.nodes());
  for (const Node node : parts.members.front()) in_largest[node] = true;
  const auto appeal = [&](Node node) {
    return std::pair<bool, double>(in_largest[node], scores[node]);
  };
  std::ranges::stable_sort(ranking, std::greater(), appeal);
  if (target != Target::greedy) return ranking;
  for (std::size_t done = 1; done < std::min(picks, ranking.size()); ++done)
    rank_rest_greedily(graph, ranking, done, seed);
  return ranking;
}

}  // namespace rewire::analysis
