#include "start_graph.hpp"

#include <cmath>
#include <limits>
#include <new>

#include <fmt/core.h>

#include "analysis/components.hpp"
#include "formats/graphs/formats.hpp"
#include "formats/text/words.hpp"
#include "generators.hpp"

namespace rewire::platform {
namespace {

using analysis::Components;
using analysis::Edge;
using analysis::Node;

/// Links a random node of each stray component to a random node of what is connected by then.
std::vector<Edge> random_bridges(Components parts, Random& random) {
  std::vector<Edge> bridges;
  std::vector<Node>& connected = parts.members[0];
  for (std::size_t part = 1; part < parts.count(); ++part) {
    const std::vector<Node>& stray = parts.members[part];
    bridges.push_back({random.pick(stray), random.pick(connected)});
    connected.insert(connected.end(), stray.begin(), stray.end());
  }
  return bridges;
}

/// Links each stray component by the shortest edge out of it. The nodes must be sorted by x.
std::vector<Edge> shortest_bridges(Components parts, const formats::Topology& topology) {
  std::vector<formats::Position> at;
  for (const auto& position : topology.positions)
    at.push_back(position.value_or(formats::Position{}));
  std::vector<std::size_t> part_of(at.size());
  for (std::size_t part = 0; part < parts.count(); ++part) {
    for (const Node node : parts.members[part]) part_of[node] = part;
  }
  std::vector<Edge> bridges;
  for (std::size_t part = parts.count() - 1; part > 0; --part) {
    const std::vector<Node> stray = std::move(parts.members[part]);
    Edge bridge;
    double shortest = std::numeric_limits<double>::infinity();
    const auto scan = [&](Node from, int step) {
      for (Node to = from; to < at.size() && std::abs(at[to].x - at[from].x) < shortest;
           to += step) {
        if (part_of[to] == part || std::abs(at[to].y - at[from].y) >= shortest) continue;
        const double length = std::hypot(at[to].x - at[from].x, at[to].y - at[from].y);
        if (length >= shortest) continue;
        shortest = length;
        bridge = {from, to};
      }
    };
    for (const Node node : stray) {
      scan(node, 1);
      scan(node, -1);
    }
    bridges.push_back(bridge);
    for (const Node node : stray) {
      part_of[node] = part_of[bridge.b];
      parts.members[part_of[node]].push_back(node);
    }
  }
  return bridges;
}

void connect_components(formats::Topology& topology, TopologyKind kind, Random& random) {
  Components parts = components(topology.graph);
  if (parts.count() == 1) return;
  const std::vector<Edge> bridges = kind == TopologyKind::geometric
                                        ? shortest_bridges(std::move(parts), topology)
                                        : random_bridges(std::move(parts), random);
  std::vector<Edge> edges = topology.graph.edge_list();
  edges.insert(edges.end(), bridges.begin(), bridges.end());
  topology.graph = analysis::Graph(topology.graph.nodes(), edges);
  topology.notes.push_back(fmt::format("tied on {} with an edge each, to connect the graph",
                                       formats::counted(bridges.size(), "stray component")));
}

void keep_largest_component(formats::Topology& topology) {
  const Components parts = components(topology.graph);
  if (parts.count() == 1) return;
  const std::vector<Node>& kept = parts.members[0];
  topology.notes.push_back(fmt::format("kept the largest of {} components: {} of {} nodes",
                                       parts.count(), kept.size(), topology.graph.nodes()));
  topology.graph = subgraph(topology.graph, kept);
  const auto keep = [&](auto& by_node) {
    if (by_node.empty()) return;
    for (Node node = 0; node < kept.size(); ++node) std::swap(by_node[node], by_node[kept[node]]);
    by_node.resize(kept.size());
  };
  keep(topology.names);
  keep(topology.positions);
}

}  // namespace

formats::Topology make_topology(const TopologySettings& settings, std::uint64_t seed) {
  const bool from_file = settings.kind == TopologyKind::file;
  try {
    Random random(seed, Stream::topology);
    formats::Topology topology =
        from_file ? formats::read_graph_file(settings.file) : generate(settings, random);
    if (settings.largest_component_only) {
      keep_largest_component(topology);
    } else if (!from_file) {
      connect_components(topology, settings.kind, random);
    }
    return topology;
  } catch (const std::bad_alloc&) {
    refuse_at(from_file ? Origin{settings.file.path.string()} : settings.origin,
              "there is not enough memory for this graph");
  }
}

}  // namespace rewire::platform
