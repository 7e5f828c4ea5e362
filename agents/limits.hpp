#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include <fmt/core.h>

namespace rewire::agents {

/// Whether each agent has a SimGrid actor of its own, or one takes the turns of all.
enum class Actors : std::uint8_t { per_agent, shared };

/// The most agents that any run may hold at once.
inline constexpr std::size_t max_agents = 5'000'000;

/// A guard page turns the overflow of an actor's stack into a clear stop. But each takes two of the
/// 65,530 memory maps that Linux allows a process.
enum class StackGuards : bool { off, on };

/// The most agents that one run may hold at once.
struct AgentLimit {
  explicit AgentLimit(Actors actors, StackGuards stack_guards = StackGuards::off)
      : guards(stack_guards), agents(guards == StackGuards::on ? 30'000 : 500'000) {
    if (actors == Actors::shared) agents = max_agents;
  }

  /// "the limit of 500000 agents", and how to raise it.
  std::string text() const {
    std::string limit = fmt::format("the limit of {} agents", agents);
    if (agents == max_agents) return limit;
    return limit + fmt::format(" (with simulation.actors = \"shared\" it is {})", max_agents);
  }

  StackGuards guards;
  std::size_t agents;
};

}  // namespace rewire::agents
