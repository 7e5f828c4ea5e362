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

  void add(Time time, Phase phase, std::size_t event, std::function<void()> context) {
    cues_.emplace(std::tuple(time, phase, event), std::move(context));
  }

  Time next() const { return cues_.empty() ? never : std::get<Time>(cues_.begin()->first); }

  Time now() const { return now_; }

  void play(Time now, const std::function<void()>& after_each) {
    now_ = now;
    while (next() <= now) {
      cues_.extract(cues_.begin()).mapped()();
      after_each();
    }
  }

 private:
  std::multimap<std::tuple<Time, Phase, std::size_t>, std::function<void()>> cues_;
  Time now_{};
};

}  // namespace rewire::agents
