#include "samples.hpp"

#include <algorithm>
#include <cmath>

#include "formats/text/csv.hpp"
#include "run/results/catalogue.hpp"
#include "run/results/result_folder.hpp"

namespace rewire::app::report {
namespace {

std::vector<Column> read_sample_columns(const std::filesystem::path& path) {
  static const std::vector<Metric> sampled = catalogue_by(&Metric::samples);
  formats::CsvReader file(path);
  // The charts of λ2 and of the degrees cannot do without these.
  for (const char* name : {"nodes", "min_degree", "max_degree", "lambda2", "lambda2_bound"}) {
    file.column(name);
  }
  std::vector<Column> columns;
  for (const std::string& name : file.header()) columns.push_back({name, {}});
  while (file.next()) {
    for (std::size_t index = 0; index < columns.size(); ++index) {
      columns[index].values.push_back(file.number(index).value_or(no_value));
    }
  }
  for (const Metric& metric : sampled) {
    if (!metric.is_axis()) continue;
    const std::string& name = metric.name;
    const Series& values = columns[file.column(name)].values;
    for (std::size_t row = 0; row < values.size(); ++row) {
      if (values[row] >= (row > 0 ? values[row - 1] : 0)) continue;
      throw InputError({path.string(), row + 2}, name + " is empty, or less than in the row above");
    }
  }
  return columns;
}

/// A sample follows the events of its moment, except the first.
Series removed_so_far(const std::filesystem::path& events_path, const Series& times) {
  formats::CsvReader events(events_path);
  const std::size_t time = events.column("time");
  const std::size_t kind = events.column("kind");
  const std::size_t count = events.column("count");
  Series removed(times.size());
  while (events.next() && !times.empty()) {
    const std::string& what = events.row()[kind];
    if (what != "attack" && what != "crash" && what != "leave") continue;
    const auto seen =
        std::lower_bound(times.begin() + 1, times.end(), events.number(time).value_or(0));
    if (seen != times.end()) removed[seen - times.begin()] += events.number(count).value_or(0);
  }
  for (std::size_t row = 1; row < removed.size(); ++row) removed[row] += removed[row - 1];
  return removed;
}

/// Each row of workload.csv but the first has the time of a sample.
void add_workload_columns(const std::filesystem::path& path, const Series& times,
                          std::vector<Column>& columns) {
  formats::CsvReader file(path);
  const std::size_t time = file.column("time");
  std::vector<std::size_t> sources;
  const std::size_t first = columns.size();
  for (const std::string& name : file.header()) {
    if (name == "round" || name == "time" || name == "duration") continue;
    sources.push_back(file.column(name));
    columns.push_back({"workload." + name, Series(times.size(), no_value)});
  }
  while (file.next()) {
    const auto [from, to] =
        std::equal_range(times.begin(), times.end(), file.number(time).value_or(-1));
    for (std::size_t index = 0; index < sources.size(); ++index) {
      const auto cells = columns[first + index].values.begin();
      if (const auto value = file.number(sources[index])) {
        std::fill(cells + (from - times.begin()), cells + (to - times.begin()), *value);
      }
    }
  }
}

Series margins(const Series& lambda2, const Series& bound) {
  Series result(lambda2.size());
  for (std::size_t row = 0; row < result.size(); ++row) {
    result[row] = lambda2_margin(lambda2[row], bound[row]).value_or(no_value);
  }
  return result;
}

/// Before samples had k, the bound was always the paper's, which is (√(k − 1) − 1)².
Series degrees_of_bounds(Series bounds) {
  for (double& value : bounds) value = std::round(std::pow(std::sqrt(value) + 1, 2) + 1);
  return bounds;
}

}  // namespace

const std::vector<std::string>& axis_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> axes = {"round"};
    for (const Metric& metric : catalogue()) {
      if (metric.curve == Curve::axis) axes.push_back(metric.name);
    }
    return axes;
  }();
  return names;
}

Samples::Samples(const std::filesystem::path& run_folder)
    : columns_(read_sample_columns(run_folder / result_file::samples)) {
  if (find("removed") == nullptr) {
    columns_.push_back({"removed", removed_so_far(run_folder / result_file::events, at("time"))});
  }
  if (find("k") == nullptr) columns_.push_back({"k", degrees_of_bounds(at("lambda2_bound"))});
  columns_.push_back({"lambda2_margin", margins(at("lambda2"), at("lambda2_bound"))});
  if (const auto path = run_folder / result_file::workload; std::filesystem::exists(path)) {
    // The times are copied, since adding columns moves them.
    add_workload_columns(path, Series(at("time")), columns_);
  }
}

const Series* Samples::find(std::string_view name) const {
  for (const Column& column : columns_) {
    if (column.name == name) return &column.values;
  }
  return nullptr;
}

double Samples::period() const {
  const Series& rounds = at("round");
  return rounds.empty() || rounds.back() == 0 ? 0 : at("time").back() / rounds.back();
}

}  // namespace rewire::app::report
