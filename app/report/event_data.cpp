#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "formats/text/csv.hpp"
#include "page_data.hpp"

namespace rewire::app::report {
namespace {

constexpr std::size_t max_events_of_a_source = 400;
constexpr std::size_t max_ids_of_an_event = 8;
constexpr std::size_t max_partitions = 2000;

std::string first_ids(const std::string& cell) {
  std::vector<std::string> ids = formats::split_ids(cell);
  if (ids.size() <= max_ids_of_an_event) return cell;
  const std::size_t more = ids.size() - max_ids_of_an_event;
  ids.resize(max_ids_of_an_event);
  return fmt::format("{} and {} more", formats::join_ids(ids), more);
}

/// Runs of version 1.0.0 lack the column.
std::optional<double> lambda2_after(const formats::CsvReader& file) {
  const auto column = file.find_column("lambda2_after");
  return column ? file.number(*column) : std::nullopt;
}

/// Each [[event]] and kind is thinned on its own, so that churn does not crowd out a lone attack.
/// Of each stretch of rows, the deepest dip stays. Returns the rows' numbers, ascending.
std::vector<std::size_t> events_to_show(const std::filesystem::path& path, std::size_t& total) {
  struct Source {
    std::size_t rows = 0;
    std::size_t seen = 0;
    /// Where the present stretch has its row in `shown`, and that row's λ2.
    std::size_t place = 0;
    double lowest = 0;
  };
  std::map<std::string, Source> sources;
  const auto source_of = [&](const formats::CsvReader& file) -> Source& {
    return sources[file.row()[file.column("event")] + " " + file.row()[file.column("kind")]];
  };
  for (formats::CsvReader file(path); file.next();) ++source_of(file).rows;
  std::vector<std::size_t> shown;
  for (formats::CsvReader file(path); file.next(); ++total) {
    Source& source = source_of(file);
    const double after = lambda2_after(file).value_or(HUGE_VAL);
    if (source.seen++ % ((source.rows - 1) / max_events_of_a_source + 1) == 0) {
      source.place = shown.size();
      shown.emplace_back();
    } else if (after >= source.lowest) {
      continue;
    }
    source.lowest = after;
    shown[source.place] = total;
  }
  std::sort(shown.begin(), shown.end());
  return shown;
}

}  // namespace

Json events_data(const std::filesystem::path& path) {
  std::size_t total = 0;
  const std::vector<std::size_t> shown = events_to_show(path, total);
  const std::vector<std::string_view> names = {
      "round", "time", "kind", "count", "agents", "detail", "recovery_time", "lambda2_after"};
  std::vector<std::vector<Json>> cells(names.size());
  std::size_t row = 0;
  for (formats::CsvReader file(path); file.next(); ++row) {
    if (!std::binary_search(shown.begin(), shown.end(), row)) continue;
    const auto cell = [&](std::string_view name) -> Json {
      if (name == "lambda2_after") return lambda2_after(file);
      const std::string& text = file.row()[file.column(name)];
      if (name == "agents") return first_ids(text);
      return name == "kind" || name == "detail" ? Json(text) : file.number(file.column(name));
    };
    for (std::size_t index = 0; index < names.size(); ++index)
      cells[index].push_back(cell(names[index]));
  }
  std::vector<Json::Member> columns;
  for (std::size_t index = 0; index < names.size(); ++index) {
    columns.emplace_back(names[index], Json::array(cells[index]));
  }
  return Json::object({{"total", total}, {"columns", Json::object(columns)}});
}

Json partitions_data(const std::filesystem::path& path, double end) {
  std::vector<std::vector<double>> spans;
  std::size_t open = 0;
  for (formats::CsvReader file(path); file.next();) {
    const std::string& kind = file.row()[file.column("kind")];
    const double time = file.number(file.column("time")).value_or(0);
    if (kind == "partition" && open++ == 0) {
      // A gap too short to see is left out.
      if (spans.empty() || time - spans.back()[1] > end / max_partitions)
        spans.push_back({time, end});
      spans.back()[1] = end;
    }
    if (kind == "heal" && open > 0 && --open == 0) spans.back()[1] = time;
  }
  std::vector<Json> items;
  items.reserve(spans.size());
  for (const std::vector<double>& span : spans) items.push_back(Json::array(span));
  return Json::array(items);
}

}  // namespace rewire::app::report
