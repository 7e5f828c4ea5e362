#pragma once

#include <optional>

#include "cached_snapshot.hpp"
#include "rayleigh_quotient.hpp"

namespace rewire::agents {

/// The watch's knowledge of λ2: its last measurement, what the changes since then can have done to
/// it, and the lowest that it has seen.
class Lambda2Estimate {
 public:
  explicit Lambda2Estimate(CachedSnapshot& snapshot)
      : snapshot_(snapshot), graph_(snapshot.source()) {}

  /// What a rough measurement is for. A value that is written down takes more steps, since a search
  /// from the last vector can linger at the next eigenvalue, a few percent too high.
  enum class Need : std::uint8_t { side, value };

  void measure_exactly();
  /// Finds λ2 closely enough to tell on which side of the bound it is.
  void measure_roughly(double bound, Need need);
  void follow(const GraphChange& change);

  // These give what the last measurement found, whatever has changed since.
  double lambda2() const { return lambda2_; }
  bool reaches(double bound) const { return connected_ && analysis::reaches(lambda2_, bound); }

  /// True only if the last Fiedler vector, or the least degree, proves that λ2 is below the bound.
  bool is_surely_below(double bound) const;
  bool may_have_fallen() const { return cuts_ > 0 || nodes_changed_; }
  /// This is a guess from the number of edges that were cut, since adding one never lowers λ2.
  bool may_have_fallen_to(double level) const;
  bool may_have_new_low() const { return lowest_ > 0 && may_have_fallen_to(0.98 * lowest_); }

  /// The lowest λ2 of the graphs that were measured. A rough value is first solved exactly.
  double lowest() const;

 private:
  /// Returns false if the graph is split, which leaves nothing to solve.
  bool begin_measurement();
  void adopt(const analysis::Fiedler& found);

  CachedSnapshot& snapshot_;
  const DynamicGraph& graph_;
  RayleighQuotient quotient_;
  double lambda2_ = 0;
  bool connected_ = false;
  bool set_by_fringe_ = false;
  std::size_t edges_ = 0;
  std::size_t min_degree_ = 0;
  // These say what has changed since the last measurement.
  std::size_t cuts_ = 0;
  bool nodes_changed_ = false;

  double lowest_ = HUGE_VAL;
  double lowest_exact_ = HUGE_VAL;
  /// The graph of `lowest_`, if that was measured roughly.
  std::optional<analysis::Graph> lowest_graph_;
};

}  // namespace rewire::agents
