#pragma once

#include <deque>
#include <span>

#include "agent_selector.hpp"
#include "conditions.hpp"

namespace rewire::agents {

/// Plays the scenario's events, each time that they are due.
class Script {
 public:
  /// `view` is what attackers see.
  Script(std::span<const Event> events, RunLength length, std::uint64_t seed,
         Population& population, CachedSnapshot view, Conditions conditions, ScriptLog& log);
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  Time next() const { return queue_.next(); }
  void play(Time now, const std::function<void()>& after_each) { queue_.play(now, after_each); }
  const Conditions& conditions() const { return conditions_; }

 private:
  CachedSnapshot snapshot_;
  Conditions conditions_;
  EventQueue queue_;
  std::deque<EventContext> cues_;
  std::deque<AgentSelector> crowds_;
};

}  // namespace rewire::agents
