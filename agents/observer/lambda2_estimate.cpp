#include "lambda2_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/components.hpp"

namespace rewire::agents {

namespace {

/// On a well-mixed graph each rewired edge moves λ2 at random by about λ2 ÷ edges, so n of them
/// move it by √n times that. A fall of so many times as much is rare.
constexpr double rare_fall = 8;
/// With fewer edges, any one of them can matter.
constexpr std::size_t many_edges = 200;

}  // namespace

bool Lambda2Estimate::begin_measurement() {
  snapshot_.update();
  edges_ = graph_.edges();
  min_degree_ = graph_.min_degree();
  cuts_ = 0;
  nodes_changed_ = false;
  const analysis::Components parts = analysis::components(snapshot_.graph());
  connected_ = parts.count() == 1;
  if (connected_) return true;
  // A vector that marks the largest component has the quotient 0 until an edge leaves that.
  std::vector<double> sides(snapshot_.graph().nodes());
  if (parts.count() > 0) {
    for (const analysis::Node node : parts.members.front()) sides[node] = 1;
  }
  quotient_.reset(snapshot_.seats(), sides, 0);
  lambda2_ = lowest_ = lowest_exact_ = 0;
  lowest_graph_.reset();
  return false;
}

void Lambda2Estimate::adopt(const analysis::Fiedler& found) {
  lambda2_ = found.lambda2;
  set_by_fringe_ = analysis::is_set_by_fringe(snapshot_.graph(), lambda2_);
  quotient_.reset(snapshot_.seats(), found.vector, lambda2_);
}

void Lambda2Estimate::measure_exactly() {
  if (!begin_measurement()) return;
  adopt(snapshot_.solved());
  lowest_exact_ = std::min(lowest_exact_, lambda2_);
  if (lambda2_ > lowest_) return;
  lowest_ = lambda2_;
  lowest_graph_.reset();
}

void Lambda2Estimate::measure_roughly(double bound, Need need) {
  if (!begin_measurement()) return;
  // The value's error is far smaller than the residual: about its square over the gap to λ3.
  const auto allowed_residual = [&](double value) {
    const double scale = std::min(value, std::sqrt(value));
    const double loosest = (need == Need::value ? 0.003 : 0.05) * scale;
    // The value is never below λ2, so only one above the bound must stand clear of the residual.
    return value < bound ? loosest : std::clamp((value - bound) / 4, 0.0015 * scale, loosest);
  };
  adopt(analysis::rough_fiedler(snapshot_.graph(), quotient_.vector(snapshot_.seats()),
                                allowed_residual));
  if (lambda2_ >= lowest_) return;
  lowest_ = lambda2_;
  lowest_graph_ = snapshot_.graph();
}

void Lambda2Estimate::follow(const GraphChange& change) {
  quotient_.follow(change);
  cuts_ += change.cut.size();
  nodes_changed_ = nodes_changed_ || !change.entered.empty() || !change.left.empty();
}

bool Lambda2Estimate::is_surely_below(double bound) const {
  const auto nodes = static_cast<double>(graph_.nodes());
  if (nodes < 2) return nodes == 0 || bound > 0;
  // Fiedler showed that λ2 is at most this.
  const double by_degree = static_cast<double>(graph_.min_degree()) * nodes / (nodes - 1);
  const double ceiling = std::min(quotient_.value(), by_degree);
  return !analysis::reaches(ceiling, bound) || (!connected_ && ceiling == 0);
}

bool Lambda2Estimate::may_have_fallen_to(double level) const {
  if (nodes_changed_) return true;
  if (cuts_ == 0) return false;
  if (edges_ < many_edges || set_by_fringe_) return true;
  if (graph_.min_degree() < min_degree_ || 2 * cuts_ >= edges_) return true;
  const double per_edge = lambda2_ / static_cast<double>(edges_);
  const double trend =
      std::min({lambda2_, quotient_.value(), per_edge * static_cast<double>(graph_.edges())});
  return trend - rare_fall * per_edge * std::sqrt(static_cast<double>(cuts_)) < level;
}

double Lambda2Estimate::lowest() const {
  if (!lowest_graph_) return lowest_exact_;
  return std::min(lowest_exact_, analysis::fiedler(*lowest_graph_).lambda2);
}

}  // namespace rewire::agents
