#pragma once

#include <deque>

#include "agent_selector.hpp"
#include "event_context.hpp"

namespace rewire::agents {

/// Plays a run's events, each time that they are due.
class Script {
 public:
  /// Attackers see the graph through `snapshot`.
  Script(RunLength length, std::uint64_t seed, Population& population, CachedSnapshot snapshot,
         Conditions conditions, ScriptLog& log)
      : length_(length),
        seed_(seed),
        population_(population),
        snapshot_(std::move(snapshot)),
        conditions_(conditions),
        log_(log) {}
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  /// The event gets the next number, which chooses its random stream and its place in a moment.
  void add(const Event& event);

  Time next() const { return queue_.next(); }
  void play(Time now, const std::function<void()>& after_each) { queue_.play(now, after_each); }
  const Conditions& conditions() const { return conditions_; }

 private:
  RunLength length_;
  std::uint64_t seed_;
  Population& population_;
  CachedSnapshot snapshot_;
  Conditions conditions_;
  ScriptLog& log_;

  EventQueue queue_;
  std::deque<EventContext> contexts_;
  std::deque<AgentSelector> selectors_;
  /// From this time on, the script is known to have an event that adds agents or brings them back.
  Time gain_known_from_ = never;
};

}  // namespace rewire::agents
