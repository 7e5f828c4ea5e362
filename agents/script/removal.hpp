#pragma once

#include <string>
#include <variant>
#include <vector>

#include "agents/departure.hpp"
#include "event.hpp"

namespace rewire::agents {

/// These ids, or so many at random.
using Selection = std::variant<std::size_t, Fraction, std::vector<std::string>>;

/// The event kinds "crash" and "leave".
struct Removal : Action {
  Departure departure = Departure::crash;
  Selection who = std::size_t{1};

  std::string objection(const StartConditions& start) const override;
  void start(EventContext& context, AgentSelector& selector, Conditions& conditions) const override;
};

}  // namespace rewire::agents
