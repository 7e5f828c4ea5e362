#pragma once

#include <chrono>
#include <optional>

#include "agents/result_sink.hpp"
#include "event_log.hpp"
#include "measures.hpp"
#include "replay.hpp"
#include "result_folder.hpp"
#include "run/options.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire {

/// Streams a run into its result files, all but the summary, and passes its warnings and its
/// progress on. A failed write throws std::system_error.
class ResultWriter : public agents::ResultSink {
 public:
  /// The scenario, the files and the options must outlive the writer.
  ResultWriter(const ResolvedScenario& scenario, ResultFiles& files, const RunOptions& options);

  void sample(const agents::Sample& sample, const agents::Snapshot& snapshot) override;
  void workload(const agents::WorkloadSample& sample) override;
  void event(const agents::EventRecord& record) override;
  void turn(agents::Aim aim, Time time) override { events_.turn(aim, time); }
  void took_effect(agents::RowNumber row, Time time, bool was_split) override {
    events_.took_effect(row, time, was_split);
  }
  void reading(agents::RowNumber row, double lambda2) override { events_.reading(row, lambda2); }
  void message(const agents::MessageRecord& record) override;
  void warning(const std::string& text) override { options_.log(Severity::warning, text); }
  void progress(Time now) override;
  void finish(const agents::Sample& sample, const agents::Snapshot& snapshot) override;

  /// Completes the files with what has been recorded. A fault without a recovery waits until `end`,
  /// or else until the last sample.
  Measures close(std::optional<Time> end = std::nullopt);

 private:
  void write_graph(const std::string& stem, const agents::Snapshot& snapshot, bool with_graphml);
  void write_spectrum(const analysis::Graph& graph);

  const ResolvedScenario& scenario_;
  ResultFiles& files_;
  const RunOptions& options_;
  formats::OutputFile samples_;
  std::chrono::steady_clock::time_point next_flush_;
  std::optional<Time> last_sample_;
  double last_lambda2_ = 0;
  EventLog events_;
  std::optional<formats::OutputFile> trace_;
  std::optional<formats::OutputFile> workload_;
  ReplayCollector replay_;
  Measures measures_;
};

}  // namespace rewire
