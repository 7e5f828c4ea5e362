#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "formats/text/csv.hpp"
#include "json_files.hpp"
#include "mean_curves.hpp"
#include "page_data.hpp"
#include "run/results/result_folder.hpp"
#include "run/results/verdict.hpp"
#include "run/scenario/names.hpp"
#include "sweep_budget.hpp"

namespace rewire::app::report {
namespace {

using Path = std::filesystem::path;

/// The runs of one setting that are done.
struct SettingRuns {
  std::vector<Path> folders;
  TroubleTally troubles;
  std::size_t stopped_at_split = 0;
  bool has_liars = false;
  /// True if `observe.bound` took the place of the paper's bound.
  bool has_own_bound = false;

  void add(const Path& folder, const Metrics& summary) {
    const auto value = [&](const char* name) {
      return summary.contains(name) ? summary.at(name).value_or(0) : 0;
    };
    folders.push_back(folder);
    troubles.add(concerns_of(summary));
    has_liars |= value("liars") > 0;
    has_own_bound |= is_own_bound(value("lambda2_bound"), value("k"));
  }
};

struct SweepRuns {
  std::vector<SettingRuns> done;
  /// How many runs have each status, had a goal, and reached it.
  std::map<std::string, std::size_t> counts;
};

/// A split ends a run, but is nothing that it strives for.
bool has_goal(const Manifest& manifest, std::size_t setting) {
  if (setting >= manifest.goals.size()) return false;
  const std::string& goal = manifest.goals[setting];
  return goal != name_of(agents::Goal::never, stop_goals) &&
         goal != name_of(agents::Goal::disconnected, stop_goals);
}

/// Gives the index of the row's setting, counted from 0.
std::size_t setting_of_row(const formats::CsvReader& table, const Path& path,
                           std::size_t settings) {
  const std::size_t column = table.column("setting");
  const double number = table.number(column).value_or(0);
  if (number >= 1 && number <= static_cast<double>(settings)) {
    return static_cast<std::size_t>(number) - 1;
  }
  throw InputError({path.string()}, "sweep.json has no setting \"" + table.row()[column] + "\"");
}

SweepRuns read_runs_table(const Path& folder, const Manifest& manifest) {
  const std::size_t settings = manifest.settings.size();
  SweepRuns runs{std::vector<SettingRuns>(settings), {}};
  const Path path = folder / "runs.csv";
  formats::CsvReader table(path);
  // The swept keys stand before the status, and one such as workload.malicious has a metric's name.
  std::vector<std::size_t> metric_columns;
  for (std::size_t column = table.column("status"); column < table.header().size(); ++column) {
    if (catalogue_row(table.header()[column])) metric_columns.push_back(column);
  }
  for (Metrics summary; table.next();) {
    const auto cell = [&table](std::string_view name) { return table.row()[table.column(name)]; };
    ++runs.counts[cell("status")];
    if (cell("status") != "done") continue;
    for (const std::size_t column : metric_columns)
      summary[table.header()[column]] = table.number(column);
    const std::size_t index = setting_of_row(table, path, settings);
    runs.done[index].add(folder / cell("folder"), summary);
    if (manifest.goals[index] == name_of(agents::Goal::disconnected, stop_goals))
      runs.done[index].stopped_at_split += cell("reached") == "1" ? 1 : 0;
    if (!has_goal(manifest, index)) continue;
    ++runs.counts["with_goal"];
    runs.counts["reached"] += cell("reached") == "1" ? 1 : 0;
  }
  return runs;
}

/// The metrics that some run has, or would have had if it had gone on.
std::vector<std::string> measured_metrics(const Path& path) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  formats::CsvReader table(path);
  const std::size_t name = table.column("figure");
  const std::size_t values = table.column("n");
  const std::size_t censored = table.column("censored");
  while (table.next()) {
    if (table.number(values) == 0 && table.number(censored) == 0) continue;
    if (seen.insert(table.row()[name]).second) names.push_back(table.row()[name]);
  }
  return names;
}

/// The cells that page/estimates.js reads by place, or only the value if there is just one run.
Json estimate_data(const formats::CsvReader& table) {
  Series cells;
  for (const char* name :
       {"n", "censored", "mean", "mean_low", "mean_high", "median", "median_low", "median_high"}) {
    cells.push_back(table.number(table.column(name)).value_or(no_value));
  }
  // The tables of earlier versions have a mean of the runs that were not censored.
  if (cells[1] > 0) std::fill_n(cells.begin() + 2, 3, no_value);
  if (cells[0] == 1 && !std::isnan(cells[2]) && cells[1] == 0 && std::isnan(cells[3]))
    return formats::rounded(cells[2]);
  while (!cells.empty() && std::isnan(cells.back())) cells.pop_back();
  return formats::rounded(cells);
}

/// The result is indexed by setting, and then in the order of `metrics`.
std::vector<std::vector<Json>> read_estimates(const Path& path, std::size_t settings,
                                              const std::vector<std::string>& metrics) {
  std::vector estimates(settings, std::vector<Json>(metrics.size()));
  formats::CsvReader table(path);
  const std::size_t name = table.column("figure");
  while (table.next()) {
    const auto metric = std::ranges::find(metrics, table.row()[name]);
    if (metric == metrics.end()) continue;
    estimates[setting_of_row(table, path, settings)][metric - metrics.begin()] =
        estimate_data(table);
  }
  return estimates;
}

/// Gives a single number in place of a list if all values are the same.
Json column_or_constant(const Series& values) {
  const auto differs = [&values](double value) {
    return value != values.front() && !(std::isnan(value) && std::isnan(values.front()));
  };
  return std::ranges::any_of(values, differs) ? formats::rounded(values)
                                              : formats::rounded(values.front());
}

/// The object's keys are the x axes, and within each the curves.
Json curves_data(const std::vector<CurveRequest>& requests, const std::vector<MeanCurve>& curves) {
  std::vector<Json::Member> axes;
  for (const std::string& x : axis_names()) {
    std::vector<Json::Member> members;
    for (std::size_t index = 0; index < requests.size(); ++index) {
      const MeanCurve& curve = curves[index];
      if (requests[index].x != x || curve.x.empty()) continue;
      std::vector<Json::Member> columns = {{"x", formats::rounded(curve.x)},
                                           {"y", column_or_constant(curve.mean)},
                                           {"half", column_or_constant(curve.half_width)},
                                           {"n", column_or_constant(curve.count)}};
      if (std::ranges::max(curve.ended) > 0)
        columns.emplace_back("ended", column_or_constant(curve.ended));
      if (!curve.low.empty()) {
        columns.emplace_back("low", column_or_constant(curve.low));
        columns.emplace_back("high", column_or_constant(curve.high));
      }
      members.emplace_back(requests[index].y, Json::object(columns));
    }
    if (!members.empty()) axes.emplace_back(x, Json::object(members));
  }
  return Json::object(axes);
}

std::vector<Json::Member> sweep_members(const Manifest& manifest, const SweepBudget& budget,
                                        const std::vector<SettingRuns>& done,
                                        const std::vector<std::vector<Json>>& estimates) {
  std::vector<Json> settings;
  TroubleTally troubles;
  for (std::size_t index = 0; index < done.size(); ++index) {
    const SettingRuns& runs = done[index];
    troubles.add(runs.troubles);
    std::vector<Json::Member> members = {{"values", Json::array(manifest.settings[index])},
                                         {"runs", runs.folders.size()},
                                         {"estimates", Json::array(estimates[index])},
                                         {"concerns", runs.troubles.cell()}};
    if (runs.stopped_at_split > 0) members.emplace_back("stopped_at_split", runs.stopped_at_split);
    if (has_goal(manifest, index)) members.emplace_back("has_goal", true);
    if (runs.has_liars) members.emplace_back("has_liars", true);
    if (runs.has_own_bound) members.emplace_back("has_own_bound", true);
    if (index < budget.settings_with_curves) {
      const MeanCurves means = mean_curves(runs.folders, budget.curves);
      members.emplace_back("period", formats::rounded(means.period_seconds));
      members.emplace_back("curves", curves_data(budget.curves, means.curves));
    }
    if (index < budget.settings_with_spectrum) {
      members.emplace_back("spectrum", spectrum_data(runs.folders));
    }
    settings.push_back(Json::object(members));
  }
  std::vector<Metric> described;
  for (const std::string& name : budget.metrics) {
    if (auto metric = catalogue_row(name)) described.push_back(std::move(*metric));
  }
  return {{"name", manifest.name},
          {"seeds", manifest.seeds},
          {"keys", manifest.keys},
          {"figures", manifest.charts},
          {"metrics", Json::array(budget.metrics)},
          {"metric_info", metrics_data(described)},
          {"omissions", Json::array(budget.omissions)},
          {"troubles", Json::array(troubles.sentences())},
          {"settings", Json::array(settings)}};
}

}  // namespace

