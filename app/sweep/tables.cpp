#include "tables.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "formats/text/csv.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/output_file.hpp"
#include "run/text/amounts.hpp"
#include "values.hpp"

namespace rewire::app::sweep {
namespace {

using Row = std::vector<std::string>;

constexpr std::size_t most_overview_lines = 40;

void append(Row& row, const Row& more) { row.insert(row.end(), more.begin(), more.end()); }

std::string optional_text(std::optional<double> number) {
  return number ? formats::number_text(*number) : "";
}

Row setting_header(const Plan& plan) {
  Row row = {"setting"};
  for (const SweptKey& key : plan.keys) row.push_back(key.name);
  return row;
}

Row setting_cells(const Plan& plan, std::size_t index) {
  Row row = {std::to_string(index + 1)};
  for (const Value& value : plan.settings[index].values) row.push_back(cell_text(value));
  return row;
}

Row statistics_cells(const Metric& metric, const Observations& seen) {
  Row row;
  const auto add_estimate = [&](const Estimate& estimate) {
    append(row, {optional_text(estimate.value), optional_text(estimate.low),
                 seen.is_lower_limit ? "" : optional_text(estimate.high)});
  };
  for (const std::size_t count :
       {seen.values.size(), seen.censored.size(), seen.undefined, seen.unfinished}) {
    row.push_back(std::to_string(count));
  }
  add_estimate(metric.unit == Unit::flag
                   ? estimate_share(std::ranges::count(seen.values, 1.0), seen.values.size())
                   : estimate_mean(seen.values));
  row.push_back(optional_text(standard_deviation(seen.values)));
  add_estimate(estimate_median(seen.values, seen.censored));
  const auto [least, most] = std::ranges::minmax_element(seen.values);
  append(row, seen.values.empty() ? Row{"", ""} : Row{optional_text(*least), optional_text(*most)});
  return row;
}

std::string rounded_text(double number, int digits) {
  if (std::abs(number) >= std::pow(10, digits)) return fmt::format("{:.0f}", number);
  return fmt::format("{:.{}g}", number, digits);
}

std::string overview_cell(const Metric& metric, const Observations& seen) {
  const std::size_t count = seen.values.size() + seen.censored.size();
  if (count == 0) return "-";
  if (metric.unit == Unit::flag)
    return fmt::format("{}/{}", std::ranges::count(seen.values, 1.0), count);
  if (!seen.censored.empty()) {
    const auto median = estimate_median(seen.values, seen.censored).value;
    return (median ? "median " + rounded_text(*median, 4) + ", " : "") +
           fmt::format("{} censored", seen.censored.size());
  }
  const Estimate estimate = estimate_mean(seen.values);
  const double mean = estimate.value.value_or(0);
  return rounded_text(mean, 4) +
         (estimate.high ? " ± " + rounded_text(*estimate.high - mean, 2) : "");
}

/// True if so many broadcasts are open that the metrics of the ended ones may flatter. The page
/// marks a point at the same share.
bool has_many_open_broadcasts(const Results& results, const Setting& setting) {
  double open = 0;
  double ended = 0;
  for (const RunResult& run : results.of_setting(setting)) {
    open += results.value(run, "workload.broadcasts_open").value_or(0);
    ended += results.value(run, "workload.broadcasts").value_or(0);
  }
  return open > 0.05 * (open + ended);
}

/// What went wrong, then what the charts show or else the usual metrics, then what may flatter.
Row overview_columns(const Plan& plan, const Results& results) {
  Row names;
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  const auto in_some_setting = [&](auto holds) {
    return std::ranges::any_of(plan.settings, holds);
  };
  const bool has_goal = in_some_setting([](const Setting& each) { return each.goal != "never"; });
  if (has_goal) add("reached");
  add("split");
  if (in_some_setting(
          [&](const Setting& each) { return results.has_any(each, "time_partitioned"); })) {
    add("time_partitioned");
  }
  const std::size_t fixed = names.size();
  for (const Chart& chart : plan.charts) {
    const Row shown = chart.metrics();
    if (!shown.empty() && results.has_column(shown[0]) && names.size() < fixed + 3) add(shown[0]);
  }
  if (names.size() == fixed) {
    for (const Metric& metric : catalogue_by(&Metric::sweep)) {
      const bool is_there = metric.sweep != Metric::by_name || results.has_column(metric.name);
      // Without a goal the rounds are only what the scenario set.
      if (metric.in_overview && is_there && (has_goal || metric.name != "rounds")) add(metric.name);
    }
  }
  if (results.has_column("workload.validity")) add("workload.validity");
  for (const Setting& setting : plan.settings) {
    if (has_many_open_broadcasts(results, setting)) add("workload.broadcasts_open");
  }
  return names;
}

std::string aligned_text(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const auto starts_letter = [](unsigned char byte) { return (byte & 0xC0) != 0x80; };
      const std::size_t letters =
          std::count_if(row[column].begin(), row[column].end(), starts_letter);
      widths[column] = std::max(widths[column], letters);
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t column = 0; column + 1 < row.size(); ++column) {
      text += fmt::format("{:{}}  ", row[column], widths[column]);
    }
    text += row.back() + "\n";
  }
  return text;
}

}  // namespace

