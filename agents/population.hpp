#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "agents/scheduler/scheduler.hpp"
#include "analysis/graph.hpp"
#include "dependents.hpp"
#include "outcome.hpp"
#include "roster.hpp"

namespace rewire::agents {

enum class Departure : std::uint8_t { crash, leave };

/// What is left of an agent that will come back.
struct SuspendedAgent {
  AgentId id{};
  std::vector<AgentId> neighbours;
};

/// Creates and removes agents, and tells every part of the run that must know.
class Population {
 public:
  /// Adds a random stream and the settings to the birth, and makes the agent.
  using Maker = std::function<std::unique_ptr<Agent>(Seat, protocols::Birth)>;

  Population(Maker make, Roster& roster, platform::Network& network, Scheduler& scheduler,
             StepListener& listener, AgentLimit limit)
      : make_(std::move(make)),
        roster_(roster),
        network_(network),
        scheduler_(scheduler),
        listener_(listener),
        limit_(limit) {}

  /// Creates the agents of the start graph. The seed decides which end owns each edge.
  void create(const analysis::Graph& graph, std::uint64_t ownership_seed);
  AgentId join(std::span<const AgentId> contacts);
  void remove(std::span<const AgentId> ids, Departure departure);
  /// The agents crash, but their seats are kept for their return.
  std::vector<SuspendedAgent> suspend(std::span<const AgentId> ids);
  AgentId bring_back(const SuspendedAgent& victim);

  /// `notice` is called for each joiner, and for each agent that is back from an attack.
  void on_arrival(std::function<void(AgentId)> notice) {
    arrival_notices_.push_back(std::move(notice));
  }
  /// `notice` is called for each agent that goes, while it is still in the roster.
  void on_departure(std::function<void(AgentId)> notice) {
    departure_notices_.push_back(std::move(notice));
  }

  AgentLimit limit() const { return limit_; }
  const Roster& roster() const { return roster_; }
  const Turnover& turnover() const { return turnover_; }

 private:
  AgentId admit(Seat seat, protocols::Birth birth, std::optional<AgentId> former);
  void kill(std::span<const AgentId> ids, Departure departure);

  Maker make_;
  Roster& roster_;
  platform::Network& network_;
  Scheduler& scheduler_;
  StepListener& listener_;
  AgentLimit limit_;
  std::vector<std::function<void(AgentId)>> arrival_notices_;
  std::vector<std::function<void(AgentId)>> departure_notices_;
  Dependents dependents_{roster_};
  std::deque<Seat> free_seats_;
  std::uint32_t next_id_ = 0;
  Turnover turnover_;
};

}  // namespace rewire::agents
