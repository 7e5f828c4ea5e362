#include "generators.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/core.h>

#include "analysis/components.hpp"
#include "igraph_session.hpp"

namespace rewire::platform {
namespace {

using analysis::Edge;
using analysis::Node;
using Edges = std::vector<Edge>;

Edges edges_of(const IgraphGraph& graph) {
  Edges edges(igraph_ecount(&graph.object));
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    edges[edge] = {static_cast<Node>(IGRAPH_FROM(&graph.object, edge)),
                   static_cast<Node>(IGRAPH_TO(&graph.object, edge))};
  }
  return edges;
}

/// The chance that two uniform points of the unit square are at most `radius` apart.
double chance_within(double radius) {
  const double r2 = radius * radius;
  if (radius <= 1) return std::numbers::pi * r2 - 8 * r2 * radius / 3 + r2 * r2 / 2;
  return 1.0 / 3 + (std::numbers::pi - 2) * r2 - r2 * r2 / 2 +
         4 * (2 * r2 + 1) * std::sqrt(r2 - 1) / 3 - 4 * r2 * std::acos(1 / radius);
}

double radius_for_chance(double chance) {
  double low = 0;
  double high = std::numbers::sqrt2;
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (chance_within(middle) < chance ? low : high) = middle;
  }
  return high;
}

class Generator {
 public:
  Generator(const TopologySettings& settings, Random& random)
      : settings_(settings),
        nodes_(static_cast<igraph_integer_t>(settings.nodes)),
        random_(random),
        igraph_(settings.origin, random) {}

  formats::Topology run() && {
    if (settings_.nodes < 2 || settings_.nodes > formats::most_nodes) {
      refuse_at(settings_.origin, "topology.nodes must be from 2 to {}, not {}",
                formats::most_nodes, settings_.nodes);
    }
    topology_.graph = analysis::Graph(settings_.nodes, draw());
    for (Node node = 0; node < settings_.nodes; ++node) {
      topology_.names.push_back(std::to_string(node));
    }
    return std::move(topology_);
  }

 private:
  template <class Function, class... Arguments>
  Edges call(Function function, Arguments... arguments) const {
    return edges_of(IgraphGraph(igraph_, function, arguments...));
  }

  Edges draw() {
    switch (settings_.kind) {
      case TopologyKind::erdos_renyi:
        return call(igraph_erdos_renyi_game_gnm, nodes_, edge_count(), false, false);
      case TopologyKind::regular:
        return regular();
      case TopologyKind::ring:
        return ring();
      case TopologyKind::path:
        return call(igraph_ring, nodes_, false, false, false);
      case TopologyKind::star:
        return call(igraph_star, nodes_, IGRAPH_STAR_UNDIRECTED, 0);
      case TopologyKind::grid:
        return grid();
      case TopologyKind::geometric:
        return geometric();
      case TopologyKind::small_world:
        return small_world();
      case TopologyKind::scale_free:
        return scale_free();
      case TopologyKind::file:
        break;
    }
    throw std::logic_error("a file is read, not generated");
  }

  double mean_degree() const {
    const double degree = settings_.degree;
    if (!(degree > 0 && degree <= nodes_ - 1)) {
      refuse_at(settings_.origin,
                "topology.degree must be above 0 and at most {} for {} nodes, not {}", nodes_ - 1,
                nodes_, degree);
    }
    if (nodes_ * degree / 2 > formats::most_edges) {
      refuse_at(settings_.origin, "{} nodes of degree {} have more edges than the limit of {}",
                nodes_, degree, formats::most_edges);
    }
    return degree;
  }

  igraph_integer_t edge_count() const { return std::llround(nodes_ * mean_degree() / 2); }

  igraph_integer_t neighbours_each_side() const {
    if (std::fmod(mean_degree(), 2) != 0) {
      refuse_at(settings_.origin,
                "topology.degree must be even for a ring or a small world, which has as many "
                "neighbours on each side, not {}",
                settings_.degree);
    }
    return std::llround(settings_.degree / 2);
  }

  Edges ring() const {
    IgraphIntegers shifts(igraph_, igraph_vector_int_init_range, 1, neighbours_each_side() + 1);
    return call(igraph_circulant, nodes_, &shifts.object, false);
  }

  Edges small_world() const {
    if (!(settings_.rewiring >= 0 && settings_.rewiring <= 1)) {
      refuse_at(settings_.origin, "topology.rewiring must be from 0 to 1, not {}",
                settings_.rewiring);
    }
    // igraph takes the chance that each end of an edge moves, and we the chance that either does.
    const double each_end = 1 - std::sqrt(1 - settings_.rewiring);
    return call(igraph_watts_strogatz_game, 1, nodes_, neighbours_each_side(), each_end, false,
                false);
  }

