// The event "attack": the attacker's first choices crash, and may come back later.

#include <deque>

#include "event_kind.hpp"

namespace rewire::events {
namespace {

constexpr RowKind attacked{"attack", 0, agents::Effect::attacked};
constexpr RowKind came_back{"back", 1, agents::Effect::arrived, agents::RowRole::other};

struct Attack : agents::Action {
  analysis::Target target = analysis::Target::fiedler;
  std::size_t count = 1;
  /// If it is set, a victim comes back after this long, and dials the neighbours that it had.
  std::optional<Time> duration;
  /// The age of the graph that the attacker sees.
  Time staleness{};

  std::string objection(const StartConditions& start) const override {
    return objection_to_taking(count, start);
  }
  bool brings_agents_back() const override { return duration.has_value(); }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& /*conditions*/) const override {
    if (staleness > Time{}) return start_stale(context, selector);
    context.on_schedule([this, &context, &selector] {
      const std::size_t taken = selector.removable(count);
      if (taken > 0) strike(selector.ranking(target, taken), taken, context, selector.population());
    });
  }

  /// The attacker ranks the agents `staleness` before each strike, and goes by that ranking.
  void start_stale(EventContext& context, AgentSelector& selector) const {
    const auto rankings = std::make_shared<std::deque<Ids>>();
    context.on_schedule([this, &context, &selector, rankings] {
      Ids victims;
      for (const AgentId seen : rankings->front()) {
        if (const auto id = selector.present(seen)) victims.push_back(*id);
      }
      rankings->pop_front();
      strike(std::move(victims), selector.removable(count), context, selector.population());
    });
    context.ahead_of_schedule(staleness, [this, &selector, rankings] {
      rankings->push_back(selector.ranking(target, count));
    });
  }

  void strike(Ids victims, std::size_t most, EventContext& context,
              agents::Population& population) const {
    victims.resize(std::min(victims.size(), most));
    if (victims.empty()) return;
    context.record(attacked, victims, std::string(name_of(target, attack_targets)));
    if (!duration) return population.remove(victims, Departure::crash);

    context.after(*duration, [&context, &population, suspended = population.suspend(victims)] {
      Ids back;
      for (const auto& victim : suspended) back.push_back(population.bring_back(victim));
      context.record(came_back, back);
    });
  }
};

void read_staleness(Draft& draft, Field& field) {
  action_of<Attack>(draft).staleness = field.moment(draft.period());
  if (draft.event.steered && action_of<Attack>(draft).staleness > Time{}) {
    field.expect("0 in a steered event, which cannot look back before it was given");
  }
}

}  // namespace

EventKind attack() {
  return {make_action<Attack>,
          with_schedule(
              Occurrence::at_moments,
              {until_nodes_key(Occurrence::at_moments),
               {"target", "Target", Value{"fiedler"},
                [](Draft& d, Field& f) { action_of<Attack>(d).target = f.choice(attack_targets); }},
               {"count", "Agents an event", Value{1},
                [](Draft& d, Field& f) { action_of<Attack>(d).count = read_agent_count(f, 1); }},
               {"duration", in_rounds("Duration"), NoDefault{},
                [](Draft& d, Field& f) { action_of<Attack>(d).duration = f.interval(d.period()); }},
               {"staleness", in_rounds("Age of the attacker's view"), Value{0}, read_staleness}})};
}

}  // namespace rewire::events
