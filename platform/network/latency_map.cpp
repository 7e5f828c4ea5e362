#include "latency_map.hpp"

#include <cmath>
#include <optional>
#include <unordered_map>

#include <fmt/core.h>

#include "formats/latencies/coordinates.hpp"
#include "formats/text/words.hpp"

namespace rewire::platform {
namespace {

using analysis::Node;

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

class DistanceLatencies final : public LatencyMap {
 public:
  DistanceLatencies(const CoordinateSettings& settings, const formats::Topology& topology)
      : names_(topology.names),
        geographic_(topology.geographic),
        nanoseconds_per_distance_(static_cast<double>(settings.per_distance.count())),
        base_(settings.base) {
    formats::Placement placement = formats::place_every_node(topology);
    points_ = std::move(placement.points);
    if (points_.empty()) {
      refuse_at(settings.origin,
                "network.latency = \"coordinates\" needs a topology whose nodes have latitude and "
                "longitude or x and y, and this one has none");
    }
    notes.push_back(fmt::format("latency from coordinates: {:g} ms plus {:g} ms per {}",
                                1e3 * to_seconds(base_), nanoseconds_per_distance_ / 1e6,
                                geographic_ ? "km of great circle" : "unit of x and y"));
    if (!placement.note.empty()) notes.push_back("latency from coordinates: " + placement.note);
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
    for (const formats::Point& point : points_) {
      const double widest = 2 * formats::distance_between(points_.front(), point, geographic_);
      if (widest * nanoseconds_per_distance_ < static_cast<double>(longest_time.count())) continue;
      refuse_at(origin,
                "the coordinates times network.latency_per_distance give latencies of decades");
    }
  }

  std::vector<std::string> names_;
  std::vector<formats::Point> points_;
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
