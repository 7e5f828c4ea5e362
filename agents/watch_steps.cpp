#include <algorithm>
#include <cmath>

#include "preflight.hpp"

namespace rewire::agents {

namespace {

/// The idle step is so many times the finest step that the graph's size allows.
constexpr int idle_factor = 20;

/// So many rounds as a time, with their number rounded to one significant digit.
Time rounds_of(double rounds, Time period) {
  const double unit = std::pow(10, std::floor(std::log10(rounds)));
  return std::max(Time{1}, from_seconds(std::round(rounds / unit) * unit * to_seconds(period)));
}

/// Small graphs can be measured at almost every change. Large ones cost more, and stay close to the
/// bound.
double rounds_for_size(double edges) {
  const double share = edges / 400'000;
  return std::max(0.0005, std::min({4 * share * std::sqrt(share), share, std::sqrt(share)}));
}

/// Events that come without pause keep the watch at its finest step throughout. This step keeps its
/// cost to a part of the simulation's own, except on graphs so small that neither matters.
double rounds_for_thick_events(double per_round, double edges, double k) {
  const double thickness = per_round * per_round / (per_round * per_round + 4);
  return 0.25 * (1 + k / 8) * thickness * edges / (edges + 1000);
}

}  // namespace

WatchSteps watch_steps_for(const Settings& settings, std::size_t starting_agents,
                           std::optional<Time> resolution) {
  const RunLength length = settings.length();
  auto agents = static_cast<double>(starting_agents);
  for (const Event& event : settings.events) {
    if (!event.steered) agents = event.action->agents_after(event.schedule, length.end, agents);
  }
  double changes = 0;
  for (const Event& event : settings.events) {
    // An event's first change is measured at once whatever the step, so a few do not count.
    if (!event.steered)
      changes += std::max(0.0, event.action->expected_changes(event.schedule, length, agents) - 2);
  }
  const double per_round =
      changes / static_cast<double>(std::max<std::int64_t>(settings.stop.rounds, 1));
  const double k = std::min<double>(settings.protocol.k, agents);
  const double edges = agents * k / 2;
  const Time for_size = rounds_of(rounds_for_size(edges), length.period);
  const Time finest = resolution.value_or(
      rounds_of(std::max(rounds_for_size(edges), rounds_for_thick_events(per_round, edges, k)),
                length.period));
  return {finest, idle_factor * std::min({finest, for_size, longest_time / idle_factor})};
}

}  // namespace rewire::agents
