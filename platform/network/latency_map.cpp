#include "latency_map.hpp"

#include <cmath>
#include <optional>
#include <span>
#include <unordered_map>

#include <fmt/core.h>

#include "formats/graphs/geometry.hpp"
#include "formats/text/words.hpp"

namespace rewire::platform {
namespace {

using analysis::Node;
using formats::Point;

class MeasuredLatencies final : public LatencyMap {
 public:
  MeasuredLatencies(formats::LatencyMatrix matrix, const formats::Topology& topology)
      : matrix_(std::move(matrix)) {
    seat_agents(topology);
    notes = matrix_.notes;
  }

  Site site_of(std::uint32_t agent) const override {
    return agent < by_name_.size() ? by_name_[agent] : static_cast<Site>(agent % matrix_.sites);
  }

  std::string name(Site site) const override { return matrix_.name(row_of(site)); }

  Time one_way(Site from, Site to) const override {
    return matrix_.one_way[row_of(from) * matrix_.sites + row_of(to)];
  }

 private:
  static std::size_t row_of(Site site) { return static_cast<std::size_t>(site); }

  void seat_agents(const formats::Topology& topology) {
    std::unordered_map<std::string, Site> rows;
    for (std::size_t row = 0; row < matrix_.names.size(); ++row) {
      rows[matrix_.names[row]] = static_cast<Site>(row);
      rows.emplace(formats::lower_case(matrix_.names[row]), static_cast<Site>(row));
    }
    std::optional<std::string> unknown;
    for (const std::string& id : topology.names) {
      auto row = rows.find(id);
      if (row == rows.end()) row = rows.find(formats::lower_case(id));
      if (row != rows.end()) by_name_.push_back(row->second);
      if (row == rows.end() && !unknown) unknown = id;
    }
    if (!unknown) return matrix_.note("agents sit at the rows that bear their ids");
    std::string text = fmt::format("{} are dealt in turn over {}",
                                   formats::counted(topology.names.size(), "agent"),
                                   formats::counted(matrix_.sites, "row"));
    if (!by_name_.empty())
      text += ", not by name, as no row is named " + formats::excerpt(*unknown);
    if (topology.names.size() > matrix_.sites)
      text += "; those that share a row get its diagonal entry";
    by_name_.clear();
    matrix_.note(text);
  }

  formats::LatencyMatrix matrix_;
  /// The site of each node. Empty if the agents are dealt over the rows in turn.
  std::vector<Site> by_name_;
};

Point centre_of(std::span<const Node> nodes, const std::vector<Point>& points, bool geographic) {
  Point sum{};
  for (const Node node : nodes) {
    for (std::size_t axis = 0; axis < sum.size(); ++axis) sum[axis] += points[node][axis];
  }
  const double divisor = geographic ? std::hypot(sum[0], sum[1], sum[2]) / formats::earth_radius_km
                                    : static_cast<double>(nodes.size());
  // Points on opposite sides of the earth have no centre on it.
  if (divisor < 1e-9) return points[nodes.front()];
  return {sum[0] / divisor, sum[1] / divisor, sum[2] / divisor};
}

/// Works outwards from the `placed` nodes: each other node goes to the centre of its neighbours
/// that are a hop nearer to them, or else to the centre of all. Returns a note for the user.
std::string place_the_rest(const formats::Topology& topology, const std::vector<Node>& placed,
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
                                 formats::counted(points.size() - placed.size(), "node"));
  if (queue.size() < points.size()) {
    text += fmt::format(", or of the whole network for the {} with no path to a placed node",
                        points.size() - queue.size());
  }
  return text;
}

class DistanceLatencies final : public LatencyMap {
 public:
  DistanceLatencies(const CoordinateSettings& settings, const formats::Topology& topology)
      : names_(topology.names),
        points_(topology.graph.nodes()),
        geographic_(topology.geographic),
        nanoseconds_per_distance_(static_cast<double>(settings.per_distance.count())),
        base_(settings.base) {
    std::vector<Node> placed;
    for (Node node = 0; node < topology.positions.size(); ++node) {
      const std::optional<formats::Position>& position = topology.positions[node];
      if (!position) continue;
      points_[node] = to_point(*position, geographic_);
      placed.push_back(node);
    }
    if (placed.empty()) {
      refuse_at(settings.origin,
                "network.latency = \"coordinates\" needs a topology whose nodes have latitude and "
                "longitude or x and y, and this one has none");
    }
    notes.push_back(fmt::format("latency from coordinates: {:g} ms plus {:g} ms per {}",
                                1e3 * to_seconds(base_), nanoseconds_per_distance_ / 1e6,
                                geographic_ ? "km of great circle" : "unit of x and y"));
    if (placed.size() < points_.size()) {
      notes.push_back("latency from coordinates: " + place_the_rest(topology, placed, points_));
    }
    check_extent(settings.origin);
  }

  Site site_of(std::uint32_t agent) const override {
    return static_cast<Site>(agent % points_.size());
  }

  std::string name(Site site) const override { return names_[static_cast<Node>(site)]; }

  Time one_way(Site from, Site to) const override {
    const double distance = formats::distance_between(points_[static_cast<Node>(from)],
                                                      points_[static_cast<Node>(to)], geographic_);
    return base_ + Time(std::llround(distance * nanoseconds_per_distance_));
  }

 private:
  void check_extent(const Origin& origin) const {
    for (const Point& point : points_) {
      const double widest = 2 * formats::distance_between(points_.front(), point, geographic_);
      if (widest * nanoseconds_per_distance_ < static_cast<double>(longest_time.count())) continue;
      refuse_at(origin,
                "the coordinates times network.latency_per_distance give latencies of decades");
    }
  }

  std::vector<std::string> names_;
  std::vector<Point> points_;
  bool geographic_;
  double nanoseconds_per_distance_;
  Time base_;
};

}  // namespace

std::unique_ptr<LatencyMap> latency_from_matrix(formats::LatencyMatrix matrix,
                                                const formats::Topology& topology) {
  return std::make_unique<MeasuredLatencies>(std::move(matrix), topology);
}

std::unique_ptr<LatencyMap> latency_from_coordinates(const CoordinateSettings& settings,
                                                     const formats::Topology& topology) {
  return std::make_unique<DistanceLatencies>(settings, topology);
}

}  // namespace rewire::platform
