#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph.hpp"

namespace rewire::analysis {

/// The work is cubic in the number of nodes, and the memory quadratic.
inline constexpr std::size_t max_spectrum_nodes = 5000;

/// Both laws live on [-spectrum_edge, spectrum_edge], which the bins divide evenly.
inline constexpr double spectrum_edge = 2;
inline constexpr std::size_t default_spectrum_bins = 16;

/// What the scaled spectrum of a large random k-regular graph tends to: for a fixed k, and for a
/// k that grows with the graph.
enum class Law : std::uint8_t { kesten_mckay, semicircle };

/// A spectrum compared with one law. Each law has its own scale, and so its own histogram.
struct LawFit {
  /// What the eigenvalues were divided by: √(k−1) for Kesten–McKay, √(k−k²/n) for the semicircle.
  double scale = 0;
  /// By bin: its share of all eigenvalues, over its width.
  std::vector<double> density;
  /// By bin: the law's mean density there.
  std::vector<double> expected;
  /// The share of the eigenvalues that lies in no bin.
  double outside = 0;
  /// The result of law_distance(density, expected).
  double distance = 0;
};

struct Spectrum {
  /// The eigenvalues of the adjacency matrix, unscaled and ascending.
  std::vector<double> eigenvalues;
  /// The mean degree, which stands for k.
  double degree = 0;
  /// None for a mean degree below 2.
  std::optional<LawFit> kesten_mckay;
  /// None for a graph without edges.
  std::optional<LawFit> semicircle;
};

/// None for a graph with more than max_spectrum_nodes. `bins` is at least 1.
std::optional<Spectrum> spectrum(const Graph& graph, std::size_t bins = default_spectrum_bins);

double bin_centre(std::size_t bin, std::size_t bins);

/// The law's curve at the scaled eigenvalue x. Only Kesten–McKay reads `degree`, at least 2.
double law_density(Law law, double degree, double x);

/// The total variation distance, from 0 to 1: the share of the eigenvalues that would have to
/// change bin, those outside all bins included. `density` may be a mean over several graphs.
double law_distance(std::span<const double> density, std::span<const double> expected);

}  // namespace rewire::analysis
