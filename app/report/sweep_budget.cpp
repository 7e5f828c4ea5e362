#include "sweep_budget.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "run/text/amounts.hpp"

namespace rewire::app::report {
namespace {

using Texts = std::vector<std::string>;

/// Over all settings. A cell of a curve is about 80 bytes, an estimate 50 and a spectrum 4,000.
constexpr std::size_t listed_cells_budget = 12'000;
constexpr std::size_t other_cells_budget = 16'000;
constexpr std::size_t estimates_budget = 12'000;
constexpr std::size_t spectra_budget = 100;

constexpr std::size_t least_cells = 12;
constexpr std::size_t most_listed_cells = 200;
constexpr std::size_t most_other_cells = 50;

const Texts main_curves = {"lambda2", "degrees", "nodes", "lambda2_margin"};
const Texts further_curves = {
    "actions",           "messages", "bytes",    "edges",     "mean_degree", "components",
    "largest_component", "removed",  runs_curve, "kirchhoff", "diameter",    "partitioned"};
/// By a figure: the curves that runs have if they have that.
const std::vector<std::pair<std::string, Texts>> optional_curves = {
    {"captured", {"captured", "honest_lambda2", "honest_components"}},
    {"workload.reliability", {"workload.recent_reliability", "workload.recent_latency_median"}},
    {"workload.error", {"workload.error"}}};
const Texts main_metrics = {
    "lambda2", "reached",  "rounds", "split",       "lambda2_margin",        "lambda2_min",
    "actions", "messages", "bytes",  "bound_round", "removed_at_first_split"};

/// Adds the curves that a chart of `y` against `x` is drawn from, unless they are there.
void request_chart(const std::string& x, const std::string& y, std::vector<CurveRequest>& curves) {
  const std::string axis = x == "time" ? "round" : x;
  if (!std::count(axis_names.begin(), axis_names.end(), axis)) return;
  Texts parts = y == "degrees" ? Texts{"min_degree", "max_degree"} : Texts{y};
  // The bound also gives the target degree.
  if (y == "degrees" || y == "lambda2" || y == "lambda2_margin")
    parts.emplace_back("lambda2_bound");
  for (const std::string& part : parts) {
    const auto same = [&](const CurveRequest& other) { return other.x == axis && other.y == part; };
    if (std::none_of(curves.begin(), curves.end(), same)) curves.push_back({axis, part});
  }
}

void plan_curves(const Manifest& manifest, const Texts& metrics, SweepBudget& budget) {
  std::vector<CurveRequest>& curves = budget.curves;
  for (const ListedFigure& figure : manifest.figures) {
    if (figure.is_curves) request_chart(figure.x, figure.y, curves);
  }
  request_chart("round", "lambda2", curves);
  const std::size_t listed = curves.size();
  for (const auto& [figure, names] : optional_curves) {
    if (std::count(metrics.begin(), metrics.end(), figure) == 0) continue;
    for (const std::string& y : names) request_chart("round", y, curves);
  }
  for (const std::string& x : axis_names) {
    for (const std::string& y : main_curves) request_chart(x, y, curves);
  }
  for (const std::string& y : further_curves) request_chart("round", y, curves);

  const std::size_t settings = std::max<std::size_t>(manifest.settings.size(), 1);
  const std::size_t others =
      std::min(curves.size() - listed, other_cells_budget / least_cells / settings);
  if (listed + others < curves.size()) {
    budget.omissions.emplace_back("With so many settings, the page offers only the main curves.");
  }
  curves.resize(listed + others);
  for (std::size_t index = 0; index < curves.size(); ++index) {
    curves[index].cells =
        index < listed
            ? std::clamp(listed_cells_budget / listed / settings, least_cells, most_listed_cells)
            : std::min(other_cells_budget / others / settings, most_other_cells);
  }
  budget.settings_with_curves = listed_cells_budget / listed / least_cells;
}

void plan_metrics(const Manifest& manifest, const Texts& available, SweepBudget& budget) {
  Texts& metrics = budget.metrics;
  const auto add = [&](const std::string& name) {
    if (std::count(available.begin(), available.end(), name) >
        std::count(metrics.begin(), metrics.end(), name)) {
      metrics.push_back(name);
    }
  };
  for (const ListedFigure& figure : manifest.figures) {
    if (!figure.is_curves) add(figure.y);
  }
  const std::size_t room = std::max(
      metrics.size() + 3, estimates_budget / std::max<std::size_t>(manifest.settings.size(), 1));
  for (const std::string& name : main_metrics) add(name);
  for (const std::string& name : available) add(name);
  if (metrics.size() <= room) return;
  budget.omissions.push_back(
      fmt::format("The page offers {} of the {} figures in settings.csv.", room, metrics.size()));
  metrics.resize(room);
  // The page marks the workloads' figures by these.
  for (const char* name :
       {"workload.broadcasts", "workload.broadcasts_open", "workload.validity"}) {
    add(name);
  }
}

}  // namespace

SweepBudget plan_sweep_page(const Manifest& manifest, const Texts& metrics) {
  SweepBudget budget;
  plan_curves(manifest, metrics, budget);
  plan_metrics(manifest, metrics, budget);
  budget.settings_with_spectrum = spectra_budget;
  const auto note_limit = [&](std::size_t limit, std::string_view what) {
    if (manifest.settings.size() <= limit) return;
    budget.omissions.push_back(
        fmt::format("Only the first {} settings have their {} here.", grouped(limit), what));
  };
  note_limit(budget.settings_with_curves, "curves");
  note_limit(budget.settings_with_spectrum, "spectra");
  return budget;
}

}  // namespace rewire::app::report
