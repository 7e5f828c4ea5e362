#include "results.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "run/scenario/names.hpp"

namespace rewire::app::sweep {

bool RunResult::stopped_at_split() const {
  return stop_reason == name_of(agents::StopReason::disconnected, stop_reasons);
}

Results::Results(const Plan& plan, const std::filesystem::path& root) {
  for (const RunId& id : runs_of(plan)) runs_[id.setting].push_back(read_run(root, id));
}

RunResult Results::read_run(const std::filesystem::path& root, const RunId& id) {
  RunResult run;
  run.id = id;
  TroubleTally& troubles = troubles_[id.setting];
  nlohmann::ordered_json summary = finished_summary(root / run_path(id));
  if (summary.is_null()) {
    if (const auto failure = last_failure(root, id)) {
      run.status = failure->status;
      run.cause = failure->cause;
    }
    return run;
  }
  const auto text = [&](const char* key) { return summary[key].is_string() ? summary[key] : ""; };
  run.status = Status::done;
  run.stop_reason = text("stop_reason");
  run.fingerprint = text("fingerprint");
  run.busiest_agent = text("busiest_agent");
  summary["reached"] = summary.value("goal_reached", nlohmann::ordered_json());
  summary["split"] = !summary["first_disconnected_round"].is_null();
  const Metrics metrics = metrics_in(summary);
  troubles.add(concerns_of(metrics));
  for (const auto& [name, number] : metrics) {
    if (!has_column(name))
      columns_.emplace(name, Column{catalogue_row(name).value(), columns_.size()});
    run.values.resize(columns_.size());
    run.values[columns_.at(name).place] = number;
  }
  const nlohmann::ordered_json::json_pointer waits("/workload/censored");
  if (!summary.contains(waits)) return run;
  for (const auto& wait : summary[waits].items()) {
    run.censored["workload." + wait.key()] =
        wait.value().is_number() ? wait.value().get<double>() : HUGE_VAL;
  }
  return run;
}

std::vector<Metric> Results::columns() const {
  std::vector<Metric> metrics = catalogue_by(&Metric::sweep);
  std::erase_if(metrics, [](const Metric& metric) { return metric.sweep == Metric::by_name; });
  for (const auto& [name, column] : columns_) {
    if (column.metric.sweep == Metric::by_name) metrics.push_back(column.metric);
  }
  return metrics;
}

std::optional<double> Results::value(const RunResult& run, std::string_view name) const {
  const auto found = columns_.find(name);
  if (run.status != Status::done || found == columns_.end()) return std::nullopt;
  const auto& [metric, place] = found->second;
  if (place < run.values.size() && run.values[place]) return run.values[place];
  return metric.zero_if_absent ? std::optional(0.0) : std::nullopt;
}

bool Results::has_any(const Setting& setting, std::string_view name) const {
  return std::ranges::any_of(of_setting(setting),
                             [&](const RunResult& run) { return value(run, name) > 0.0; });
}

std::optional<double> Results::limit(const RunResult& run, const Metric& metric) const {
  // An earlier version's runs lack the metric altogether.
  if (!has_column(metric.name)) return std::nullopt;
  if (metric.needs == Needs::watch && !value(run, "time_below_bound")) return std::nullopt;
  if (metric.censoring == Censoring::awaited) {
    const auto own = run.censored.find(metric.name);
    const auto waited = own != run.censored.end() ? own->second : value(run, metric.limit);
    // Kaplan and Meier would credit a run that died with the luck of those that went on.
    return waited && run.stopped_at_split() ? HUGE_VAL : waited;
  }
  if (run.censored.contains(metric.name)) return run.censored.at(metric.name);
  if (metric.censoring != Censoring::infinite_if_split || value(run, "components") == 1.0) {
    return std::nullopt;
  }
  // Only a run that stayed connected shows that the setting measures the metric at all.
  const auto has_it = [&](const RunResult& other) { return value(other, metric.name).has_value(); };
  return std::ranges::any_of(runs_.at(run.id.setting), has_it) ? std::optional(HUGE_VAL)
                                                               : std::nullopt;
}

Observations Results::observe(const Setting& setting, const Metric& metric) const {
  const bool is_total = metric.censoring == Censoring::running_total;
  // A split is no goal that a run fails to reach: one that never split has run all its rounds.
  const bool may_miss_goal = setting.goal != name_of(agents::Goal::disconnected, stop_goals);
  const bool judges = metric.better != Better::neither;
  // These have no value in a run that has lost its agents, or all their links.
  const bool needs_agents = metric.needs == Needs::workload || metric.needs == Needs::liars;
  Observations seen;
  for (const RunResult& run : of_setting(setting)) {
    if (run.status != Status::done) {
      ++seen.unfinished;
      continue;
    }
    // Earlier versions left the lost rounds out of every metric that judges a run.
    const bool is_cut_short =
        run.stopped_at_split() && (metric.covers_split ? judges && !value(run, "edges_down")
                                                       : metric.is_cut_short_by_split());
    seen.cut_short += is_cut_short ? 1 : 0;
    if (const std::optional<double> number = value(run, metric.name)) {
      const bool is_open = is_total && may_miss_goal && value(run, "reached") == 0.0;
      (is_open ? seen.censored : seen.values).push_back(*number);
    } else if (const std::optional<double> exceeded = limit(run, metric)) {
      seen.censored.push_back(*exceeded);
    } else {
      ++seen.undefined;
      if (is_cut_short || (judges && needs_agents)) seen.has_mean = false;
    }
  }
  if (!seen.censored.empty()) seen.has_mean = false;
  seen.is_lower_limit =
      is_total ? seen.cut_short > 0
               : metric.censoring == Censoring::lower_limit && has_any(setting, metric.limit);
  return seen;
}

}  // namespace rewire::app::sweep
