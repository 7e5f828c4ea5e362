#include "spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/solvers/dense.hpp"

namespace rewire::analysis {

namespace {

using std::numbers::pi;

double bin_width(std::size_t bins) { return 2 * spectrum_edge / static_cast<double>(bins); }

double half_chord(double x) { return std::sqrt(std::max(0.0, 4 - x * x)); }

/// The integral of law_density from 0 to x.
double law_mass(Law law, double k, double x) {
  const double angle = std::atan2(x, half_chord(x));
  if (law == Law::semicircle) return (angle + x * half_chord(x) / 4) / pi;
  return (k * angle - (k - 2) * std::atan2((k - 2) * x, k * half_chord(x))) / (2 * pi);
}

/// A bin holds its lower border, and the last one both. Many graphs have eigenvalues right on a
/// border, zero above all, and rounding must not deal those to both sides.
std::optional<std::size_t> bin_of(double x, std::size_t bins) {
  constexpr double rounding = 1e-9;
  if (std::abs(x) > spectrum_edge + rounding) return std::nullopt;
  const double position = (x + spectrum_edge + rounding) / bin_width(bins);
  return std::min(static_cast<std::size_t>(position), bins - 1);
}

LawFit fit_law(Law law, double scale, const Spectrum& found, std::size_t bins) {
  const double width = bin_width(bins);
  const auto total = static_cast<double>(found.eigenvalues.size());
  std::vector<std::size_t> counts(bins + 1);
  for (const double value : found.eigenvalues) ++counts[bin_of(value / scale, bins).value_or(bins)];

  LawFit fit;
  fit.scale = scale;
  fit.outside = static_cast<double>(counts[bins]) / total;
  const auto mass_to = [&](std::size_t border) {
    const double share = static_cast<double>(border) / static_cast<double>(bins);
    return law_mass(law, found.degree, spectrum_edge * (2 * share - 1));
  };
  for (std::size_t bin = 0; bin < bins; ++bin) {
    fit.density.push_back(static_cast<double>(counts[bin]) / total / width);
    fit.expected.push_back((mass_to(bin + 1) - mass_to(bin)) / width);
  }
  fit.distance = law_distance(fit.density, fit.expected);
  return fit;
}

}  // namespace

std::optional<Spectrum> spectrum(const Graph& graph, std::size_t bins) {
  if (graph.nodes() > max_spectrum_nodes) return std::nullopt;
  Spectrum found;
  if (graph.edges() == 0) {
    found.eigenvalues.resize(graph.nodes());
    return found;
  }
  const auto n = static_cast<double>(graph.nodes());
  const double k = 2 * static_cast<double>(graph.edges()) / n;
  found.eigenvalues = adjacency_eigenvalues(graph);
  found.degree = k;
  if (k >= 2) found.kesten_mckay = fit_law(Law::kesten_mckay, std::sqrt(k - 1), found, bins);
  found.semicircle = fit_law(Law::semicircle, std::sqrt(k - k * k / n), found, bins);
  return found;
}

double bin_centre(std::size_t bin, std::size_t bins) {
  return (static_cast<double>(bin) + 0.5) * bin_width(bins) - spectrum_edge;
}

double law_density(Law law, double degree, double x) {
  if (std::abs(x) >= spectrum_edge) return 0;
  const double semicircle = half_chord(x) / (2 * pi);
  if (law == Law::semicircle) return semicircle;
  return semicircle * degree * (degree - 1) / (degree * degree - (degree - 1) * x * x);
}

double law_distance(std::span<const double> density, std::span<const double> expected) {
  // Each histogram sums to 1 with what lies outside, so the distance is what the bins lack.
  double lacking = 0;
  for (std::size_t bin = 0; bin < density.size(); ++bin) {
    lacking += std::max(0.0, expected[bin] - density[bin]);
  }
  return lacking * bin_width(density.size());
}

}  // namespace rewire::analysis
