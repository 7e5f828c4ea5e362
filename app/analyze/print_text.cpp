#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/robustness.hpp"
#include "findings.hpp"
#include "formats/text/csv.hpp"
#include "run/scenario/names.hpp"
#include "run/text/amounts.hpp"

namespace rewire::app {
namespace {

std::string finding_line(std::string_view label, std::string_view text) {
  return fmt::format("  {:<17}{}\n", label, text);
}

std::string lambda2_beside_bound(const GraphMetrics& metrics) {
  if (metrics.components > 1) return "0, as the graph is split";
  std::string value = fmt::format("{:.10g}", metrics.lambda2);
  if (metrics.lambda2_bound <= 0) return value;
  return fmt::format("{}, {} the bound of {:.4g} for its mean degree", value,
                     metrics.lambda2 < metrics.lambda2_bound ? "below" : "at or above",
                     metrics.lambda2_bound);
}

std::string metrics_block(std::string_view title, const GraphMetrics& metrics) {
  const analysis::Degrees& degrees = metrics.degrees;
  std::string text =
      fmt::format("{}: {}, {}, {}\n", title, counted(metrics.nodes, "node"),
                  counted(metrics.edges, "edge"), counted(metrics.components, "component"));
  text += finding_line("degrees", fmt::format("{} to {}, mean {:.4g}", grouped(degrees.least),
                                              grouped(degrees.most), degrees.mean));
  text += finding_line("λ2", lambda2_beside_bound(metrics));
  text +=
      finding_line("robustness", certificate_text(analysis::certified_robustness(metrics.lambda2)));
  if (metrics.kirchhoff) {
    text += finding_line("Kirchhoff index", fmt::format("{:.8g}", *metrics.kirchhoff));
  }
  if (metrics.diameter) text += finding_line("diameter", counted(*metrics.diameter, "hop"));
  return text;
}

std::string cut_line(const FiedlerCut& cut) {
  if (cut.edges == 0) return "";
  const std::string between =
      cut.zero > 0 ? fmt::format(", with {} on neither side", grouped(cut.zero)) : "";
  return finding_line("Fiedler cut",
                      fmt::format("{} between {} and {}{}", counted(cut.edges, "edge"),
                                  grouped(cut.positive), counted(cut.negative, "node"), between));
}

/// Escapes control characters, so that a file's ids cannot steer the terminal.
std::string terminal_ids(const std::vector<std::string>& ids) {
  std::string text;
  for (const char byte : formats::join_ids(ids)) {
    const bool control = static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
    text += control ? fmt::format("\\x{:02x}", int{byte}) : std::string(1, byte);
  }
  return text;
}

std::string victims_block(const std::vector<Ranking>& rankings) {
  std::string text = "\nAn attacker's first choices, by target\n";
  for (const Ranking& ranking : rankings) {
    text += finding_line(name_of(ranking.target, attack_targets),
                         terminal_ids(ranking.ids) + (ranking.sampled ? "  (estimated)" : ""));
  }
  return text;
}

/// The density as a bar, with a mark where the law would end it.
std::string density_bar(double density, double expected, double greatest) {
  constexpr double columns = 40;
  const auto column = [&](double value) {
    return static_cast<std::size_t>(std::lround(columns * value / greatest));
  };
  std::string bar(column(density), '#');
  bar.resize(std::max(bar.size(), column(expected) + 1), ' ');
  bar[column(expected)] = '|';
  return bar;
}

std::string law_block(std::string_view law, const analysis::LawFit& fit) {
  std::string text = fmt::format(
      "\nBeside the {} law: distance {:.3f}, with {:.1f}% outside ±2 (x = eigenvalue ÷ {:.4g})\n"
      "        x  density     law\n",
      law, fit.distance, 100 * fit.outside, fit.scale);
  const double greatest = std::max(std::ranges::max(fit.density), std::ranges::max(fit.expected));
  for (std::size_t bin = 0; bin < fit.density.size(); ++bin) {
    text +=
        fmt::format("  {:7.4f}  {:7.4f} {:7.4f}  {}\n",
                    analysis::bin_centre(bin, fit.density.size()), fit.density[bin],
                    fit.expected[bin], density_bar(fit.density[bin], fit.expected[bin], greatest));
  }
  return text;
}

std::string spectrum_block(const analysis::Spectrum& spectrum) {
  std::string text = fmt::format("\nAdjacency spectrum: {:.6g} to {:.6g}\n",
                                 spectrum.eigenvalues.front(), spectrum.eigenvalues.back());
  text += spectrum.kesten_mckay ? law_block("Kesten–McKay", *spectrum.kesten_mckay)
                                : "The Kesten–McKay law needs a mean degree of 2 or more.\n";
  text += spectrum.semicircle ? law_block("semicircle", *spectrum.semicircle)
                              : "The semicircle law needs an edge.\n";
  return text;
}

}  // namespace

std::string findings_text(const Findings& findings) {
  std::string text = metrics_block("Graph", findings.whole);
  if (findings.whole.components > 1) text += metrics_block("\nLargest component", findings.largest);
  text += cut_line(findings.cut) + victims_block(findings.rankings);
  if (!findings.skipped.empty()) text += "\nSkipped as too costly\n";
  for (const Skipped& skipped : findings.skipped) {
    text += finding_line(skipped.metric, skipped.reason);
  }
  if (findings.spectrum) text += spectrum_block(*findings.spectrum);
  if (!findings.fiedler_vector.empty()) text += "\nFiedler vector\n";
  for (const FiedlerEntry& entry : findings.fiedler_vector) {
    text += fmt::format("  {: .6e}  {}\n", entry.value, terminal_ids({entry.id}));
  }
  return text;
}

}  // namespace rewire::app