  Edges regular() {
    const igraph_integer_t degree = std::llround(mean_degree());
    if (degree != settings_.degree || nodes_ * degree % 2 != 0) {
      refuse_at(settings_.origin,
                "no regular graph has {} nodes of degree {}: the degree must be a whole number, "
                "and nodes times degree even",
                nodes_, settings_.degree);
    }
    if (degree == 2) return random_cycle();
    for (bool first = true;; first = false) {
      Edges edges = draw_regular(degree);
      if (degree == 1 || components(analysis::Graph(settings_.nodes, edges)).count() == 1) {
        return edges;
      }
      if (first) topology_.notes.emplace_back("the regular graph was drawn again until connected");
    }
  }

  /// The connected 2-regular graphs are the cycles, which redrawing would seldom hit.
  Edges random_cycle() {
    std::vector<Node> order(settings_.nodes);
    std::iota(order.begin(), order.end(), 0);
    random_.shuffle(order);
    Edges edges = ring();
    for (Edge& edge : edges) edge = {order[edge.a], order[edge.b]};
    return edges;
  }

  /// Pairing stubs is biased in small or dense graphs. Edge switches, whose limit is uniform,
  /// wash that out; a large sparse graph has hardly any bias, so their number is capped.
  Edges draw_regular(igraph_integer_t degree) const {
    const bool dense = 2 * degree > nodes_ - 1;
    IgraphGraph graph(igraph_, igraph_k_regular_game, nodes_, dense ? nodes_ - 1 - degree : degree,
                      false, false);
    if (const igraph_integer_t edges = igraph_ecount(&graph.object); edges >= 2) {
      const igraph_integer_t switches = std::clamp<igraph_integer_t>(10 * edges, 1000, 250'000);
      igraph_.check(igraph_rewire(&graph.object, switches, IGRAPH_REWIRING_SIMPLE));
    }
    return dense ? call(igraph_complementer, &graph.object, false) : edges_of(graph);
  }

  Edges grid() {
    const auto columns = static_cast<igraph_integer_t>(std::ceil(std::sqrt(nodes_)));
    const igraph_integer_t rows = (nodes_ + columns - 1) / columns;
    IgraphIntegers sides(igraph_, igraph_vector_int_init, 2);
    VECTOR(sides.object)[0] = columns;
    VECTOR(sides.object)[1] = rows;
    Edges edges = call(igraph_square_lattice, &sides.object, 1, false, false, nullptr);
    std::erase_if(edges, [&](Edge edge) { return std::max(edge.a, edge.b) >= nodes_; });
    for (igraph_integer_t node = 0; node < nodes_; ++node) {
      const igraph_integer_t row = node / columns;
      topology_.positions.emplace_back(
          formats::Position{static_cast<double>(node % columns), static_cast<double>(row)});
    }
    if (nodes_ % columns != 0) {
      topology_.notes.push_back(fmt::format("the grid has {} rows of {} nodes, but {} in the last",
                                            rows, columns, nodes_ % columns));
    }
    return edges;
  }

  Edges geometric() {
    IgraphReals x(igraph_, igraph_vector_init, 0);
    IgraphReals y(igraph_, igraph_vector_init, 0);
    const double radius = radius_for_chance(mean_degree() / (nodes_ - 1));
    Edges edges = call(igraph_grg_game, nodes_, radius, false, &x.object, &y.object);
    for (igraph_integer_t node = 0; node < nodes_; ++node) {
      topology_.positions.emplace_back(
          formats::Position{VECTOR(x.object)[node], VECTOR(y.object)[node]});
    }
    return edges;
  }

  /// Each new node brings as many edges as keep the total on target, so any mean degree is met.
  Edges scale_free() const {
    const igraph_integer_t total = edge_count();
    if (total < nodes_ - 1) {
      refuse_at(settings_.origin,
                "topology.degree must be at least 2 for a scale-free graph, not {}",
                settings_.degree);
    }
    IgraphIntegers brought(igraph_, igraph_vector_int_init, nodes_);
    igraph_integer_t so_far = 0;
    for (igraph_integer_t node = 1; node < nodes_; ++node) {
      VECTOR(brought.object)[node] = std::min(node, total * node / (nodes_ - 1) - so_far);
      so_far += VECTOR(brought.object)[node];
    }
    return call(igraph_barabasi_game, nodes_, 1.0, 0, &brought.object, true, 0.0, false,
                IGRAPH_BARABASI_PSUMTREE, nullptr);
  }

  const TopologySettings& settings_;
  igraph_integer_t nodes_;
  Random& random_;
  IgraphSession igraph_;
  formats::Topology topology_;
};

}  // namespace

formats::Topology generate(const TopologySettings& settings, Random& random) {
  return Generator(settings, random).run();
}

}  // namespace rewire::platform
