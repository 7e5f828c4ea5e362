#include "tables.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "figures.hpp"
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

Row estimate_cells(const Estimate& estimate) {
  return {optional_text(estimate.value), optional_text(estimate.low), optional_text(estimate.high)};
}

/// Whether the figure is above 0 in some run of the setting.
bool has_any(const Results& results, const Setting& setting, const std::string& figure) {
  const std::vector<RunResult>& runs = results.of_setting(setting);
  return std::any_of(runs.begin(), runs.end(),
                     [&](const RunResult& run) { return results.figure(run, figure) > 0.0; });
}

/// An event that never recovered has entered it with the time that it waited.
bool is_lower_limit(const Results& results, const Setting& setting, const std::string& figure) {
  return (figure == "recovery_time_mean" || figure == "recovery_time_max") &&
         has_any(results, setting, "events_unrecovered");
}

Row statistics_cells(const Results& results, const Setting& setting, const std::string& figure) {
  const Observations seen = results.observe(setting, figure);
  const auto cells_of = [&](Estimate estimate) {
    if (is_lower_limit(results, setting, figure)) estimate.high.reset();
    return estimate_cells(estimate);
  };
  Row row;
  for (const std::size_t count :
       {seen.values.size(), seen.censored.size(), seen.undefined, seen.unfinished}) {
    row.push_back(std::to_string(count));
  }
  append(row, cells_of(mean_of_figure(figure, seen)));
  row.push_back(optional_text(standard_deviation(seen.values)));
  append(row, cells_of(estimate_median(seen.values, seen.censored)));
  const auto [least, most] = std::minmax_element(seen.values.begin(), seen.values.end());
  append(row, seen.values.empty() ? Row{"", ""}
                                  : Row{formats::number_text(*least), formats::number_text(*most)});
  return row;
}

std::string rounded_text(double number, int digits) {
  if (std::abs(number) >= std::pow(10, digits)) return fmt::format("{:.0f}", number);
  return fmt::format("{:.{}g}", number, digits);
}

std::string overview_cell(const std::string& figure, const Observations& seen) {
  const std::size_t count = seen.values.size() + seen.censored.size();
  if (count == 0) return "-";
  if (figure_kind(figure) == FigureKind::share) {
    return fmt::format("{}/{}", std::count(seen.values.begin(), seen.values.end(), 1.0), count);
  }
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

/// So many that the figures of the others may flatter. The page has the same share.
bool has_many_open_broadcasts(const Results& results, const Setting& setting) {
  double open = 0;
  double ended = 0;
  for (const RunResult& run : results.of_setting(setting)) {
    open += results.figure(run, "workload.broadcasts_open").value_or(0);
    ended += results.figure(run, "workload.broadcasts").value_or(0);
  }
  return open > 0.05 * (open + ended);
}

Row overview_figures(const Plan& plan, const Results& results) {
  const bool has_goal = std::any_of(plan.settings.begin(), plan.settings.end(),
                                    [](const Setting& setting) { return setting.goal != "never"; });
  Row figures = has_goal ? Row{"reached", "split"} : Row{"split"};
  const auto is_partitioned = [&](const Setting& setting) {
    return has_any(results, setting, "time_partitioned");
  };
  if (std::any_of(plan.settings.begin(), plan.settings.end(), is_partitioned)) {
    figures.emplace_back("time_partitioned");
  }
  const std::size_t shares = figures.size();
  for (const Chart& chart : plan.charts) {
    const bool shows_figure = chart.shows_figure() && results.has_column(chart.y);
    const bool is_new = std::count(figures.begin(), figures.end(), chart.y) == 0;
    if (shows_figure && is_new && figures.size() < shares + 3) figures.push_back(chart.y);
  }
  if (figures.size() == shares) {
    append(figures, has_goal ? Row{"rounds", "actions", "lambda2"} : Row{"actions", "lambda2"});
    for (const char* name : {"workload.reliability", "workload.error"}) {
      if (results.has_column(name)) figures.emplace_back(name);
    }
  }
  const auto add_once = [&](const std::string& name) {
    if (std::count(figures.begin(), figures.end(), name) == 0) figures.push_back(name);
  };
  if (results.has_column("workload.validity")) add_once("workload.validity");
  for (const Setting& setting : plan.settings) {
    if (has_many_open_broadcasts(results, setting)) add_once("workload.broadcasts_open");
  }
  return figures;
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
  const Row figures = results.columns();
  Row header = setting_header(plan);
  append(header, {"seed", "status", "stop_reason"});
  append(header, figures);
  append(header, {"busiest_agent", "fingerprint", "folder"});
  formats::OutputFile file(path);
  file.write(formats::csv_row(header));
  for (std::size_t index = 0; index < plan.settings.size(); ++index) {
    for (const RunResult& run : results.of_setting(plan.settings[index])) {
      Row row = setting_cells(plan, index);
      append(row, {std::to_string(run.id.seed), status_name(run.status), run.stop_reason});
      for (const std::string& name : figures)
        row.push_back(optional_text(results.figure(run, name)));
      append(row, {run.busiest_agent, run.fingerprint, run_path(run.id).string()});
      file.write(formats::csv_row(row));
    }
  }
  file.close();
}

void write_settings_table(const std::filesystem::path& path, const Plan& plan,
                          const Results& results) {
  const Row figures = results.columns();
  Row header = setting_header(plan);
  append(header, {"figure", "runs", "n", "censored", "undefined", "unfinished", "mean", "mean_low",
                  "mean_high", "sd", "median", "median_low", "median_high", "min", "max"});
  formats::OutputFile file(path);
  file.write(formats::csv_row(header));
  for (std::size_t index = 0; index < plan.settings.size(); ++index) {
    for (const std::string& name : figures) {
      Row row = setting_cells(plan, index);
      append(row, {name, std::to_string(plan.seeds.size())});
      append(row, statistics_cells(results, plan.settings[index], name));
      file.write(formats::csv_row(row));
    }
  }
  file.close();
}

std::string overview(const Plan& plan, const Results& results) {
  const Row figures = overview_figures(plan, results);
  const auto crossed_keys = [&](const Row& cells) {
    Row row;
    for (std::size_t key = 0; key < plan.keys.size(); ++key) {
      if (!plan.keys[key].of_case) row.push_back(cells[key + 1]);
    }
    return row;
  };
  std::vector<Row> rows = {crossed_keys(setting_header(plan))};
  rows.back().emplace_back("done");
  append(rows.back(), figures);
  const std::size_t shown = std::min(plan.settings.size(), most_overview_lines);
  for (std::size_t index = 0; index < shown; ++index) {
    const Setting& setting = plan.settings[index];
    Row& row = rows.emplace_back(crossed_keys(setting_cells(plan, index)));
    const std::size_t done = plan.seeds.size() - results.observe(setting, "rounds").unfinished;
    row.push_back(fmt::format("{}/{}", done, plan.seeds.size()));
    for (const std::string& name : figures) {
      const bool is_least = is_lower_limit(results, setting, name);
      row.push_back((is_least ? "at least " : "") +
                    overview_cell(name, results.observe(setting, name)));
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
