#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>

#include "agents/roster.hpp"
#include "agents/settings.hpp"

namespace rewire::agents {

/// Works out by when a workload's message arrives if nothing hinders it. Latency, jitter, payload,
/// moderate loss and the traffic of one flood belong to a network that works, and are allowed for.
/// A partition, a dead link and a growing backlog are not. Only the meter learns these times.
class DueTimes {
 public:
  DueTimes(const Settings& settings, const Roster& roster, platform::Network& network)
      : settings_(settings), roster_(roster), network_(network) {}

  /// Call it before asking about the step's messages.
  void begin_step(const protocols::Step& step);
  /// For a message that is sent now, and lost so many times. There is none over a dead link.
  std::optional<Time> of(AgentId from, AgentId to, std::size_t bytes, std::size_t losses);

 private:
  bool has_queues() const { return settings_.network.model == platform::NetworkModel::flow; }
  bool is_dead(AgentId from, AgentId to, Time latency);
  double seconds_of_retries(std::size_t losses) const;
  double seconds_on_links(double transfer) const;
  void note_retries(std::uint64_t pair, Time due);

  const Settings& settings_;
  const Roster& roster_;
  platform::Network& network_;
  /// The present step's messages.
  double burst_ = 0;
  /// The messages of one flood that may use the same links as those.
  double rivals_ = 0;
  /// By sender: when all of its messages so far are due, but for their retries.
  platform::BySeat<Time> latest_;
  /// By pair of agents: when its lost messages are due.
  std::unordered_map<std::uint64_t, Time> retried_;
  std::size_t prune_at_ = 0;
};

}  // namespace rewire::agents
