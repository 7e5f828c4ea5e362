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

const Sample& Sampler::measure() {
  snapshot_.update();
  if (std::exchange(version_, snapshot_.version()) == snapshot_.version()) return sample_;
  const analysis::Graph& graph = snapshot_.graph();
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
  if (parts.count() == 1) sample_.lambda2 = snapshot_.solved().lambda2;
  sample_.honest = measure_honest_part(snapshot_, sample_);
  if (parts.count() != 1) return sample_;
  if (settings_.kirchhoff) sample_.kirchhoff = analysis::kirchhoff_index(graph);
  if (settings_.diameter) sample_.diameter = analysis::diameter(graph);
  return sample_;
}

}  // namespace rewire::agents
