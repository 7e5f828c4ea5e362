#include "result_writer.hpp"

#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "analysis/spectrum.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/quote.hpp"
#include "graph_export.hpp"
#include "result_folder.hpp"
#include "sample_table.hpp"

namespace rewire {
namespace {

/// Up to here a spectrum takes well under a second.
constexpr std::size_t cheap_spectrum_nodes = 1000;

/// So that a long run can be watched in samples.csv.
constexpr auto flush_interval = std::chrono::milliseconds(200);

void export_graph(const std::filesystem::path& path, const agents::Snapshot& snapshot,
                  void (*write)(std::ostream&, const agents::Snapshot&)) {
  std::ofstream file(path, std::ios::binary);
  if (file) write(file, snapshot);
  file.close();
  const int cause = errno;
  if (!file)
    throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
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

ResultWriter::ResultWriter(const ResolvedScenario& scenario, std::filesystem::path folder)
    : scenario_(scenario),
      folder_(std::move(folder)),
      samples_(folder_ / result_file::samples),
      events_(folder_ / result_file::events, scenario.settings.activation.period) {
  formats::write_atomically(folder_ / result_file::scenario, to_toml(scenario));
  samples_.write(samples_header(scenario.settings));
  if (scenario.settings.observe.trace) trace_.emplace(folder_ / result_file::trace);
  if (scenario.settings.workload)
    workload_.emplace(folder_ / result_file::workload, scenario.settings);
  if (scenario.output.snapshots)
    std::filesystem::create_directory(folder_ / result_file::snapshots);
}

void ResultWriter::sample(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  write_sample(sample);
  if (scenario_.output.report) replay_.sample(sample, snapshot);
  const std::optional<Time>& snapshots = scenario_.output.snapshots;
  // A run that stops at once has two samples at 0, and round 0 stays the start graph.
  const bool is_new = std::exchange(last_sample_, sample.time) != sample.time;
  if (snapshots && is_new && sample.time % *snapshots == Time::zero()) {
    write_snapshot(sample.time, snapshot);
  }
}

void ResultWriter::write_sample(const agents::Sample& sample) {
  samples_.write(samples_row(sample, scenario_.settings));
  if (const auto now = std::chrono::steady_clock::now(); now >= next_flush_) {
    samples_.flush();
    if (workload_) workload_->flush();
    next_flush_ = now + flush_interval;
  }
}

void ResultWriter::write_snapshot(Time time, const agents::Snapshot& snapshot) const {
  const std::string stem =
      std::string(result_file::snapshot_prefix) +
      formats::number_text(to_rounds(time, scenario_.settings.activation.period));
  export_graph(folder_ / result_file::snapshots / (stem + ".edges"), snapshot, write_edge_list);
  export_graph(folder_ / result_file::snapshots / (stem + ".graphml"), snapshot, write_graphml);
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
  export_graph(folder_ / result_file::final_edges, snapshot, write_edge_list);
  if (scenario_.output.graphml) {
    export_graph(folder_ / result_file::final_graphml, snapshot, write_graphml);
  }
  write_spectrum(snapshot.graph());
  if (replay_.empty()) return;
  replay_.finish(sample, snapshot);
  formats::write_atomically(folder_ / result_file::replay, replay_.json().text());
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
  formats::OutputFile file(folder_ / result_file::spectrum);
  file.write("law,scale,from,to,density,expected\n");
  measures_.kesten_mckay_distance = write_histogram(file, "kesten-mckay", spectrum->kesten_mckay);
  measures_.semicircle_distance = write_histogram(file, "semicircle", spectrum->semicircle);
  file.close();
}

Measures ResultWriter::close() {
  samples_.close();
  if (trace_) trace_->close();
  if (workload_) workload_->close();
  measures_.recoveries = events_.close(last_sample_.value_or(Time{}));
  return measures_;
}

}  // namespace rewire