void write_runs_table(const std::filesystem::path& path, const Plan& plan, const Results& results) {
  const std::vector<Metric> metrics = results.columns();
  Row header = setting_header(plan);
  append(header, {"seed", "status", "stop_reason"});
  for (const Metric& metric : metrics) header.push_back(metric.name);
  append(header, {"busiest_agent", "fingerprint", "folder"});
  formats::OutputFile file(path);
  file.write(formats::csv_row(header));
  for (std::size_t index = 0; index < plan.settings.size(); ++index) {
    for (const RunResult& run : results.of_setting(plan.settings[index])) {
      Row row = setting_cells(plan, index);
      append(row, {std::to_string(run.id.seed), status_name(run.status), run.stop_reason});
      for (const Metric& metric : metrics)
        row.push_back(optional_text(results.value(run, metric.name)));
      append(row, {run.busiest_agent, run.fingerprint, run_path(run.id).string()});
      file.write(formats::csv_row(row));
    }
  }
  file.close();
}

void write_settings_table(const std::filesystem::path& path, const Plan& plan,
                          const Results& results) {
  const std::vector<Metric> metrics = results.columns();
  Row header = setting_header(plan);
  append(header, {"figure", "runs", "n", "censored", "undefined", "unfinished", "mean", "mean_low",
                  "mean_high", "sd", "median", "median_low", "median_high", "min", "max"});
  formats::OutputFile file(path);
  file.write(formats::csv_row(header));
  for (std::size_t index = 0; index < plan.settings.size(); ++index) {
    for (const Metric& metric : metrics) {
      Row row = setting_cells(plan, index);
      append(row, {metric.name, std::to_string(plan.seeds.size())});
      append(row, statistics_cells(metric, results.observe(plan.settings[index], metric)));
      file.write(formats::csv_row(row));
    }
  }
  file.close();
}

std::string overview(const Plan& plan, const Results& results) {
  const Row names = overview_columns(plan, results);
  const auto crossed_keys = [&](const Row& cells) {
    Row row;
    for (std::size_t key = 0; key < plan.keys.size(); ++key) {
      if (!plan.keys[key].of_case) row.push_back(cells[key + 1]);
    }
    return row;
  };
  std::vector<Row> rows = {crossed_keys(setting_header(plan))};
  rows.back().emplace_back("done");
  append(rows.back(), names);
  const std::size_t shown = std::min(plan.settings.size(), most_overview_lines);
  for (std::size_t index = 0; index < shown; ++index) {
    const Setting& setting = plan.settings[index];
    Row& row = rows.emplace_back(crossed_keys(setting_cells(plan, index)));
    const std::size_t done =
        std::ranges::count(results.of_setting(setting), Status::done, &RunResult::status);
    row.push_back(fmt::format("{}/{}", done, plan.seeds.size()));
    for (const std::string& name : names) {
      const Metric metric = catalogue_row(name).value();
      const Observations seen = results.observe(setting, metric);
      row.push_back((seen.is_lower_limit ? "at least " : "") + overview_cell(metric, seen));
    }
  }
  std::string text = aligned_text(rows);
  if (shown < plan.settings.size()) {
    text += "and " + counted(plan.settings.size() - shown, "more setting") + "\n";
  }
  if (text.find("±") != std::string::npos) text += "± is the 95% interval of the mean.\n";
  return text;
}

}  // namespace rewire::app::sweep
