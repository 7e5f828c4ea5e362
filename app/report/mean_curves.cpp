#include "mean_curves.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "json_files.hpp"
#include "moments.hpp"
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

void count_run_on_grid(const Series& axis, bool stopped, const Series& grid,
                       std::vector<Moments>& moments) {
  for (std::size_t point = 0; point < grid.size() && grid[point] <= axis.back(); ++point) {
    if (grid[point] < axis.front() || (stopped && grid[point] == axis.back())) continue;
    moments[point].add(0);
  }
}

void add_run_on_grid(const Series& axis, const Series& curve, const Series& grid,
                     std::vector<Moments>& moments) {
  std::size_t row = 0;
  for (std::size_t point = 0; point < grid.size() && grid[point] <= axis.back(); ++point) {
    const double x = grid[point];
    while (row + 1 < axis.size() && axis[row + 1] <= x) ++row;
    if (x < axis[row]) continue;
    double value = curve[row];
    if (x > axis[row]) {
      value += (curve[row + 1] - value) * (x - axis[row]) / (axis[row + 1] - axis[row]);
    }
    moments[point].add(value);
  }
}

/// Leaves out the rows that are the same as both of their neighbours.
Rows without_flat_stretches(const Rows& rows, const Series& means,
                            const std::vector<Moments>& moments) {
  const auto same = [&](std::size_t a, std::size_t b) {
    return means[a] == means[b] && moments[a].count() == moments[b].count();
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
                       const std::vector<Moments>& moments) {
  const bool counting = request.y == runs_curve;
  Series means;
  Series counts;
  for (const Moments& point : moments) {
    counts.push_back(static_cast<double>(point.count()));
    means.push_back(counting ? counts.back() : point.mean());
  }
  MeanCurve curve;
  if (std::ranges::count(counts, 0) == std::ssize(counts)) return curve;
  Rows rows = thin({&grid}, {&means}, request.cells);
  // The band ends at the last point that has all runs.
  const std::size_t last_full =
      std::is_sorted_until(counts.begin(), counts.end()) - counts.begin() - 1;
  const auto place = std::lower_bound(rows.begin(), rows.end(), last_full);
  if (*place != last_full) rows.insert(place, last_full);
  rows = without_flat_stretches(rows, means, moments);
  for (const std::size_t row : rows) {
    curve.half_width.push_back(counting ? no_value : moments[row].half_width());
  }
  curve.x = pick(grid, rows);
  curve.mean = pick(means, rows);
  curve.count = pick(counts, rows);
  return curve;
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
  std::vector<std::vector<Moments>> moments;
  moments.reserve(requests.size());
  for (const CurveRequest& request : requests) moments.emplace_back(grids.at(request.x).size());

  MeanCurves result;
  for (const std::filesystem::path& run : runs) {
    const Samples samples(run);
    result.period_seconds = std::max(result.period_seconds, samples.period());
    for (std::size_t index = 0; index < requests.size() && samples.rows() > 0; ++index) {
      const CurveRequest& request = requests[index];
      const Series& axis = samples.at(request.x);
      const Series& grid = grids.at(request.x);
      if (request.y == runs_curve) {
        count_run_on_grid(axis, met_stop_condition(run / result_file::summary), grid,
                          moments[index]);
      } else if (const Series* curve = samples.find(request.y)) {
        add_run_on_grid(axis, *curve, grid, moments[index]);
      }
    }
  }
  for (std::size_t index = 0; index < requests.size(); ++index) {
    const CurveRequest& request = requests[index];
    result.curves.push_back(thinned_mean(request, grids.at(request.x), moments[index]));
    if (request.y == runs_curve && runs.size() > 1) {
      add_count_interval(result.curves.back(), runs.size());
    }
  }
  return result;
}

}  // namespace rewire::app::report
