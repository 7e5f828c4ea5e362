#include "due_times.hpp"

#include <algorithm>

#include "agents/observer/link_monitor.hpp"

namespace rewire::agents {

void DueTimes::begin_step(const protocols::Step& step) {
  if (!has_queues()) return;
  burst_ = rivals_ = 0;
  for (const protocols::Step::Outgoing& message : step.outgoing) {
    for (const AgentId to : step.receivers(message)) {
      const Agent* receiver = roster_.find(to);
      ++burst_;
      rivals_ += receiver != nullptr ? receiver->protocol().degree() : 1;
    }
  }
  // On the star a message shares only its two ends' links. A platform may lead all over one link.
  if (std::holds_alternative<platform::PlatformFile>(settings_.network.latency) && burst_ > 0) {
    rivals_ *= static_cast<double>(roster_.size()) / burst_;
  }
}

std::optional<Time> DueTimes::of(AgentId from, AgentId to, std::size_t bytes, std::size_t losses) {
  const Time latency = network_.latency(from, to) + settings_.network.jitter;
  if (is_dead(from, to, latency)) return std::nullopt;
  const Time transfer = network_.transfer_time(from, to, bytes);
  const double way = to_seconds(latency) + seconds_on_links(to_seconds(transfer));
  // A message cannot overtake an earlier one, which may have left before the latency fell.
  Time& latest = latest_.grow_to(network_.seat_of(from));
  latest = std::max(latest, network_.now() + from_seconds(way));
  // Nor can it overtake a lost one of its own pair.
  const std::uint64_t pair = std::uint64_t{number(from)} << 32 | number(to);
  if (losses > 0)
    note_retries(pair, network_.now() + from_seconds(way + seconds_of_retries(losses)));
  const auto retried = retried_.find(pair);
  return retried != retried_.end() ? std::max(latest, retried->second) : latest;
}

bool DueTimes::is_dead(AgentId from, AgentId to, Time latency) {
  Time limit = patience_for(settings_.activation.period, 2 * latency);
  // A link with a queue is as good as dead if it cannot keep up with one message a broadcast.
  if (has_queues()) limit = std::min(limit, settings_.workload->interval);
  return network_.may_be_too_slow(limit) &&
         network_.is_too_slow(network_.seat_of(from), network_.seat_of(to), limit);
}

double DueTimes::seconds_of_retries(std::size_t losses) const {
  constexpr double moderate_loss = 0.5;
  constexpr std::size_t most_excused = 6;
  // A link that loses most of what it is given is failing, and a long run of losses is its fault.
  if (network_.settings().loss > moderate_loss) losses = std::min(losses, most_excused);
  return network_.seconds_of_retries(static_cast<double>(losses));
}

double DueTimes::seconds_on_links(double transfer) const {
  if (!has_queues()) return transfer;
  // This leaves room for lost copies, and for floods that overlap.
  constexpr double margin = 2;
  // A link that keeps up clears each flood within an interval, so a longer queue is a backlog.
  constexpr double most_intervals = 4;
  return margin * burst_ * transfer +
         std::min(margin * rivals_ * transfer,
                  most_intervals * to_seconds(settings_.workload->interval));
}

void DueTimes::note_retries(std::uint64_t pair, Time due) {
  if (retried_.size() >= prune_at_) {
    std::erase_if(retried_, [&](const auto& entry) { return entry.second < network_.now(); });
    prune_at_ = 2 * retried_.size();
  }
  retried_[pair] = std::max(retried_[pair], due);
}

}  // namespace rewire::agents
