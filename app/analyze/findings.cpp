#include "findings.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "analysis/components.hpp"
#include "analysis/distances.hpp"
#include "analysis/fiedler.hpp"
#include "run/text/amounts.hpp"

namespace rewire::app {
namespace {

using analysis::Graph;
using analysis::Node;
using analysis::Side;
using analysis::Target;

/// Each of these limits keeps its metric to about ten seconds of work.
constexpr std::uint64_t max_diameter_nodes_times_edges = 5'000'000'000;
constexpr std::size_t max_betweenness_edges = 500'000;

/// The largest component as a graph of its own.
struct LargestComponent {
  std::vector<std::string> ids;
  Graph graph;
  analysis::Fiedler fiedler;
};

GraphMetrics basic_metrics(const Graph& graph, std::size_t components) {
  GraphMetrics metrics;
  metrics.nodes = graph.nodes();
  metrics.edges = graph.edges();
  metrics.components = components;
  metrics.degrees = analysis::degrees(graph);
  metrics.lambda2_bound = analysis::lambda2_bound(metrics.degrees.mean);
  return metrics;
}

std::string more_than(std::uint64_t limit, std::string_view noun) {
  return "more than " + counted(limit, noun);
}

GraphMetrics connected_metrics(const LargestComponent& largest, std::vector<Skipped>& skipped) {
  const Graph& graph = largest.graph;
  GraphMetrics metrics = basic_metrics(graph, 1);
  metrics.lambda2 = largest.fiedler.lambda2;
  metrics.kirchhoff = kirchhoff_index(graph);
  if (!metrics.kirchhoff) {
    skipped.push_back({"kirchhoff", more_than(analysis::max_kirchhoff_nodes, "node")});
  }
  if (std::uint64_t{graph.nodes()} * graph.edges() <= max_diameter_nodes_times_edges) {
    metrics.diameter = diameter(graph);
  } else {
    skipped.push_back({"diameter", fmt::format("nodes × edges is above {}; it is at least {}",
                                               grouped(max_diameter_nodes_times_edges),
                                               grouped(diameter_at_least(graph)))});
  }
  return metrics;
}

FiedlerCut fiedler_cut(const LargestComponent& largest) {
  const std::vector<Side> sides = analysis::fiedler_sides(largest.fiedler.vector);
  FiedlerCut cut;
  cut.positive = std::ranges::count(sides, Side::positive);
  cut.negative = std::ranges::count(sides, Side::negative);
  cut.zero = sides.size() - cut.positive - cut.negative;
  for (Node node = 0; node < sides.size(); ++node) {
    for (const Node neighbour : largest.graph.neighbours(node)) {
      cut.edges += sides[node] < sides[neighbour] ? 1 : 0;
    }
  }
  return cut;
}

Ranking first_victims(const LargestComponent& largest, Target target, const Questions& questions) {
  const Graph& graph = largest.graph;
  std::vector<Node> nodes = rank_victims(graph, target, largest.fiedler.vector, questions.seed);
  nodes.resize(std::min(nodes.size(), questions.victims));
  const bool sampled =
      target == Target::betweenness && graph.nodes() > analysis::max_exact_betweenness_nodes;
  Ranking ranking{target, {}, sampled};
  for (const Node node : nodes) ranking.ids.push_back(largest.ids[node]);
  return ranking;
}

}  // namespace

Findings examine(const formats::Topology& topology, const Questions& questions) {
  const Graph& graph = topology.graph;
  const analysis::Components parts = components(graph);
  LargestComponent largest;
  for (const Node node : parts.members.at(0)) largest.ids.push_back(topology.names[node]);
  largest.graph = subgraph(graph, parts.members[0]);
  largest.fiedler = fiedler(largest.graph);

  Findings findings;
  findings.notes = topology.notes;
  findings.largest = connected_metrics(largest, findings.skipped);
  findings.whole = parts.count() == 1 ? findings.largest : basic_metrics(graph, parts.count());
  findings.cut = fiedler_cut(largest);
  for (const Target target : {Target::fiedler, Target::degree, Target::betweenness}) {
    if (target == Target::betweenness && largest.graph.edges() > max_betweenness_edges) {
      findings.skipped.push_back({"betweenness", more_than(max_betweenness_edges, "edge")});
    } else {
      findings.rankings.push_back(first_victims(largest, target, questions));
    }
  }
  if (questions.fiedler_vector) {
    for (Node node = 0; node < largest.ids.size(); ++node) {
      findings.fiedler_vector.push_back({largest.ids[node], largest.fiedler.vector[node]});
    }
  }
  if (questions.spectrum) {
    findings.spectrum = spectrum(graph, questions.bins);
    if (!findings.spectrum) {
      findings.skipped.push_back({"spectrum", more_than(analysis::max_spectrum_nodes, "node")});
    }
  }
  return findings;
}

}  // namespace rewire::app
