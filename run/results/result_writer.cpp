#include "result_writer.hpp"

#include <string>
#include <utility>

#include <fmt/core.h>

#include "analysis/spectrum.hpp"
#include "formats/text/json.hpp"
#include "formats/text/numbers.hpp"
#include "graph_export.hpp"
#include "protocols/workloads/registry.hpp"
#include "sample_table.hpp"

namespace rewire {
namespace {

/// Up to this size a spectrum takes well under a second.
constexpr std::size_t cheap_spectrum_nodes = 1000;

/// The tables are flushed this often, so that a long run can be watched in them.
constexpr auto flush_interval = std::chrono::milliseconds(200);

std::string workload_header(const agents::WorkloadSettings& workload) {
  std::string header = "round,time,duration,messages,bytes";
  for (const auto& metric : workloads::find_workload(workload.kind)->figures)
    header += "," + metric.name;
  return header + "\n";
}

/// Returns the distance from the law.
std::optional<double> write_histogram(formats::OutputFile& file, std::string_view law,
                                      const std::optional<analysis::LawFit>& fit) {
  if (!fit) return std::nullopt;
  const std::size_t bins = fit->density.size();
  const auto border = [bins](std::size_t index) {
    const auto count = static_cast<double>(bins);
    return formats::number_text(analysis::spectrum_edge * (2 * static_cast<double>(index) - count) /
                                count);
  };
  for (std::size_t bin = 0; bin < bins; ++bin) {
    file.write(fmt::format("{},{},{},{},{},{}\n", law, formats::number_text(fit->scale),
                           border(bin), border(bin + 1), formats::number_text(fit->density[bin]),
                           formats::number_text(fit->expected[bin])));
  }
  return fit->distance;
}

}  // namespace

ResultWriter::ResultWriter(const ResolvedScenario& scenario, ResultFiles& files,
                           const RunOptions& options)
    : scenario_(scenario),
      files_(files),
      options_(options),
      samples_(files.open(result_file::samples)),
      events_(files, scenario.settings.activation.period) {
  files_.write_whole(result_file::scenario, to_toml(scenario));
  samples_.write(samples_header(scenario.settings));
  if (scenario.settings.observe.trace) trace_ = files_.open(result_file::trace);
  if (const auto& workload = scenario.settings.workload) {
    workload_ = files_.open(result_file::workload);
    workload_->write(workload_header(*workload));
  }
}

void ResultWriter::sample(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  samples_.write(samples_row(sample, scenario_.settings));
  if (const auto now = std::chrono::steady_clock::now(); now >= next_flush_) {
    samples_.flush();
    if (workload_) workload_->flush();
    next_flush_ = now + flush_interval;
  }
  last_lambda2_ = sample.lambda2;
  if (scenario_.output.report) replay_.sample(sample, snapshot);
  const std::optional<Time>& snapshots = scenario_.output.snapshots;
  // A run that stops at once has two samples at 0, and round 0 stays the start graph.
  const bool is_new = std::exchange(last_sample_, sample.time) != sample.time;
  if (snapshots && is_new && sample.time % *snapshots == Time::zero()) {
    const double round = to_rounds(sample.time, scenario_.settings.activation.period);
    write_graph(fmt::format("{}/{}{}", result_file::snapshots, result_file::snapshot_prefix,
                            formats::number_text(round)),
                snapshot, true);
  }
}

void ResultWriter::workload(const agents::WorkloadSample& sample) {
  using formats::number_text;
  std::string row = fmt::format(
      "{},{},{},{},{}", number_text(to_rounds(sample.time, scenario_.settings.activation.period)),
      number_text(to_seconds(sample.time)), number_text(to_seconds(sample.duration)),
      sample.messages, sample.bytes);
  for (const workloads::Reading& reading : sample.readings) {
    row += "," + (reading.value ? number_text(*reading.value) : "");
  }
  workload_->write(row + "\n");
}

void ResultWriter::write_graph(const std::string& stem, const agents::Snapshot& snapshot,
                               bool with_graphml) {
  formats::OutputFile edges = files_.open(stem + ".edges");
  write_edge_list(edges, snapshot);
  edges.close();
  if (!with_graphml) return;
  formats::OutputFile graphml = files_.open(stem + ".graphml");
  write_graphml(graphml, snapshot);
  graphml.close();
}

void ResultWriter::progress(Time now) {
  if (options_.progress) options_.progress(now, last_lambda2_);
}

void ResultWriter::event(const agents::EventRecord& record) {
  events_.event(record);
  replay_.event(record);
}

void ResultWriter::message(const agents::MessageRecord& record) {
  if (!trace_) return;
  trace_->write(fmt::format(
      R"({{"type":{},"from":{},"to":{},"bytes":{},"sent":{},"delivered":{},"handshake":{}}})"
      "\n",
      formats::string_literal(record.type), formats::string_literal(record.from),
      formats::string_literal(record.to), record.bytes,
      formats::number_text(to_seconds(record.sent)),
      record.delivered ? formats::number_text(to_seconds(*record.delivered)) : "null",
      record.handshake ? std::to_string(*record.handshake) : "null"));
}

void ResultWriter::finish(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  write_graph("final", snapshot, scenario_.output.graphml);
  write_spectrum(snapshot.graph());
  if (replay_.empty()) return;
  replay_.finish(sample, snapshot);
  files_.write_whole(result_file::replay, replay_.json().text());
}

void ResultWriter::write_spectrum(const analysis::Graph& graph) {
  const std::size_t bins = scenario_.output.spectrum_bins.value_or(
      graph.nodes() <= cheap_spectrum_nodes ? analysis::default_spectrum_bins : 0);
  if (bins == 0 || graph.edges() == 0) return;
  const std::optional<analysis::Spectrum> spectrum = analysis::spectrum(graph, bins);
  if (!spectrum) {
    warning(fmt::format("there is no spectrum: the final graph has more than {} agents",
                        analysis::max_spectrum_nodes));
    return;
  }
  formats::OutputFile file = files_.open(result_file::spectrum);
  file.write("law,scale,from,to,density,expected\n");
  measures_.kesten_mckay_distance = write_histogram(file, "kesten-mckay", spectrum->kesten_mckay);
  measures_.semicircle_distance = write_histogram(file, "semicircle", spectrum->semicircle);
  file.close();
}

Measures ResultWriter::close(std::optional<Time> end) {
  samples_.close();
  if (trace_) trace_->close();
  if (workload_) workload_->close();
  measures_.recoveries = events_.close(end.value_or(last_sample_.value_or(Time{})));
  return measures_;
}

}  // namespace rewire
