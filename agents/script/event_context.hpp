#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "agents/activation_clock.hpp"
#include "agents/result_sink.hpp"
#include "event.hpp"
#include "platform/network/network.hpp"
#include "protocols/random.hpp"
#include "protocols/settings.hpp"
#include "protocols/time.hpp"

namespace rewire::agents {

using Ids = std::vector<AgentId>;

/// The conditions that the agents run under, as far as events may change them.
struct Conditions {
  protocols::ProtocolSettings& protocol;
  ActivationSettings& activation;
  platform::Network& network;
};

/// What the scenario's events have yet to do, in order. At one moment, attackers with a stale view
/// look first; then the events act in the order in which they were written.
class EventQueue {
 public:
  enum class Phase : std::uint8_t { look, act };

  void add(Time time, Phase phase, std::size_t event, std::function<void()> act) {
    acts_.emplace(std::tuple(time, phase, event), std::move(act));
  }

  Time next() const { return acts_.empty() ? never : std::get<Time>(acts_.begin()->first); }

  Time now() const { return now_; }

  void play(Time now, const std::function<void()>& after_each) {
    now_ = now;
    while (next() <= now) {
      acts_.extract(acts_.begin()).mapped()();
      after_each();
    }
  }

 private:
  std::multimap<std::tuple<Time, Phase, std::size_t>, std::function<void()>> acts_;
  Time now_{};
};

/// Receives the rows and the warnings of the events.
class ScriptLog {
 public:
  virtual ~ScriptLog() = default;
  /// `source` counts the scenario's events from 0.
  virtual void happened(Time time, std::size_t source, RowKind kind, const Ids& ids,
                        std::string detail) = 0;
  virtual void warn(const std::string& text) = 0;
};

/// What the script gives to one event: ways to schedule its acts, a random stream, and the log.
class EventContext {
 public:
  using Act = std::function<void()>;

  EventContext(Event event, std::size_t index, RunLength length, Random stream, EventQueue& queue,
               ScriptLog& log)
      : event_(std::move(event)),
        index_(index),
        length_(length),
        random_(stream),
        queue_(queue),
        log_(log) {}

  Time now() const { return queue_.now(); }
  Time period() const { return length_.period; }
  const Schedule& schedule() const { return event_.schedule; }
  Random& random() { return random_; }

  /// Acts at the schedule's `at`, and at each `every` after it.
  void on_schedule(const Act& act) { repeat_from(schedule().at, act); }
  /// Acts at that time, unless the schedule is over by then.
  void at(Time time, Act act);
  /// Acts after the wait, even if the schedule is over by then. This is for undoing an earlier act.
  void after(Time wait, Act act);
  /// Calls `look` so long before each time of the schedule, and before any event acts then.
  void ahead_of_schedule(Time lead, const Act& look) { look_ahead(schedule().at, lead, look); }
  /// Ends the schedule early.
  void end() { ended_ = true; }
  bool has_ended() const { return ended_; }
  bool is_within_schedule(Time time) const;

  void record(RowKind kind, const Ids& ids, std::string detail = "");
  /// Only an event's first warning is passed on.
  void warn(const std::string& text);

 private:
  void repeat_from(Time time, const Act& act);
  void look_ahead(Time moment, Time lead, const Act& look);

  Event event_;
  std::size_t index_;
  RunLength length_;
  Random random_;
  EventQueue& queue_;
  ScriptLog& log_;
  bool ended_ = false;
  bool warned_ = false;
};

}  // namespace rewire::agents
