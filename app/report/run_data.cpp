#include <algorithm>
#include <numeric>

#include "json_files.hpp"
#include "page_data.hpp"
#include "run/results/result_folder.hpp"
#include "run/results/verdict.hpp"
#include "samples.hpp"
#include "thinning.hpp"

namespace rewire::app::report {
namespace {

namespace fs = std::filesystem;

/// A run with more samples than this is thinned.
constexpr std::size_t max_page_samples = 5000;
constexpr std::size_t most_sample_cells = 1024;

Rows rows_to_show(const Samples& samples) {
  Rows rows(samples.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::vector<const Series*> axes;
  std::vector<const Series*> curves;
  axes.reserve(axis_names().size());
  for (const std::string& name : axis_names()) axes.push_back(&samples.at(name));
  for (const Column& column : samples.columns()) {
    if (!std::ranges::count(axes, &column.values)) curves.push_back(&column.values);
  }
  for (std::size_t cells = most_sample_cells; rows.size() > max_page_samples; cells /= 2) {
    rows = thin(axes, curves, cells);
  }
  return rows;
}

Json samples_data(const Samples& samples) {
  const Rows rows = rows_to_show(samples);
  std::vector<Json::Member> columns;
  for (const Column& column : samples.columns()) {
    const Series values = pick(column.values, rows);
    const bool is_moment = column.name == "round" || column.name == "time";
    columns.emplace_back(column.name, is_moment ? Json::array(values) : formats::rounded(values));
  }
  return Json::object({{"total", samples.rows()}, {"columns", Json::object(columns)}});
}

std::vector<Json::Member> run_members(const fs::path& folder, const std::string& name) {
  const Json summary = read_summary(folder / result_file::summary);
  const Samples samples(folder);
  return {{"name", name},
          {"summary", summary},
          {"concerns", concerns_data(read_summary_metrics(folder / result_file::summary))},
          {"has_own_bound", samples.rows() > 0 && is_own_bound(samples.at("lambda2_bound").back(),
                                                               samples.at("k").back())},
          {"scenario", content_or_nothing(folder / result_file::scenario)},
          {"period", samples.period()},
          {"samples", samples_data(samples)},
          {"events", events_data(folder / result_file::events)},
          {"partitions", partitions_data(folder / result_file::events,
                                         samples.rows() > 0 ? samples.at("time").back() : 0)},
          {"spectrum", spectrum_data({folder})}};
}

}  // namespace

Json concerns_data(const Metrics& summary) {
  std::vector<Json> texts;
  for (const Concern& concern : concerns_of(summary)) texts.emplace_back(concern.text);
  return Json::array(texts);
}

Json compared_run_data(const fs::path& folder, const std::string& name) {
  return Json::object(run_members(folder, name));
}

Json sole_run_data(const fs::path& folder, double trace_from_seconds) {
  std::vector<Json::Member> members = run_members(folder, "");
  if (const fs::path path = folder / result_file::replay; fs::exists(path)) {
    members.emplace_back("replay", read_replay(path));
  }
  if (const fs::path path = folder / result_file::trace; fs::exists(path)) {
    members.emplace_back("trace", read_trace_excerpt(path, trace_from_seconds));
  }
  return Json::object(members);
}

}  // namespace rewire::app::report
