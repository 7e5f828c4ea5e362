#include "sweep_budget.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "run/results/verdict.hpp"
#include "run/text/amounts.hpp"

namespace rewire::app::report {
namespace {

using Texts = std::vector<std::string>;

/// All settings share these. A curve's cell is about 80 bytes, an estimate 50 and a spectrum 4,000.
constexpr std::size_t listed_cells_budget = 12'000;
constexpr std::size_t other_cells_budget = 16'000;
constexpr std::size_t estimates_budget = 12'000;
constexpr std::size_t spectra_budget = 100;

constexpr std::size_t least_cells = 12;
constexpr std::size_t most_listed_cells = 200;
constexpr std::size_t most_other_cells = 50;

/// Adds the curves that a chart of `y` against `x` is drawn from, unless they are there.
void request_chart(const std::string& x, const std::string& y, std::vector<CurveRequest>& curves) {
  const std::string axis = x == "time" ? "round" : x;
  if (std::ranges::count(axis_names(), axis) == 0) return;
  Texts parts = y == "degrees" ? Texts{"min_degree", "max_degree"} : Texts{y};
  if (y == "degrees") parts.emplace_back("k");
  // It stands in for the honest agents' own in the settings without liars.
  if (y == "honest_lambda2") parts.emplace_back("lambda2");
  if (y == "lambda2" || y == "honest_lambda2" || y == "lambda2_margin")
    parts.emplace_back("lambda2_bound");
  for (const std::string& part : parts) {
    const auto same = [&](const CurveRequest& other) { return other.x == axis && other.y == part; };
    if (std::ranges::none_of(curves, same)) curves.push_back({axis, part});
  }
}

/// Adds the curves that no chart lists, those first that should stay when the page must be small.
void request_other_curves(const Texts& available, std::vector<CurveRequest>& curves) {
  const std::vector<Metric> metrics = catalogue();
  std::set<Needs> met;
  for (const Metric& metric : metrics) {
    if (std::ranges::count(available, metric.name) > 0) met.insert(metric.needs);
  }
  for (const Metric& metric : metrics) {
    if (metric.curve != Curve::main || metric.needs == Needs::nothing) continue;
    if (met.contains(metric.needs)) request_chart("round", metric.name, curves);
  }
  for (const std::string& x : axis_names()) {
    for (const Metric& metric : metrics) {
      if (metric.curve == Curve::main && metric.needs == Needs::nothing)
        request_chart(x, metric.name, curves);
    }
  }
  request_chart("round", runs_curve, curves);
  for (const Metric& metric : metrics) {
    const bool is_minor = metric.curve == Curve::minor && metric.needs != Needs::workload;
    if (is_minor || metric.curve == Curve::axis) request_chart("round", metric.name, curves);
  }
}

void plan_curves(const Manifest& manifest, const Texts& available, SweepBudget& budget) {
  std::vector<CurveRequest>& curves = budget.curves;
  for (const auto& [x, y] : manifest.listed_curves) request_chart(x, y, curves);
  request_chart("round", "lambda2", curves);
  if (manifest.has_liars) request_chart("round", "honest_lambda2", curves);
  const std::size_t listed = curves.size();
  request_other_curves(available, curves);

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
    if (std::ranges::count(available, name) > std::ranges::count(metrics, name)) {
      metrics.push_back(name);
    }
  };
  for (const std::string& name : manifest.listed_metrics) add(name);
  const std::size_t room = std::max(
      metrics.size() + 3, estimates_budget / std::max<std::size_t>(manifest.settings.size(), 1));
  for (const Metric& metric : headline_metrics(manifest.has_liars)) add(metric.name);
  add("lambda2");
  for (const std::string& name : available) add(name);
  if (metrics.size() <= room) return;
  budget.omissions.push_back(
      fmt::format("The page offers {} of the {} figures in settings.csv.", room, metrics.size()));
  metrics.resize(room);
  // The page tells from these whether a workload's metric may flatter.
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
