#pragma once

#include <cstdint>
#include <optional>

#include "analysis/fiedler.hpp"
#include "protocols/settings.hpp"

namespace rewire::agents {

/// None of these changes the run.
struct ObserveSettings {
  Time every = std::chrono::seconds(10);
  bool watch = true;
  /// The watch's finest step. Without one, it follows from the scenario.
  std::optional<Time> resolution;
  /// Stands in for the paper's bound. Unlike the others, it also sets the goal above-bound.
  std::optional<double> bound;
  bool trace = false;
  bool kirchhoff = false;
  bool diameter = false;
  /// Checks the protocol's invariants after every delivery.
  bool verify = false;

  double bound_for(protocols::Degree k) const { return bound.value_or(analysis::lambda2_bound(k)); }
};

enum class Goal : std::uint8_t { never, regular, approx_regular, above_bound, disconnected };

struct DegreeBand {
  protocols::Degree least = 0;
  protocols::Degree most = 0;
};

struct StopSettings {
  std::int64_t rounds = 0;
  Goal when = Goal::never;
  /// The degrees that meet the goal approx-regular. The default is k and k+1.
  std::optional<DegreeBand> degrees;
  /// The λ2 that meets the goal above-bound. The default is the bound for k.
  std::optional<double> lambda2;
};

}  // namespace rewire::agents
