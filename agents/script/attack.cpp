#include "attack.hpp"

#include <array>
#include <deque>
#include <memory>

#include "agent_selector.hpp"

namespace rewire::agents {

namespace {

std::string name_of(analysis::Target target) {
  constexpr std::array names = {"fiedler", "degree", "betweenness", "random"};
  return names.at(static_cast<std::size_t>(target));
}

void strike(const Attack& attack, Ids victims, std::size_t count, EventContext& context,
            Population& population) {
  victims.resize(std::min(victims.size(), count));
  if (victims.empty()) return;
  context.record(attacked, victims, name_of(attack.target));
  if (!attack.duration) return population.remove(victims, Departure::crash);
  context.after(*attack.duration, [&context, &population, absentees = population.suspend(victims)] {
    Ids back;
    for (const SuspendedAgent& one : absentees) back.push_back(population.bring_back(one));
    context.record(came_back, back);
  });
}

/// The attacker goes by what it saw `staleness` before each strike.
void start_stale(const Attack& attack, EventContext& context, AgentSelector& selector) {
  const auto sightings = std::make_shared<std::deque<Ids>>();
  context.on_schedule([&, sightings] {
    Ids victims;
    for (const AgentId seen : sightings->front()) {
      if (const auto id = selector.present(seen)) victims.push_back(*id);
    }
    sightings->pop_front();
    strike(attack, std::move(victims), selector.removable(attack.count), context,
           selector.population());
  });
  context.ahead_of_schedule(
      attack.staleness, [&, sightings] { sightings->push_back(selector.ranking(attack.target)); });
}

}  // namespace

std::string Attack::objection(const StartConditions& start) const {
  return objection_to_taking(count, start);
}

void Attack::start(EventContext& context, AgentSelector& selector,
                   Conditions& /*conditions*/) const {
  if (staleness > Time{}) return start_stale(*this, context, selector);
  context.on_schedule([this, &context, &selector] {
    const std::size_t taken = selector.removable(count);
    if (taken > 0) strike(*this, selector.ranking(target), taken, context, selector.population());
  });
}

}  // namespace rewire::agents
