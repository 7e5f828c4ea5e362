#include "goals.hpp"

namespace rewire::agents {

namespace {

bool degrees_within(DegreeBand band, const DynamicGraph& graph, const Roster& roster) {
  if (graph.nodes() == 0 || graph.nodes() < roster.size()) return false;
  if (graph.min_degree() < band.least) return false;
  for (std::uint32_t seat = 0; seat < graph.seat_count(); ++seat) {
    if (graph.neighbours(Seat{seat}).size() > band.most) return false;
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
                                          const DynamicGraph& graph, const Roster& roster) {
  if (stop.when == Goal::regular && degrees_within({k, k}, graph, roster))
    return StopReason::regular;
  if (stop.when == Goal::approx_regular &&
      degrees_within(stop.degrees.value_or(DegreeBand{k, k + 1}), graph, roster)) {
    return StopReason::approx_regular;
  }
  return std::nullopt;
}

}  // namespace rewire::agents
