#pragma once

#include <cstdint>
#include <optional>

#include "cached_snapshot.hpp"
#include "rayleigh_quotient.hpp"

namespace rewire::agents {

/// The watch's knowledge of λ2: its last measurement, what the changes since then can have done to
/// it, and the lowest that it has seen.
class Lambda2Estimate {
 public:
  explicit Lambda2Estimate(CachedSnapshot& view) : snapshot_(view), graph_(view.overlay()) {}

  void measure_exactly();
  /// Closely enough to place λ2 against the bound and the lowest so far, and within a percent.
  void measure_roughly(double bound);
  void follow(const GraphChange& change);

  /// These two are as last measured.
  double lambda2() const { return lambda2_; }
  bool reaches(double bound) const { return connected_ && analysis::reaches(lambda2_, bound); }

  /// A proof.
  bool is_surely_below(double bound) const;
  bool may_have_fallen() const { return cuts_ > 0 || nodes_changed_; }
  /// A judgement from how many edges were cut. Adding one never lowers λ2.
  bool may_have_fallen_to(double level) const;
  bool may_have_new_low() const { return lowest_ > 0 && may_have_fallen_to(0.98 * lowest_); }

  /// Exact for one of the graphs that were measured.
  double lowest() const;

 private:
  /// False if the graph is split, which leaves nothing to solve.
  bool begin_measurement();
  void take(const analysis::Fiedler& found);

  CachedSnapshot& snapshot_;
  const DynamicGraph& graph_;
  RayleighQuotient quotient_;
  double lambda2_ = 0;
  bool connected_ = false;
  bool set_by_fringe_ = false;
  std::size_t edges_ = 0;
  std::size_t min_degree_ = 0;
  /// Since the measurement.
  std::size_t cuts_ = 0;
  bool nodes_changed_ = false;

  double lowest_ = HUGE_VAL;
  double lowest_exact_ = HUGE_VAL;
  /// The graph of `lowest_`, if that was measured roughly.
  std::optional<analysis::Graph> lowest_graph_;
};

}  // namespace rewire::agents
