#pragma once

#include <filesystem>

#include "agents/result_sink.hpp"
#include "agents/settings.hpp"
#include "formats/text/output_file.hpp"

namespace rewire {

/// Writes workload.csv. The settings must have a workload.
class WorkloadTable {
 public:
  WorkloadTable(const std::filesystem::path& path, const agents::Settings& settings);

  void write(const agents::WorkloadSample& sample);
  void flush() { file_.flush(); }
  void close() { file_.close(); }

 private:
  formats::OutputFile file_;
  Time period_;
};

}  // namespace rewire
