#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/core.h>

#include "rewire/platform/latency/latency_map.hpp"
#include "rewire/platform/text/words.hpp"
#include "rewire/platform/topology/geometry.hpp"

namespace rewire::platform {
namespace {

using analysis::Node;

class DistanceLatencies final : public LatencyMap {
 public:
  DistanceLatencies(const CoordinateSettings& settings, const Topology& topology)
      : names_(topology.names),
        points_(topology.graph.nodes()),
        geographic_(topology.geographic),
        nanoseconds_per_distance_(static_cast<double>(settings.per_distance.count())),
        base_(settings.base) {
    std::vector<Node> placed;
    for (Node node = 0; node < topology.positions.size(); ++node) {
      const std::optional<Position>& position = topology.positions[node];
      if (!position) continue;
      points_[node] = to_point(*position, geographic_);
      placed.push_back(node);
    }
    if (placed.empty()) {
      throw InputError(settings.origin,
                       "network.latency = \"coordinates\" needs a topology whose nodes have "
                       "latitude and longitude or x and y, and this one has none");
    }
    notes.push_back(fmt::format("latency from coordinates: {:g} ms plus {:g} ms per {}",
                                1e3 * to_seconds(base_), nanoseconds_per_distance_ / 1e6,
                                geographic_ ? "km of great circle" : "unit of x and y"));
    if (placed.size() < points_.size()) place_the_rest(topology.graph, placed);
    check_extent(settings.origin);
  }

  Site site_of(std::uint32_t agent) const override {
    return static_cast<Site>(agent % points_.size());
  }

  std::string name(Site site) const override { return names_[static_cast<Node>(site)]; }

  Time one_way(Site from, Site to) const override {
    const double distance = distance_between(points_[static_cast<Node>(from)],
                                             points_[static_cast<Node>(to)], geographic_);
    return base_ + Time(std::llround(distance * nanoseconds_per_distance_));
  }

 private:
  Point centre_of(std::span<const Node> nodes) const {
    Point sum{};
    for (const Node node : nodes) {
      for (std::size_t axis = 0; axis < sum.size(); ++axis) sum[axis] += points_[node][axis];
    }
    const double divisor = geographic_ ? std::hypot(sum[0], sum[1], sum[2]) / earth_radius_km
                                       : static_cast<double>(nodes.size());
    // Points on opposite sides of the earth have no centre on it.
    if (divisor < 1e-9) return points_[nodes.front()];
    return {sum[0] / divisor, sum[1] / divisor, sum[2] / divisor};
  }

  /// Works outwards from the nodes with coordinates: each other node goes to the centre of its
  /// neighbours that are a hop nearer to them. What is never reached goes to the centre of all.
  void place_the_rest(const analysis::Graph& graph, const std::vector<Node>& placed) {
    constexpr std::size_t unreached = SIZE_MAX;
    std::vector<std::size_t> hops(points_.size(), unreached);
    for (const Node node : placed) hops[node] = 0;
    std::vector<Node> queue = placed;
    std::vector<Node> nearer;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Node node = queue[next];
      nearer.clear();
      for (const Node neighbour : graph.neighbours(node)) {
        if (hops[neighbour] < hops[node]) nearer.push_back(neighbour);
        if (hops[neighbour] != unreached) continue;
        hops[neighbour] = hops[node] + 1;
        queue.push_back(neighbour);
      }
      if (!nearer.empty()) points_[node] = centre_of(nearer);
    }
    const Point centre = centre_of(placed);
    for (Node node = 0; node < points_.size(); ++node) {
      if (hops[node] == unreached) points_[node] = centre;
    }
    std::string text = fmt::format(
        "latency from coordinates: {} without any put at the centre of "
        "their neighbours",
        counted(points_.size() - placed.size(), "node"));
    if (queue.size() < points_.size()) {
      text += fmt::format(", or of the whole network for the {} with no path to a placed node",
                          points_.size() - queue.size());
    }
    notes.push_back(text);
  }

  void check_extent(const Origin& origin) const {
    for (const Point& point : points_) {
      const double widest = 2 * distance_between(points_.front(), point, geographic_);
      if (widest * nanoseconds_per_distance_ < static_cast<double>(longest_time.count())) continue;
      throw InputError(origin,
                       "the coordinates times network.latency_per_distance give latencies "
                       "of decades");
    }
  }

  std::vector<std::string> names_;
  std::vector<Point> points_;
  bool geographic_;
  double nanoseconds_per_distance_;
  Time base_;
};

}  // namespace

std::unique_ptr<LatencyMap> latency_from_coordinates(const CoordinateSettings& settings,
                                                     const Topology& topology) {
  return std::make_unique<DistanceLatencies>(settings, topology);
}

}  // namespace rewire::platform
