#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "agents/scheduler/scheduler.hpp"
#include "analysis/graph.hpp"
#include "departure.hpp"
#include "dependents.hpp"
#include "outcome.hpp"
#include "roster.hpp"

namespace rewire::agents {

/// What is left of an agent that will come back.
struct SuspendedAgent {
  AgentId id{};
  std::vector<AgentId> neighbours;
};

/// The agents' coming and going.
class Population {
 public:
  /// Gives the birth its random stream and its settings, and makes the agent.
  using Maker = std::function<std::unique_ptr<Agent>(Seat, protocols::Birth)>;

  Population(Maker make, Roster& roster, platform::Network& network, Scheduler& scheduler,
             StepListener& listener)
      : make_(std::move(make)),
        roster_(roster),
        network_(network),
        scheduler_(scheduler),
        listener_(listener) {}

  /// The coins decide which end owns each edge.
  void found(const analysis::Graph& graph, std::uint64_t coins);
  AgentId join(std::span<const AgentId> contacts);
  void remove(std::span<const AgentId> ids, Departure departure);
  /// As a crash, but the seats are kept.
  std::vector<SuspendedAgent> suspend(std::span<const AgentId> ids);
  AgentId bring_back(const SuspendedAgent& absentee);

  /// Is told of each joiner, and of each agent that is back.
  void on_arrival(std::function<void(AgentId)> notice) { notices_.push_back(std::move(notice)); }
  /// Is told of each agent that goes, while it is still in the roster.
  void on_departure(std::function<void(AgentId)> notice) {
    farewells_.push_back(std::move(notice));
  }

  AgentLimit limit() const { return AgentLimit(scheduler_.actors()); }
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
  std::vector<std::function<void(AgentId)>> notices_;
  std::vector<std::function<void(AgentId)>> farewells_;
  Dependents dependents_{roster_};
  std::deque<Seat> free_seats_;
  std::uint32_t next_id_ = 0;
  Turnover turnover_;
};

}  // namespace rewire::agents
