#pragma once

#include <optional>
#include <string>
#include <vector>

#include "agents/observer/cached_snapshot.hpp"
#include "agents/population.hpp"
#include "analysis/victims.hpp"
#include "event_context.hpp"

namespace rewire::agents {

inline constexpr RowKind crashed{"crash", 2, Effect::departed};
inline constexpr RowKind left{"leave", 3, Effect::departed};
inline constexpr RowKind joined{"join", 4, Effect::arrived};

/// Says why an event cannot take so many agents. Empty if it can.
std::string objection_to_taking(std::size_t count, const StartConditions& start);

/// Chooses the agents for one event, and removes or adds them.
class AgentSelector {
 public:
  AgentSelector(EventContext& context, Population& population, CachedSnapshot& view,
                const Time& gain_known_from)
      : context_(context),
        population_(population),
        snapshot_(view),
        gain_known_from_(gain_known_from) {}

  Population& population() { return population_; }
  std::size_t size() const { return roster().size(); }
  /// True if some event of the script adds agents, or brings them back.
  bool may_gain_agents() const { return context_.now() >= gain_known_from_; }
  Ids everyone() const;
  /// The id that this agent has now, which is a new one if it is back from an attack. None if the
  /// agent is not there.
  std::optional<AgentId> present(AgentId id) const;

  /// The id that the agent had before any attack.
  AgentId original(AgentId id) const { return roster().names.original(id); }

  /// All agents, with the attacker's first choice first. The attacker means to take `picks` at
  /// once.
  Ids ranking(analysis::Target target, std::size_t picks);
  Ids at_random(std::size_t count);
  Ids named(const std::vector<std::string>& names);
  /// The negative side of the Fiedler cut.
  Ids fiedler_side();
  std::size_t share(Fraction fraction) const;
  /// How many of those wanted may go. Reaching `until_nodes` ends the event.
  std::size_t removable(std::size_t wanted);

  // Removing and adding also write a row into the log of events.
  void remove(const Ids& ids, Departure departure);
  Ids add(std::size_t count, std::size_t contacts);

 private:
  std::vector<analysis::Node> rank_to_isolate(std::size_t picks);
  const Roster& roster() const { return population_.roster(); }

  EventContext& context_;
  Population& population_;
  CachedSnapshot& snapshot_;
  const Time& gain_known_from_;
  /// The agent that this event is isolating.
  std::optional<AgentId> focus_;
};

}  // namespace rewire::agents
