#include "sampler.hpp"

#include <utility>

#include "analysis/components.hpp"
#include "analysis/degrees.hpp"
#include "analysis/distances.hpp"

namespace rewire::agents {

namespace {

/// `whole` has the metrics of the whole graph, which serve where nobody lies.
HonestPart measure_honest_part(const Snapshot& snapshot, const Sample& whole) {
  const analysis::Graph& graph = snapshot.graph();
  std::vector<analysis::Node> honest;
  std::size_t links = 0;
  for (analysis::Node node = 0; node < graph.nodes(); ++node) {
    if (snapshot.is_liar(node)) continue;
    honest.push_back(node);
    links += graph.degree(node);
  }
  HonestPart part{graph.nodes() - honest.size(), std::nullopt, whole.components, whole.lambda2};
  std::size_t links_among_them = links;
  if (part.liars > 0) {
    const analysis::Graph among_them = analysis::subgraph(graph, honest);
    links_among_them = 2 * among_them.edges();
    part.components = analysis::components(among_them).count();
    part.lambda2 = part.components == 1 ? analysis::fiedler(among_them).lambda2 : 0;
  }
  if (links > 0) {
    part.captured = static_cast<double>(links - links_among_them) / static_cast<double>(links);
  }
  return part;
}

}  // namespace

const CachedSnapshot& Sampler::working_graph() {
  CachedSnapshot& snapshot = settled_.shut_out().nodes() > 0 ? with_shut_out_ : snapshot_;
  snapshot.update();
  return snapshot;
}

void Sampler::measure_listed_graph() {
  sample_.edges_down = settled_.down().edges();
  sample_.shut_out = settled_.shut_out().nodes();
  sample_.listed_components = sample_.components;
  sample_.listed_lambda2 = sample_.lambda2;
  if (sample_.edges_down == 0 && sample_.shut_out == 0) return;
  CachedSnapshot& listed = sample_.edges_down > 0 ? with_down_ : snapshot_;
  listed.update();
  sample_.listed_components =
      analysis::components(listed.graph()).count() + settled_.given_up().size();
  const bool is_connected = sample_.listed_components == 1 && settled_.given_up().empty();
  sample_.listed_lambda2 = is_connected ? listed.solved().lambda2 : 0;
}

const Sample& Sampler::measure() {
  if (std::exchange(version_, settled_.version()) == settled_.version()) return sample_;
  const CachedSnapshot& working = working_graph();
  const analysis::Graph& graph = working.graph();
  const analysis::Degrees degrees = analysis::degrees(graph);
  const analysis::Components parts = analysis::components(graph);
  sample_ = {};
  sample_.nodes = graph.nodes();
  sample_.edges = graph.edges();
  sample_.min_degree = degrees.least;
  sample_.max_degree = degrees.most;
  sample_.mean_degree = degrees.mean;
  sample_.components = parts.count();
  sample_.largest_component = parts.largest_size();
  if (parts.count() == 1) sample_.lambda2 = working.solved().lambda2;
  sample_.honest = measure_honest_part(working, sample_);
  measure_listed_graph();
  if (parts.count() != 1) return sample_;
  if (settings_.kirchhoff) sample_.kirchhoff = analysis::kirchhoff_index(graph);
  if (settings_.diameter) sample_.diameter = analysis::diameter(graph);
  return sample_;
}

}  // namespace rewire::agents
