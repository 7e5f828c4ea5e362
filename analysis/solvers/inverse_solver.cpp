#include <algorithm>
#include <cmath>
#include <limits>

#include "lanczos.hpp"
#include "linear_solvers.hpp"
#include "sparse_solvers.hpp"

namespace rewire::analysis {

namespace {

/// Past this many multiplications an edge, solving iteratively is quicker than factorising.
constexpr double max_work_per_edge = 20'000;

LinearMap pseudo_inverse(const Graph& graph) {
  auto exact = cholesky_solver(graph, max_work_per_edge * static_cast<double>(graph.edges()));
  LinearMap solve = exact ? std::move(*exact) : iterative_solver(graph);
  return [solve = std::move(solve), centred = Vector()](std::span<const double> in,
                                                        std::span<double> out) mutable {
    centred.assign(in.begin(), in.end());
    centre(centred);
    solve(centred, out);
    centre(out);
  };
}

/// For a tiny λ2, rounding the vector's entries already leaves too large a residual. The Rayleigh
/// quotient is then accepted if the inverse's eigenvalue confirms it: rounding moves that
/// eigenvalue in proportion, but the quotient only by the square of that.
bool is_accurate(const Graph& graph, const Estimate& found, double inverse_value) {
  const double rounding = 100 * std::numeric_limits<double>::epsilon() * laplacian_ceiling(graph);
  if (has_converged(found)) return true;
  return found.residual <= rounding && std::abs(found.value * inverse_value - 1) <= 1e-5;
}

}  // namespace

Estimate fiedler_by_inverse(const Graph& graph, const Vector& start) {
  const LinearMap inverse = pseudo_inverse(graph);
  // A small basis is quickest where λ2 stands alone, and a cluster needs a big one.
  for (const LanczosLimits& limits :
       {LanczosLimits{10, 100, aimed_residual},
        LanczosLimits{std::min<std::size_t>(graph.nodes() - 1, 48), 20'000, aimed_residual}}) {
    const std::optional<Eigenpair> pair = greatest_eigenpair(inverse, start, limits);
    if (!pair) continue;
    // One more step damps the rough part of the error, which the Laplacian would magnify.
    Vector smooth(graph.nodes());
    inverse(pair->vector, smooth);
    Estimate found = assess(graph, std::move(smooth));
    if (is_accurate(graph, found, pair->value)) return found;
  }
  throw NoConvergence("λ2 did not converge to 8 digits");
}

}  // namespace rewire::analysis
