#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <tuple>

#include "protocols/time.hpp"

namespace rewire::agents {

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

}  // namespace rewire::agents
