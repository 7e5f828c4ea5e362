#include "script.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

Script::Script(std::span<const Event> events, RunLength length, std::uint64_t seed,
               Population& population, CachedSnapshot view, Conditions conditions, ScriptLog& log)
    : snapshot_(std::move(view)), conditions_(conditions) {
  const bool may_gain = std::any_of(events.begin(), events.end(), [](const Event& event) {
    return event.action->adds_agents() || event.action->brings_agents_back();
  });
  for (std::size_t index = 0; index < events.size(); ++index) {
    EventContext& context = cues_.emplace_back(events[index], index, length,
                                               Random(seed, Stream::script, index), queue_, log);
    events[index].action->start(
        context, crowds_.emplace_back(context, population, snapshot_, may_gain), conditions_);
  }
}

}  // namespace rewire::agents
