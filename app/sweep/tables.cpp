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
constexpr std::string_view cut_short_mark = "†";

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
  const std::vector<double> averaged = seen.has_mean ? seen.values : std::vector<double>();
  add_estimate(metric.unit == Unit::flag
                   ? estimate_share(std::ranges::count(averaged, 1.0), averaged.size())
                   : estimate_mean(averaged));
  row.push_back(optional_text(standard_deviation(averaged)));
  add_estimate(estimate_median(seen.values, seen.censored));
  const auto [least, most] = std::ranges::minmax_element(seen.values);
  append(row, seen.values.empty() ? Row{"", ""} : Row{optional_text(*least), optional_text(*most)});
  row.push_back(std::to_string(seen.cut_short));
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
  const std::string at_least = seen.is_lower_limit ? "at least " : "";
  if (!seen.censored.empty()) {
    const auto median = estimate_median(seen.values, seen.censored).value;
    return (median ? "median " + at_least + rounded_text(*median, 4) + ", " : "") +
           fmt::format("{} censored", seen.censored.size());
  }
  if (!seen.has_mean) return fmt::format("{} without a value", seen.undefined);
  const Estimate estimate = estimate_mean(seen.values);
  const double mean = estimate.value.value_or(0);
  return at_least + rounded_text(mean, 4) +
         (estimate.high ? " ± " + rounded_text(*estimate.high - mean, 2) : "") +
         (seen.undefined > 0 ? " in " + counted(count, "run") : "");
}

/// True if so many broadcasts are open that the metrics of the ended ones may flatter.
bool has_many_open_broadcasts(const Results& results, const Setting& setting) {
  double open = 0;
  double ended = 0;
  for (const RunResult& run : results.of_setting(setting)) {
    open += results.value(run, "workload.broadcasts_open").value_or(0);
    ended += results.value(run, "workload.broadcasts").value_or(0);
  }
  return open > most_open_unremarked * (open + ended);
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
  const auto stops_at_split = [](const Setting& each) { return each.goal == "disconnected"; };
  // Where the run stops at a split, `reached` would only repeat `split`, and look like success.
  if (in_some_setting(
          [&](const Setting& each) { return each.goal != "never" && !stops_at_split(each); })) {
    add("reached");
  }
  add("split");
  const auto occurs = [&](std::string_view name) {
    return in_some_setting([&](const Setting& each) { return results.has_any(each, name); });
  };
  if (occurs("time_partitioned")) add("time_partitioned");
  if (in_some_setting(stops_at_split) && occurs("time_below_bound")) add("time_below_bound");
  const std::vector<Metric> headlines = headline_metrics(occurs("liars"));
  for (const Metric& metric : headlines) {
    if (metric.needs == Needs::liars) add(metric.name);
  }
  const std::size_t fixed = names.size();
  for (const Chart& chart : plan.charts) {
    const Row shown = chart.metrics();
    if (!shown.empty() && results.has_column(shown[0]) && names.size() < fixed + 3) add(shown[0]);
  }
  if (names.size() == fixed) {
    for (const Metric& metric : headlines) {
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
    text += row.back();
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

/// Without liars all agents are honest, so the setting still has a number to be compared by.
Metric shown_metric(const std::string& name, const Setting& setting, const Results& results) {
  const bool all_honest = name == "honest_lambda2" && !results.has_any(setting, "liars");
  return catalogue_row(all_honest ? "lambda2" : name).value();
}

std::string footnotes(const std::string& table, const Row& names) {
  const auto has_column = [&](std::string_view name) {
    return std::ranges::count(names, name) > 0;
  };
  std::string text;
  if (table.find("±") != std::string::npos) text += "± is the 95% interval of the mean.\n";
  if (table.find(cut_short_mark) != std::string::npos)
    text +=
        fmt::format("{} counts some runs only until they stopped at a split.\n", cut_short_mark);
  if (has_column("robustness")) text += "robustness is certified for a still graph only.\n";
  for (const std::string& name : names) {
    if (has_column("honest_lambda2") && catalogue_row(name).value().counts_liars)
      text += name + " counts the liars as agents.\n";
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
  append(header,
         {"figure", "runs", "n", "censored", "undefined", "unfinished", "mean", "mean_low",
          "mean_high", "sd", "median", "median_low", "median_high", "min", "max", "cut_short"});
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
  TroubleTally troubles;
  for (const Setting& setting : plan.settings) troubles.add(results.troubles(setting));
  std::string text;
  for (const std::string& sentence : troubles.sentences()) text += "! " + sentence + "\n";
  rows.back().emplace_back(text.empty() ? "" : "concerns");
  const std::size_t shown = std::min(plan.settings.size(), most_overview_lines);
  for (std::size_t index = 0; index < shown; ++index) {
    const Setting& setting = plan.settings[index];
    Row& row = rows.emplace_back(crossed_keys(setting_cells(plan, index)));
    const std::size_t done =
        std::ranges::count(results.of_setting(setting), Status::done, &RunResult::status);
    row.push_back(fmt::format("{}/{}", done, plan.seeds.size()));
    for (const std::string& name : names) {
      const Metric metric = shown_metric(name, setting, results);
      const Observations seen = results.observe(setting, metric);
      row.push_back(overview_cell(metric, seen).append(seen.cut_short > 0 ? cut_short_mark : ""));
    }
    row.push_back(results.troubles(setting).cell());
  }
  text += aligned_text(rows);
  if (shown < plan.settings.size()) {
    text += "and " + counted(plan.settings.size() - shown, "more setting") + "\n";
  }
  return text + footnotes(text, names);
}

}  // namespace rewire::app::sweep
