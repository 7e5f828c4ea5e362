// The event "churn": agents come and go from `at` to `until`, at two rates or by session length.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_set>

#include <boost/math/special_functions/gamma.hpp>

#include "event_kind.hpp"
#include "protocols/random.hpp"
#include "protocols/time.hpp"

namespace rewire::events {
namespace {

enum class Distribution : std::uint8_t { exponential, weibull, pareto };

/// Each agent stays for a drawn time, and a newcomer takes its place.
struct Sessions {
  Distribution distribution = Distribution::exponential;
  Time mean{};
  /// Above 0 for Weibull, above 1 for Pareto.
  double shape = 1;

  Time draw(Random& random) const;
  /// What is left of the session that is under way at a random moment. Long sessions are the
  /// likelier to be met, so with a heavy tail this is longer than a whole one.
  Time draw_remainder(Random& random) const;
};

Time times_mean(double factor, Time mean) {
  return std::max(Time{1}, from_seconds(factor * to_seconds(mean)));
}

/// Turns an exponential draw into a Weibull one. Both have the mean 1.
double weibull_from(double unit, double shape) {
  return std::pow(unit, 1 / shape) / std::tgamma(1 + 1 / shape);
}

Time Sessions::draw(Random& random) const {
  const double unit = random.exponential(1);
  if (distribution == Distribution::exponential) return times_mean(unit, mean);
  if (distribution == Distribution::weibull) return times_mean(weibull_from(unit, shape), mean);
  return times_mean(std::exp(unit / shape) * (shape - 1) / shape, mean);
}

// The remainder's density is the chance that a session lasts longer, over the mean.
Time Sessions::draw_remainder(Random& random) const {
  if (distribution == Distribution::exponential) return draw(random);
  const double share = random.uniform();
  if (distribution == Distribution::weibull) {
    // Above this shape all sessions are alike, and the inverse below underflows.
    if (shape > 50) return times_mean(share, mean);
    return times_mean(weibull_from(boost::math::gamma_p_inv(1 / shape, share), shape), mean);
  }
  const double shortest = (shape - 1) / shape;
  if (share < shortest) return times_mean(share, mean);
  return times_mean(shortest * std::pow(shape * (1 - share), -1 / (shape - 1)), mean);
}

constexpr auto departures =
    std::to_array<Named<Departure>>({{"crash", Departure::crash}, {"leave", Departure::leave}});

constexpr auto distributions =
    std::to_array<Named<Distribution>>({{"exponential", Distribution::exponential},
                                        {"weibull", Distribution::weibull},
                                        {"pareto", Distribution::pareto}});

struct Churn : agents::Action {
  Departure departure = Departure::crash;
  /// How many agents each joiner links to. If it is not set, k.
  std::optional<std::size_t> contacts;

  void add_one(AgentSelector& selector, const Conditions& conditions) const {
    selector.add(1, contacts.value_or(conditions.protocol.k));
  }
};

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

/// Joins and departures are two Poisson processes, whose rates are in agents a round.
struct RateChurn : Churn {
  double join_rate = 0;
  double leave_rate = 0;
  analysis::Target target = analysis::Target::random;

  bool adds_agents() const override { return join_rate > 0; }
  double most_growth(const Schedule& /*schedule*/, Time /*end*/) const override {
    return adds_agents() ? agents::max_agents : 0;
  }
  double expected_changes(const Schedule& schedule, agents::RunLength run,
                          double /*agents*/) const override {
    return (join_rate + leave_rate) * to_seconds(schedule.span(run.end)) / to_seconds(run.period);
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& conditions) const override {
    context.on_schedule([this, &context, &selector, &conditions] {
      repeat_at_rate(join_rate, context, [&] { add_one(selector, conditions); });
      repeat_at_rate(leave_rate, context, [&] { remove_one(context, selector); });
    });
  }

  void remove_one(EventContext& context, AgentSelector& selector) const {
    if (selector.removable(1) == 0) {
      // With nobody left and nobody to come, further draws would only take time.
      if (selector.size() == 0 && !selector.may_gain_agents()) context.end();
      return;
    }
    const bool is_random = target == analysis::Target::random;
    selector.remove(is_random ? selector.at_random(1) : Ids{selector.ranking(target, 1).front()},
                    departure);
  }
};

/// A newcomer takes the place of each agent that goes, so the population does not grow.
struct SessionChurn : Churn {
  Sessions sessions;

