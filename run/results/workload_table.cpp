#include "workload_table.hpp"

#include <string>

#include <fmt/core.h>

#include "formats/text/numbers.hpp"
#include "measures.hpp"
#include "protocols/workloads/registry.hpp"

namespace rewire {

WorkloadTable::WorkloadTable(const std::filesystem::path& path, const agents::Settings& settings)
    : file_(path), period_(settings.activation.period) {
  std::string header = "round,time,duration,messages,bytes";
  for (const auto& figure : workloads::find_workload(settings.workload.value().kind)->figures) {
    header += "," + figure.name;
  }
  file_.write(header + "\n");
}

void WorkloadTable::write(const agents::WorkloadSample& sample) {
  using formats::number_text;
  std::string row =
      fmt::format("{},{},{},{},{}", number_text(to_rounds(sample.time, period_)),
                  number_text(to_seconds(sample.time)), number_text(to_seconds(sample.duration)),
                  sample.messages, sample.bytes);
  for (const workloads::Reading& reading : sample.readings) {
    row += "," + (reading.value ? number_text(*reading.value) : "");
  }
  file_.write(row + "\n");
}

}  // namespace rewire
