#include "coordinates.hpp"

#include <cmath>
#include <span>

#include <fmt/core.h>

#include "formats/text/words.hpp"

namespace rewire::formats {
namespace {

using analysis::Node;

Point centre_of(std::span<const Node> nodes, const std::vector<Point>& points, bool geographic) {
  Point sum{};
  for (const Node node : nodes) {
    for (std::size_t axis = 0; axis < sum.size(); ++axis) sum[axis] += points[node][axis];
  }
  const double divisor = geographic ? std::hypot(sum[0], sum[1], sum[2]) / earth_radius_km
                                    : static_cast<double>(nodes.size());
  // Points on opposite sides of the earth have no centre on it.
  if (divisor < 1e-9) return points[nodes.front()];
  return {sum[0] / divisor, sum[1] / divisor, sum[2] / divisor};
}

/// Gives a point to each node that is not among the `placed`. Returns a note for the user.
std::string place_the_rest(const Topology& topology, const std::vector<Node>& placed,
                           std::vector<Point>& points) {
  constexpr std::size_t unreached = SIZE_MAX;
  std::vector<std::size_t> hops(points.size(), unreached);
  for (const Node node : placed) hops[node] = 0;
  std::vector<Node> queue = placed;
  std::vector<Node> nearer;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Node node = queue[next];
    nearer.clear();
    for (const Node neighbour : topology.graph.neighbours(node)) {
      if (hops[neighbour] < hops[node]) nearer.push_back(neighbour);
      if (hops[neighbour] != unreached) continue;
      hops[neighbour] = hops[node] + 1;
      queue.push_back(neighbour);
    }
    if (!nearer.empty()) points[node] = centre_of(nearer, points, topology.geographic);
  }
  const Point centre = centre_of(placed, points, topology.geographic);
  for (Node node = 0; node < points.size(); ++node) {
    if (hops[node] == unreached) points[node] = centre;
  }
  std::string text = fmt::format("{} without any put at the centre of their neighbours",
                                 counted(points.size() - placed.size(), "node"));
  if (queue.size() < points.size()) {
    text += fmt::format(", or of the whole network for the {} with no path to a placed node",
                        points.size() - queue.size());
  }
  return text;
}

}  // namespace

Placement place_every_node(const Topology& topology) {
  std::vector<Point> points(topology.graph.nodes());
  std::vector<Node> placed;
  for (Node node = 0; node < topology.positions.size(); ++node) {
    const std::optional<Position>& position = topology.positions[node];
    if (!position) continue;
    points[node] = to_point(*position, topology.geographic);
    placed.push_back(node);
  }
  if (placed.empty()) return {};
  std::string note = placed.size() < points.size() ? place_the_rest(topology, placed, points) : "";
  return {std::move(points), std::move(note)};
}

}  // namespace rewire::formats
