#include <algorithm>
#include <cmath>
#include <utility>

#include "sparse_solvers.hpp"

namespace rewire::analysis {

namespace {

/// Conjugate gradients on the Rayleigh quotient, over the centred vectors of length 1.
class Descent {
 public:
  Descent(const Graph& graph, Vector start)
      : graph_(graph),
        x_(std::move(start)),
        gradient_(x_.size()),
        scaled_(x_.size()),
        direction_(x_.size()),
        image_(x_.size()) {}

  /// Measures the value and the gradient afresh, as step() lets rounding add up in them.
  void refresh() {
    standardise(x_);
    apply_laplacian(graph_, x_, gradient_);
    value_ = dot(x_, gradient_);
    add_multiple(gradient_, -value_, x_);
  }

  double value() const { return value_; }
  double residual() const { return std::sqrt(dot(gradient_, gradient_)); }

  void step() {
    choose_direction();
    move_to_lowest_point();
  }

  const Vector& position() const { return x_; }

 private:
  /// Follows Polak and Ribière's rule. Dividing by the degree keeps hubs from slowing the descent.
  void choose_direction() {
    const double overlap = dot(gradient_, scaled_);
    for (Node node = 0; node < graph_.nodes(); ++node) {
      scaled_[node] = gradient_[node] / static_cast<double>(graph_.degree(node));
    }
    const double previous = std::exchange(slope_, dot(gradient_, scaled_));
    const double kept = previous > 0 ? std::max(0.0, (slope_ - overlap) / previous) : 0;
    for (std::size_t at = 0; at < x_.size(); ++at) {
      direction_[at] = kept * direction_[at] - scaled_[at];
    }
    centre(direction_);
    add_multiple(direction_, -dot(direction_, x_), x_);
  }

  /// Minimises along the circle through x and the direction, which is a 2×2 eigenproblem.
  void move_to_lowest_point() {
    apply_laplacian(graph_, direction_, image_);
    const double length = std::sqrt(dot(direction_, direction_));
    const double coupling = dot(direction_, gradient_) / length;
    const double rise = dot(direction_, image_) / (length * length) - value_;
    const double angle = std::atan2(-2 * coupling, rise) / 2;
    const double stay = std::cos(angle);
    const double move = std::sin(angle) / length;
    const double change = std::sin(angle) * (2 * stay * coupling + std::sin(angle) * rise);
    for (std::size_t at = 0; at < x_.size(); ++at) {
      x_[at] = stay * x_[at] + move * direction_[at];
      gradient_[at] =
          stay * gradient_[at] + move * (image_[at] - value_ * direction_[at]) - change * x_[at];
    }
    value_ += change;
  }

  const Graph& graph_;
  Vector x_;
  double value_ = 0;
  /// The gradient is Lx − value·x, and `scaled_` is the gradient divided by the degrees.
  Vector gradient_;
  Vector scaled_;
  double slope_ = 0;
  Vector direction_;
  Vector image_;
};

}  // namespace

Estimate fiedler_by_descent(const Graph& graph, Vector start) {
  constexpr std::size_t steps_between_refreshes = 50;
  const std::size_t steps = product_budget(graph);
  Descent descent(graph, std::move(start));
  for (std::size_t step = 0; step < steps; ++step) {
    if (step % steps_between_refreshes == 0) descent.refresh();
    if (descent.residual() <= aimed_residual * descent.value()) break;
    descent.step();
  }
  return assess(graph, descent.position());
}

std::optional<Estimate> descend(const Graph& graph, Vector start,
                                const std::function<double(double value)>& allowed,
                                std::size_t steps) {
  Descent descent(graph, std::move(start));
  for (descent.refresh(); steps-- > 0; descent.step()) {
    const double residual = descent.residual();
    if (residual <= allowed(descent.value())) {
      return Estimate{descent.position(), descent.value(), residual};
    }
  }
  return std::nullopt;
}

}  // namespace rewire::analysis
