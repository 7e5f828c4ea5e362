#pragma once

// Each kind of event has one file in this folder, with its keys and with what it does, and one row
// in kinds.cpp. This header has what those files share.

#include <memory>
#include <string>
#include <vector>

#include "agents/script/agent_selector.hpp"
#include "agents/script/event_context.hpp"
#include "run/scenario/keys.hpp"

namespace rewire::events {

using agents::AgentId;
using agents::AgentSelector;
using agents::Conditions;
using agents::Departure;
using agents::EventContext;
using agents::Fraction;
using agents::Ids;
using agents::RowKind;
using agents::Schedule;
using agents::StartConditions;

struct EventKind {
  /// Makes the action that the keys then fill in.
  std::shared_ptr<agents::Action> (*make)(const Draft&) = nullptr;
  /// All but `kind`, in the order in which they are read and printed.
  std::vector<Key> keys;
  /// An event must give at least one of these, if there are any.
  std::vector<std::string> needs_one_of = {};
};

template <class Action>
std::shared_ptr<agents::Action> make_action(const Draft& /*draft*/) {
  return std::make_shared<Action>();
}

/// The action of the event that is being read.
template <class Action>
Action& action_of(const Draft& draft) {
  return dynamic_cast<Action&>(*draft.event.action);
}

/// Refuses a key that is given together with one of these.
Condition instead_of(std::vector<std::string> rivals);

/// An event either happens at moments, once or `every` so often, or goes on from `at` to `until`.
enum class Occurrence : std::uint8_t { at_moments, continuous };

/// `steered`, `every`, `at` and `until`, followed by the kind's own keys.
std::vector<Key> with_schedule(Occurrence occurrence, const std::vector<Key>& own);
Key until_nodes_key(Occurrence occurrence, Condition obstacle = {});

}  // namespace rewire::events
