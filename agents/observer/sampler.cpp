#include "sampler.hpp"

#include <utility>

#include "analysis/components.hpp"
#include "analysis/degrees.hpp"
#include "analysis/distances.hpp"
#include "honest_part.hpp"

namespace rewire::agents {

const Sample& Sampler::measure() {
  snapshot_.update();
  if (std::exchange(version_, snapshot_.version()) == snapshot_.version()) return figures_;
  const analysis::Graph& graph = snapshot_.graph();
  const analysis::Degrees degrees = analysis::degrees(graph);
  const analysis::Components parts = analysis::components(graph);
  figures_ = {};
  figures_.nodes = graph.nodes();
  figures_.edges = graph.edges();
  figures_.min_degree = degrees.least;
  figures_.max_degree = degrees.most;
  figures_.mean_degree = degrees.mean;
  figures_.components = parts.count();
  figures_.largest_component = parts.largest_size();
  if (parts.count() == 1) figures_.lambda2 = snapshot_.solved().lambda2;
  figures_.honest = measure_honest_part(snapshot_, figures_);
  if (parts.count() != 1) return figures_;
  if (settings_.kirchhoff) figures_.kirchhoff = analysis::kirchhoff_index(graph);
  if (settings_.diameter) figures_.diameter = analysis::diameter(graph);
  return figures_;
}

}  // namespace rewire::agents