Json sweep_data(const Path& folder, const std::optional<std::string>& name) {
  Manifest manifest = read_manifest(folder / "sweep.json");
  manifest.name = name.value_or(manifest.name);
  const std::size_t settings = manifest.settings.size();
  SweepRuns runs = read_runs_table(folder, manifest);
  manifest.has_liars = std::ranges::any_of(runs.done, &SettingRuns::has_liars);
  const Path table = folder / "settings.csv";
  const SweepBudget budget = plan_sweep_page(manifest, measured_metrics(table));
  std::vector<Json::Member> members =
      sweep_members(manifest, budget, runs.done, read_estimates(table, settings, budget.metrics));
  std::vector<Json::Member> counts;
  for (const char* count : {"done", "failed", "timeout", "missing", "with_goal", "reached"}) {
    counts.emplace_back(count, runs.counts[count]);
  }
  members.emplace_back("counts", Json::object(counts));
  return Json::object(members);
}

Json run_as_sweep_data(const Path& folder, const std::string& name) {
  const Json summary = read_summary(folder / result_file::summary);
  Manifest manifest;
  manifest.name = name;
  manifest.seeds = 1;
  manifest.settings.resize(1);
  const Metrics metrics = read_summary_metrics(folder / result_file::summary);
  SettingRuns run;
  run.add(folder, metrics);
  manifest.has_liars = run.has_liars;
  std::vector<Json::Member> members = sweep_members(manifest, plan_sweep_page(manifest, {}), {run},
                                                    std::vector<std::vector<Json>>(1));
  members.emplace_back("summary", summary);
  members.emplace_back("concerns", concerns_data(metrics));
  return Json::object(members);
}

}  // namespace rewire::app::report
