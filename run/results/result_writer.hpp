#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

#include "agents/result_sink.hpp"
#include "event_log.hpp"
#include "formats/text/output_file.hpp"
#include "measures.hpp"
#include "replay.hpp"
#include "run/scenario/resolve.hpp"
#include "workload_table.hpp"

namespace rewire {

/// Streams a run into its result files, all but the summary. A failed write throws
/// std::system_error.
class ResultWriter : public agents::ResultSink {
 public:
  /// The scenario must outlive it.
  ResultWriter(const ResolvedScenario& scenario, std::filesystem::path folder);

  void sample(const agents::Sample& sample, const agents::Snapshot& snapshot) override;
  void workload(const agents::WorkloadSample& sample) override { workload_->write(sample); }
  void event(const agents::EventRecord& record) override;
  void turn(agents::Aim aim, Time time) override { events_.turn(aim, time); }
  void reading(Time time, double lambda2) override { events_.reading(time, lambda2); }
  void joiners_in(Time time, Time came_before) override { events_.joiners_in(time, came_before); }
  void message(const agents::MessageRecord& record) override;
  void finish(const agents::Sample& sample, const agents::Snapshot& snapshot) override;

  /// Completes the files with what has been recorded.
  Measures close();

 private:
  void write_sample(const agents::Sample& sample);
  void write_snapshot(Time time, const agents::Snapshot& snapshot) const;
  void write_spectrum(const analysis::Graph& graph);

  const ResolvedScenario& scenario_;
  std::filesystem::path folder_;
  formats::OutputFile samples_;
  std::chrono::steady_clock::time_point next_flush_;
  std::optional<Time> last_sample_;
  EventLog events_;
  std::optional<formats::OutputFile> trace_;
  std::optional<WorkloadTable> workload_;
  ReplayCollector replay_;
  Measures measures_;
};

}  // namespace rewire
