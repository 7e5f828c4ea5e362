#include "mean_curves.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "json_files.hpp"
#include "moments.hpp"
#include "run/results/catalogue.hpp"
#include "run/results/result_folder.hpp"
#include "run/statistics/estimates.hpp"
#include "thinning.hpp"

namespace rewire::app::report {
namespace {

/// Runs are averaged at their samples' own x while there are at most this many different ones.
constexpr std::size_t exact_grid_points = 2048;
constexpr std::size_t even_grid_cells = 400;

/// Chooses the x at which the runs are averaged.
class GridMaker {
 public:
  /// `curves` are the run's columns that will be drawn against `axis`.
  void add(const Series& axis, const std::vector<const Series*>& curves, std::size_t runs) {
    if (axis.empty()) return;
    for (const double x : axis) {
      if (sampled_.size() > exact_grid_points) break;
      sampled_.insert(x);
    }
    const auto positive = std::upper_bound(axis.begin(), axis.end(), 0.0);
    if (positive != axis.end()) least_positive_ = std::min(least_positive_, *positive);
    first_end_ = std::min(first_end_, axis.back());
    last_end_ = std::max(last_end_, axis.back());
    if (axis.size() <= even_grid_cells) return;
    // An even grid would step over the dips and peaks of so long a run.
    const Series extremes = pick(axis, thin({&axis}, curves, even_grid_cells / runs + 1));
    extremes_.insert(extremes.begin(), extremes.end());
  }

  Series grid() const {
    if (last_end_ == 0) return {};
    if (sampled_.size() <= exact_grid_points) return {sampled_.begin(), sampled_.end()};
    std::set<double> points = extremes_;
    for (const double x : cuts(*sampled_.begin(), least_positive_, last_end_, even_grid_cells)) {
      points.insert(x);
    }
    points.insert(first_end_);
    return {points.begin(), points.end()};
  }

 private:
  std::set<double> sampled_;
  std::set<double> extremes_;
  double least_positive_ = std::numeric_limits<double>::infinity();
  double first_end_ = std::numeric_limits<double>::infinity();
  double last_end_ = 0;
};

/// What the runs give at one x.
struct GridPoint {
  Moments moments;
  std::size_t ended = 0;
  /// A mean without some run would be of the survivors alone.
  bool lacks_a_run = false;

