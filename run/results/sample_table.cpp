#include "sample_table.hpp"

#include <fmt/format.h>

#include "catalogue.hpp"
#include "formats/text/numbers.hpp"

namespace rewire {
namespace {

/// Calls `visit` with the name and the value of each column that these settings give samples.csv.
void for_each_column(const agents::Sample& sample, const agents::Settings& settings, auto visit) {
  static const std::vector<Metric> columns = catalogue_by(&Metric::samples);
  const TimedSample timed{sample, settings.activation.period};
  for (const Metric& metric : columns) {
    if (!is_met(metric.needs, settings)) continue;
    visit(metric.name, std::get<ReadFrom<TimedSample>>(metric.read)(timed).number);
  }
}

std::string sample_cell(double real) { return formats::number_text(real); }
std::string sample_cell(std::integral auto whole) { return fmt::format("{:d}", whole); }

}  // namespace

std::string samples_header(const agents::Settings& settings) {
  std::string header;
  for_each_column({}, settings,
                  [&](const std::string& name, const auto&) { header += name + ","; });
  header.back() = '\n';
  return header;
}

std::string samples_row(const agents::Sample& sample, const agents::Settings& settings) {
  std::string row;
  for_each_column(sample, settings, [&](const std::string&, const auto& value) {
    if (value) row += std::visit([](auto number) { return sample_cell(number); }, *value);
    row += ',';
  });
  row.back() = '\n';
  return row;
}

Metrics sample_metrics(const agents::Sample& sample, const agents::Settings& settings) {
  Metrics metrics;
  for_each_column(sample, settings, [&](const std::string& name, const auto& value) {
    std::optional<double>& entry = metrics[name];
    if (value) std::visit([&](auto number) { entry = static_cast<double>(number); }, *value);
  });
  return metrics;
}

}  // namespace rewire
