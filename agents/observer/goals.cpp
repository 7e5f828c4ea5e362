#include "goals.hpp"

namespace rewire::agents {

namespace {

bool degrees_within(DegreeBand band, const DynamicGraph& overlay, const Roster& roster) {
  if (overlay.nodes() == 0 || overlay.nodes() < roster.size()) return false;
  if (overlay.min_degree() < band.least) return false;
  for (std::uint32_t place = 0; place < overlay.seat_count(); ++place) {
    if (overlay.neighbours(Seat{place}).size() > band.most) return false;
  }
  return true;
}

}  // namespace

std::optional<StopReason> goal_of_sample(const StopSettings& stop, const Sample& sample) {
  if (stop.when == Goal::above_bound &&
      sample.reaches(stop.lambda2.value_or(sample.lambda2_bound))) {
    return StopReason::above_bound;
  }
  return std::nullopt;
}

std::optional<StopReason> goal_of_degrees(const StopSettings& stop, protocols::Degree k,
                                          const DynamicGraph& overlay, const Roster& roster) {
  if (stop.when == Goal::regular && degrees_within({k, k}, overlay, roster))
    return StopReason::regular;
  if (stop.when == Goal::approx_regular &&
      degrees_within(stop.degrees.value_or(DegreeBand{k, k + 1}), overlay, roster)) {
    return StopReason::approx_regular;
  }
  return std::nullopt;
}

}  // namespace rewire::agents