  bool adds_agents() const override { return true; }
  double expected_changes(const Schedule& schedule, agents::RunLength run,
                          double agents) const override {
    return 2 * agents * to_seconds(schedule.span(run.end)) / to_seconds(sessions.mean);
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& conditions) const override {
    // An agent's session runs on while it is attacked, so this set holds original ids.
    const auto in_session = std::make_shared<std::unordered_set<AgentId>>();
    const auto end_after = [this, &context, &selector, &conditions, in_session](Time length,
                                                                                AgentId id) {
      context.at(context.now() + length, [this, &selector, &conditions, in_session, id] {
        in_session->erase(selector.original(id));
        const auto leaver = selector.present(id);
        if (!leaver) return;
        selector.remove({*leaver}, departure);
        add_one(selector, conditions);
      });
    };
    const auto on_arrival = [this, &context, &selector, in_session, end_after](AgentId id) {
      if (!context.is_within_schedule(context.now())) return;
      if (in_session->insert(selector.original(id)).second)
        end_after(sessions.draw(context.random()), id);
    };
    context.on_schedule([this, &context, &selector, in_session, end_after, on_arrival] {
      for (const AgentId id : selector.everyone()) {
        in_session->insert(selector.original(id));
        end_after(sessions.draw_remainder(context.random()), id);
      }
      selector.population().on_arrival(on_arrival);
    });
  }
};

bool has_sessions(const Draft& draft) { return draft.has("session") || draft.has("session_mean"); }

std::shared_ptr<agents::Action> make_churn(const Draft& draft) {
  return has_sessions(draft) ? make_action<SessionChurn>(draft) : make_action<RateChurn>(draft);
}

Sessions& sessions_of(const Draft& draft) { return action_of<SessionChurn>(draft).sessions; }

std::optional<Obstacle> for_sessions(const Draft& draft) {
  return refused_unless(has_sessions(draft), "needs session and session_mean");
}

std::optional<Obstacle> for_shaped_sessions(const Draft& draft) {
  if (auto obstacle = for_sessions(draft)) return obstacle;
  return idle_unless(sessions_of(draft).distribution != Distribution::exponential,
                     "with session = \"exponential\"");
}

void read_session_shape(Draft& draft, Field& field) {
  Sessions& sessions = sessions_of(draft);
  // Below the shape 0.05, nearly all Weibull draws round to no time at all.
  sessions.shape =
      sessions.distribution == Distribution::pareto ? field.above(1) : field.number(0.05, 1000);
}

}  // namespace

EventKind churn() {
  const Condition for_rates = instead_of({"session", "session_mean"});
  const std::vector<Key> keys = {
      until_nodes_key(Occurrence::continuous, for_rates),
      {"target", "Target", Value{"random"},
       [](Draft& d, Field& f) { action_of<RateChurn>(d).target = f.choice(attack_targets); },
       for_rates},
      {"contacts", "Contacts of a joiner", NoDefault{},
       [](Draft& d, Field& f) { action_of<Churn>(d).contacts = read_agent_count(f, 1); }},
      {"join_rate", "Joiners a round", Value{0.0},
       [](Draft& d, Field& f) {
         action_of<RateChurn>(d).join_rate = f.number(0, agents::max_agents);
       },
       for_rates},
      {"leave_rate", "Leavers a round", Value{0.0},
       [](Draft& d, Field& f) {
         action_of<RateChurn>(d).leave_rate = f.number(0, agents::max_agents);
       },
       for_rates},
      {"session", "Law of the sessions", Value{"exponential"},
       [](Draft& d, Field& f) { sessions_of(d).distribution = f.choice(distributions); },
       for_sessions},
      {"session_mean", in_rounds("Mean session"),
       Required{"give the mean time that an agent stays"},
       [](Draft& d, Field& f) { sessions_of(d).mean = f.interval(d.period()); }, for_sessions},
      {"session_shape", "Shape of the sessions",
       Required{"give one from 0.05 for weibull, or above 1 for pareto"}, read_session_shape,
       for_shaped_sessions},
      {"departure", "Departure", Value{"crash"},
       [](Draft& d, Field& f) { action_of<Churn>(d).departure = f.choice(departures); }}};
  return {make_churn,
          with_schedule(Occurrence::continuous, keys),
          {"join_rate", "leave_rate", "session_mean"}};
}

}  // namespace rewire::events
