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

/// Why an event cannot take so many agents. Empty if it can.
std::string objection_to_taking(std::size_t count, const StartConditions& start);

/// The agents as one event deals with them: whom it chooses, and their coming and going.
class AgentSelector {
 public:
  AgentSelector(EventContext& context, Population& population, CachedSnapshot& view, bool may_gain)
      : context_(context), population_(population), snapshot_(view), may_gain_(may_gain) {}

  Population& population() { return population_; }
  std::size_t size() const { return roster().size(); }
  /// Some event of the script adds agents, or brings them back.
  bool may_gain_agents() const { return may_gain_; }
  Ids everyone() const;
  /// The agent of that id, or its self that is back from an attack. None if it is not there.
  std::optional<AgentId> present(AgentId id) const;

  /// The same for an agent and for its self that is back from an attack.
  AgentId original(AgentId id) const { return roster().names.original(id); }

  /// The first choice first.
  Ids ranking(analysis::Target target);
  Ids at_random(std::size_t count);
  Ids named(const std::vector<std::string>& names);
  /// The negative side of the Fiedler cut.
  Ids fiedler_side();
  std::size_t share(Fraction fraction) const;
  /// How many of those wanted may go. Reaching `until_nodes` ends the event.
  std::size_t removable(std::size_t wanted);

  /// These two record what they do.
  void remove(const Ids& ids, Departure departure);
  Ids add(std::size_t count, std::size_t contacts);

 private:
  const Roster& roster() const { return population_.roster(); }

  EventContext& context_;
  Population& population_;
  CachedSnapshot& snapshot_;
  bool may_gain_;
};

}  // namespace rewire::agents
