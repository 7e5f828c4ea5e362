#include "lanczos.hpp"

#include <limits>

#include <Spectra/SymEigsSolver.h>

namespace rewire::analysis {

namespace {

/// A LinearMap in the form that Spectra asks for.
struct SpectraMap {
  using Scalar = double;
  const LinearMap& map;
  std::size_t size;

  Eigen::Index rows() const { return static_cast<Eigen::Index>(size); }
  Eigen::Index cols() const { return rows(); }
  void perform_op(const double* in, double* out) const { map({in, size}, {out, size}); }
};

using SpectraSolver = Spectra::SymEigsSolver<SpectraMap>;

Eigenpair first_pair(const SpectraSolver& solver) {
  const Eigen::MatrixXd vector = solver.eigenvectors(1);
  return {solver.eigenvalues()[0], Vector(vector.data(), vector.data() + vector.rows())};
}

}  // namespace

std::optional<Eigenpair> greatest_eigenpair(const LinearMap& map, const Vector& start,
                                            const LanczosLimits& limits) {
  SpectraMap product{map, start.size()};
  SpectraSolver solver(product, 1, static_cast<Eigen::Index>(limits.basis));
  solver.init(start.data());
  // A restart keeps half of the basis.
  const auto restarts = static_cast<Eigen::Index>(2 * limits.products / limits.basis + 1);
  solver.compute(Spectra::SortRule::LargestAlge, restarts, limits.tolerance);
  if (solver.info() != Spectra::CompInfo::Successful) return std::nullopt;
  return first_pair(solver);
}

std::optional<SpectrumEnds> estimate_ends(const LinearMap& map, const Vector& start,
                                          std::size_t steps) {
  SpectraMap product{map, start.size()};
  SpectraSolver solver(product, 2, static_cast<Eigen::Index>(steps));
  solver.init(start.data());
  solver.compute(Spectra::SortRule::BothEnds, 1, std::numeric_limits<double>::infinity());
  if (solver.info() != Spectra::CompInfo::Successful) return std::nullopt;
  return SpectrumEnds{solver.eigenvalues()[1], first_pair(solver)};
}

}  // namespace rewire::analysis
