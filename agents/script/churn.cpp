#include "churn.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

#include "agent_selector.hpp"
#include "conditions.hpp"

namespace rewire::agents {

namespace {

void repeat_at_rate(double per_round, EventContext& context, const EventContext::Act& act) {
  if (per_round <= 0) return;
  const double mean_gap = to_seconds(context.period()) / per_round;
  const Time gap = std::max(Time{1}, from_seconds(context.random().exponential(mean_gap)));
  context.at(context.now() + gap, [per_round, &context, act] {
    if (context.has_ended()) return;
    act();
    repeat_at_rate(per_round, context, act);
  });
}

/// Small enough for each context to hold a copy.
struct Churner {
  const Churn& churn;
  EventContext& context;
  AgentSelector& selector;
  const protocols::Degree& k;

  void add_one() const { selector.add(1, churn.contacts.value_or(k)); }

  void remove_one(analysis::Target target) const {
    if (selector.removable(1) == 0) {
      // With nobody left and nobody to come, the draws would only take time.
      if (selector.size() == 0 && !selector.may_gain_agents()) context.end();
      return;
    }
    const bool blind = target == analysis::Target::random;
    selector.remove(blind ? selector.at_random(1) : Ids{selector.ranking(target).front()},
                    churn.departure);
  }

  /// Whose sessions are running, by original id. One runs on while its agent is attacked.
  using Running = std::shared_ptr<std::unordered_set<AgentId>>;

  void end_session_after(Time length, AgentId id, const Running& running) const {
    context.at(context.now() + length, [*this, id, running] {
      running->erase(selector.original(id));
      const auto leaver = selector.present(id);
      if (!leaver) return;
      selector.remove({*leaver}, churn.departure);
      add_one();
    });
  }

  void begin_sessions(const Sessions& sessions) const {
    const auto running = std::make_shared<Running::element_type>();
    for (const AgentId id : selector.everyone()) {
      running->insert(selector.original(id));
      end_session_after(sessions.draw_remainder(context.random()), id, running);
    }
    selector.population().on_arrival([*this, &sessions, running](AgentId id) {
      if (!context.is_within_schedule(context.now()) ||
          !running->insert(selector.original(id)).second)
        return;
      end_session_after(sessions.draw(context.random()), id, running);
    });
  }

  void begin() const {
    if (const auto* rates = std::get_if<ChurnRates>(&churn.process)) {
      repeat_at_rate(rates->join, context, [*this] { add_one(); });
      repeat_at_rate(rates->leave, context, [*this, rates] { remove_one(rates->target); });
    } else {
      begin_sessions(std::get<Sessions>(churn.process));
    }
  }
};

}  // namespace

bool Churn::adds_agents() const {
  const auto* rates = std::get_if<ChurnRates>(&process);
  return rates == nullptr || rates->join > 0;
}

double Churn::upsets(const Schedule& schedule, RunLength length, double agents) const {
  const double seconds = to_seconds(schedule.span(length.end));
  if (const auto* rates = std::get_if<ChurnRates>(&process)) {
    return (rates->join + rates->leave) * seconds / to_seconds(length.period);
  }
  return 2 * agents * seconds / to_seconds(std::get<Sessions>(process).mean);
}

void Churn::start(EventContext& context, AgentSelector& selector, Conditions& conditions) const {
  context.on_schedule(
      [churner = Churner{*this, context, selector, conditions.protocol.k}] { churner.begin(); });
}

}  // namespace rewire::agents
