#include "link_monitor.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

namespace {
constexpr int patience_factor = 10;
}  // namespace

Time patience_for(Time period, Time round_trip) {
  return from_seconds(patience_factor * to_seconds(std::max(period, round_trip)));
}

LinkMonitor::LinkMonitor(platform::Network& network, Time period, Time latency)
    : network_(network), period_(period) {
  allow_for(latency);
}

Time LinkMonitor::usual_wait() const { return patience_ / patience_factor; }

void LinkMonitor::allow_for(Time latency) {
  const platform::NetworkSettings& settings = network_.settings();
  longest_latency_ = std::max(longest_latency_, latency);
  const Time retry = settings.loss > 0 ? settings.retry_timeout : Time{};
  patience_ =
      std::max(patience_, patience_for(period_, 2 * (longest_latency_ + settings.jitter) + retry));
}

bool LinkMonitor::is_too_slow(Seat from, Seat to) const {
  return network_.is_too_slow(from, to, patience_for(period_, 2 * network_.latency(from, to)));
}

void LinkMonitor::after_event(SettledGraph& graph) {
  const platform::NetworkSettings& settings = network_.settings();
  const auto* range = std::get_if<platform::LatencyRange>(&settings.latency);
  allow_for(range != nullptr ? range->most : Time{});
  const std::size_t changes = network_.partition_changes();
  const bool has_new_cuts = std::exchange(partition_changes_, changes) != changes;
  const bool has_new_loss = std::exchange(loss_, settings.loss) != settings.loss;
  if (!has_new_cuts && !has_new_loss) return;
  may_have_dead_links_ = network_.may_be_too_slow(patience_for(period_, {}));
  graph.review_edges();
}

void LinkMonitor::after_round(SettledGraph& graph) {
  queued_ = network_.queued();
  has_dead_edge_ = false;
  const bool had_some =
      std::exchange(may_have_dead_links_, network_.may_be_too_slow(patience_for(period_, {})));
  if (!had_some && !may_have_dead_links_) return;
  graph.review_edges();
  for (const Seat seat : graph.down().seats()) {
    for (const Seat peer : graph.down().neighbours(seat))
      has_dead_edge_ = has_dead_edge_ || is_dead({seat, peer});
  }
}

}  // namespace rewire::agents
