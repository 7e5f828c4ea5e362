#include "link_monitor.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

namespace {
/// The patience is so many rounds, or so many round trips if those are longer.
constexpr int patience_factor = 10;
}  // namespace

LinkMonitor::LinkMonitor(platform::Network& network, Time period, Time latency)
    : network_(network), period_(period) {
  allow_for(latency);
}

void LinkMonitor::allow_for(Time latency) {
  const double round_trip = 2 * (to_seconds(latency) + to_seconds(network_.settings().jitter));
  patience_ = std::max(patience_,
                       from_seconds(patience_factor * std::max(to_seconds(period_), round_trip)));
}

void LinkMonitor::after_event(SettledGraph& graph) {
  if (const auto* range = std::get_if<platform::LatencyRange>(&network_.settings().latency))
    allow_for(range->most);
  const std::size_t changes = network_.partition_changes();
  if (std::exchange(partition_changes_, changes) == changes) return;
  for (const Seat seat : graph.graph().seats()) graph.review_edges(seat);
}

bool LinkMonitor::review_jams(SettledGraph& graph) {
  queued_ = network_.queued();
  const std::vector<Seat> before = std::exchange(slow_senders_, network_.slow_senders(patience_));
  for (const Seat seat : before) {
    if (!std::ranges::binary_search(slow_senders_, seat)) graph.review_edges(seat);
  }
  for (const Seat seat : slow_senders_) graph.review_edges(seat);
  return std::ranges::any_of(slow_senders_, [&](Seat from) {
    const auto peers = graph.down().neighbours(from);
    return std::ranges::any_of(peers, [&](Seat to) { return is_jammed(from, to); });
  });
}

}  // namespace rewire::agents
