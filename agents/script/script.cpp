#include "script.hpp"

#include <algorithm>

namespace rewire::agents {

void Script::add(const Event& event) {
  if (event.action->adds_agents() || event.action->brings_agents_back()) {
    const Time known_from = event.steered ? event.schedule.at + Time{1} : Time{};
    gain_known_from_ = std::min(gain_known_from_, known_from);
  }
  const std::size_t index = contexts_.size();
  EventContext& context = contexts_.emplace_back(
      event, index, length_, Random(seed_, Stream::script, index), queue_, log_);
  event.action->start(context,
                      selectors_.emplace_back(context, population_, snapshot_, gain_known_from_),
                      conditions_);
}

}  // namespace rewire::agents
