#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/degrees.hpp"
#include "lanczos.hpp"
#include "sparse_solvers.hpp"

namespace rewire::analysis {

namespace {

constexpr std::size_t rough_steps = 12;
constexpr std::size_t filter_basis = 12;
/// Below this share of the spectrum's width, a residual is lost in rounding.
constexpr double finest_tolerance = 1e-15;

/// out = gain·(pivot − L)x − out. The constant vector is given the eigenvalue `pivot` in place of
/// 0, so that it stays out of the way.
void reflect(const Graph& graph, double pivot, double gain, std::span<const double> x,
             std::span<double> out) {
  const double constant = pivot * mean(x);
  for (Node node = 0; node < graph.nodes(); ++node) {
    const double own = (pivot - static_cast<double>(graph.degree(node))) * x[node];
    out[node] = gain * (own - constant + neighbour_sum(graph, node, x)) - out[node];
  }
}

/// A Chebyshev polynomial of the Laplacian: within ±1 from `low` to `high`, and rising steeply
/// below. One Lanczos step on it does the work of several, for one orthogonalisation. The degree
/// is odd, so an eigenvalue above `high` turns negative and cannot pass for λ2.
LinearMap chebyshev_filter(const Graph& graph, int degree, double low, double high) {
  const double pivot = (low + high) / 2;
  const double gain = 2 / (high - low);
  return [=, &graph, even = Vector()](std::span<const double> in, std::span<double> odd) mutable {
    even.assign(in.begin(), in.end());
    std::fill(odd.begin(), odd.end(), 0);
    reflect(graph, pivot, gain, even, odd);
    for (int reached = 1; reached < degree; reached += 2) {
      reflect(graph, pivot, 2 * gain, odd, even);
      reflect(graph, pivot, 2 * gain, even, odd);
    }
  };
}

/// Bigger graphs have closer eigenvalues and need more steps, which repays a steeper filter.
int filter_degree(const Graph& graph) {
  return 2 * static_cast<int>(std::pow(static_cast<double>(graph.nodes()), 0.2) * 0.8) + 1;
}

/// `highest` is an estimate of the Laplacian's greatest eigenvalue, a little below it.
Estimate refine(const Graph& graph, const Estimate& rough, double highest) {
  const int degree = filter_degree(graph);
  const double width = std::max(1.03 * (highest - rough.value), 1.0);
  // The damped range starts a little above the estimate, so that λ2 stands clear of it.
  const LinearMap filter =
      chebyshev_filter(graph, degree, rough.value + width / (degree * degree), rough.value + width);
  const double tolerance = 5 * aimed_residual * std::min(1.0, rough.value / width);
  std::optional<Eigenpair> found =
      greatest_eigenpair(filter, rough.vector,
                         {.basis = filter_basis,
                          .products = product_budget(graph) / degree,
                          .tolerance = std::max(tolerance, finest_tolerance)});
  return found ? assess(graph, std::move(found->vector)) : rough;
}

}  // namespace

Estimate fiedler_by_filter(const Graph& graph, const Vector& start) {
  // Spectra begins by applying the map, which must therefore not damp the low end.
  const double ceiling = laplacian_ceiling(graph) + 1;
  const double middle = degrees(graph).mean;
  const LinearMap mirrored = [&](std::span<const double> in, std::span<double> out) {
    for (std::size_t at = 0; at < in.size(); ++at) out[at] = (middle / ceiling - 1) * in[at];
    reflect(graph, middle, 1 / ceiling, in, out);
  };
  std::optional<SpectrumEnds> ends = estimate_ends(mirrored, start, rough_steps);
  if (!ends) return assess(graph, start);
  const Estimate rough = assess(graph, std::move(ends->greatest.vector));
  return has_converged(rough) ? rough : refine(graph, rough, ceiling * (1 - ends->least));
}

}  // namespace rewire::analysis