  /// Before a workload starts, only the runs that split sooner have a value.
  bool has_mean() const { return !lacks_a_run && moments.count() > ended; }
};

using agents::StopReason;

void count_run_on_grid(const Series& axis, StopReason reason, const Series& grid,
                       std::vector<GridPoint>& points) {
  const bool stopped = reason != StopReason::rounds && reason != StopReason::interrupted;
  for (std::size_t point = 0; point < grid.size() && grid[point] <= axis.back(); ++point) {
    if (grid[point] < axis.front() || (stopped && grid[point] == axis.back())) continue;
    points[point].moments.add(0);
  }
}

/// The run's values of the metric. An empty cell becomes infinity where that is what it stands for.
Series values_of(const Samples& samples, const Metric& metric) {
  const Series* column = samples.find(metric.name);
  Series values = column != nullptr ? *column : Series(samples.rows(), no_value);
  const bool empty_is_infinite =
      metric.censoring == Censoring::awaited || metric.censoring == Censoring::infinite_if_split;
  // Recent broadcasts have no median latency if there were none, or if they missed half the agents.
  const Series* reached = metric.name == "workload.recent_latency_median"
                              ? samples.find("workload.recent_reliability")
                              : nullptr;
  // A score that a run has had goes missing only with its agents, or with all their links.
  const bool is_lasting_score = metric.in_summary && metric.better != Better::neither;
  for (std::size_t row = 0; row < values.size(); ++row) {
    const bool missed = reached != nullptr && !std::isnan((*reached)[row]);
    const bool lost = is_lasting_score && row > 0 && !std::isnan(values[row - 1]);
    if (std::isnan(values[row]) && (empty_is_infinite || missed || lost)) values[row] = HUGE_VAL;
  }
  return values;
}

/// What a run counts as past its end. Infinity stands for a value that cannot be told, too.
double value_past_end(const Series& values, const Metric& metric, StopReason reason,
                      std::string_view axis) {
  if (reason != StopReason::disconnected) {
    // A run that spends no more stays as it is, but nothing says how it would bear more removals.
    return axis == "removed" ? HUGE_VAL : values.back();
  }
  if (metric.when_split) return *metric.when_split;
  // In a network that has stopped, no wait ends.
  const bool is_wait = metric.unit == Unit::seconds && metric.needs == Needs::workload;
  return is_wait || std::isnan(values.back()) ? HUGE_VAL : values.back();
}

void add_run_on_grid(const Series& axis, const Series& curve, double past_end, const Series& grid,
                     std::vector<GridPoint>& points) {
  std::size_t row = 0;
  for (std::size_t point = 0; point < grid.size(); ++point) {
    const double x = grid[point];
    while (row + 1 < axis.size() && axis[row + 1] <= x) ++row;
    if (x < axis[row]) continue;
    const bool has_ended = x > axis.back();
    double value = has_ended ? past_end : curve[row];
    if (!has_ended && x > axis[row] && !std::isinf(value)) {
      value += (curve[row + 1] - value) * (x - axis[row]) / (axis[row + 1] - axis[row]);
    }
    if (std::isinf(value)) {
      points[point].lacks_a_run = true;
    } else if (!std::isnan(value)) {
      points[point].moments.add(value);
      points[point].ended += has_ended ? 1 : 0;
    }
  }
}

/// Leaves out the rows that are the same as both of their neighbours.
Rows without_flat_stretches(const Rows& rows, const Series& means, const Series& going) {
  const auto same = [&](std::size_t a, std::size_t b) {
    return going[a] == going[b] && (means[a] == means[b] || going[a] == 0);
  };
  Rows kept;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    // The second row is where the curve starts on a log axis.
    const bool inner = at > 1 && at + 1 < rows.size();
    if (inner && same(rows[at - 1], rows[at]) && same(rows[at], rows[at + 1])) continue;
    kept.push_back(rows[at]);
  }
  return kept;
}

MeanCurve thinned_mean(const CurveRequest& request, const Series& grid,
                       const std::vector<GridPoint>& points) {
  const bool counting = request.y == runs_curve;
  Series means;
  Series going;
  for (const GridPoint& point : points) {
    going.push_back(point.has_mean() ? static_cast<double>(point.moments.count() - point.ended)
                                     : 0);
    means.push_back(counting ? going.back() : point.has_mean() ? point.moments.mean() : no_value);
  }
  MeanCurve curve;
  if (std::ranges::count(going, 0) == std::ssize(going)) return curve;
  Rows rows = thin({&grid}, {&means}, request.cells);
  // The line turns thin after the last point at which all runs are going.
  const std::size_t last_full =
      std::is_sorted_until(going.begin(), going.end()) - going.begin() - 1;
  const auto place = std::lower_bound(rows.begin(), rows.end(), last_full);
  if (*place != last_full) rows.insert(place, last_full);
  rows = without_flat_stretches(rows, means, going);
  for (const std::size_t row : rows) {
    const GridPoint point = points[row].has_mean() ? points[row] : GridPoint();
    curve.half_width.push_back(counting ? no_value : point.moments.half_width());
    curve.count.push_back(static_cast<double>(point.moments.count()));
    curve.ended.push_back(static_cast<double>(point.ended));
  }
  curve.x = pick(grid, rows);
  curve.mean = pick(means, rows);
  return curve;
}

/// Another build's results may have a column that this one's catalogue lacks.
Metric metric_named(const std::string& name) {
  return catalogue_row(name).value_or(
      Metric(name, name, Unit::number, Censoring::uncensored, Better::neither, {}));
}

void add_count_interval(MeanCurve& curve, std::size_t runs) {
  const auto all = static_cast<double>(runs);
  for (const double going : curve.count) {
    const Estimate share = estimate_share(static_cast<std::size_t>(going), runs);
    curve.low.push_back(all * share.low.value_or(no_value));
    curve.high.push_back(all * share.high.value_or(no_value));
  }
}

std::map<std::string, Series> make_grids(const std::vector<std::filesystem::path>& runs,
                                         const std::vector<CurveRequest>& requests) {
  std::map<std::string, GridMaker> makers;
  for (const std::filesystem::path& run : runs) {
    const Samples samples(run);
    std::map<std::string, std::vector<const Series*>> drawn;
    for (const CurveRequest& request : requests) {
      std::vector<const Series*>& curves = drawn[request.x];
      if (const Series* curve = samples.find(request.y)) curves.push_back(curve);
    }
    for (const auto& [x, curves] : drawn) makers[x].add(samples.at(x), curves, runs.size());
  }
  std::map<std::string, Series> grids;
  for (const CurveRequest& request : requests) {
    if (!grids.contains(request.x)) grids[request.x] = makers[request.x].grid();
  }
  return grids;
}

}  // namespace

MeanCurves mean_curves(const std::vector<std::filesystem::path>& runs,
                       const std::vector<CurveRequest>& requests) {
  const std::map<std::string, Series> grids = make_grids(runs, requests);
  std::vector<std::vector<GridPoint>> points;
  std::vector<Metric> metrics;
  for (const CurveRequest& request : requests) {
    points.emplace_back(grids.at(request.x).size());
    metrics.push_back(metric_named(request.y));
  }

  MeanCurves result;
  for (const std::filesystem::path& run : runs) {
    const Samples samples(run);
    const StopReason reason = read_stop_reason(run / result_file::summary);
    result.period_seconds = std::max(result.period_seconds, samples.period());
    for (std::size_t index = 0; index < requests.size() && samples.rows() > 0; ++index) {
      const CurveRequest& request = requests[index];
      const Series& axis = samples.at(request.x);
      const Series& grid = grids.at(request.x);
      if (request.y == runs_curve) {
        count_run_on_grid(axis, reason, grid, points[index]);
        continue;
      }
      const Series values = values_of(samples, metrics[index]);
      const double past_end = value_past_end(values, metrics[index], reason, request.x);
      add_run_on_grid(axis, values, past_end, grid, points[index]);
    }
  }
  for (std::size_t index = 0; index < requests.size(); ++index) {
    const CurveRequest& request = requests[index];
    result.curves.push_back(thinned_mean(request, grids.at(request.x), points[index]));
    if (request.y == runs_curve && runs.size() > 1) {
      add_count_interval(result.curves.back(), runs.size());
    }
  }
  return result;
}

}  // namespace rewire::app::report
