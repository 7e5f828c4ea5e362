// The event "set": settings change while the run goes on.

#include "event_kind.hpp"

namespace rewire::events {
namespace {

constexpr RowKind changed{"set", 7, agents::Effect::none, agents::RowRole::other};

struct Change : agents::Action {
  std::optional<protocols::Degree> k;
  std::optional<double> beta;
  std::optional<double> probability;
  std::optional<platform::LatencyRange> latency;
  std::optional<double> loss;

  double expected_changes(const Schedule& /*schedule*/, agents::RunLength /*run*/,
                          double /*agents*/) const override {
    return 0;
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& conditions) const override {
    context.on_schedule([this, &context, &selector, &conditions] {
      context.record(changed, {}, apply(conditions));
      if (!k || selector.may_gain_agents() ||
          analysis::reaches(static_cast<double>(selector.size()), analysis::lambda2_bound(*k)))
        return;
      context.warn(fmt::format("{} agents can never reach the paper's bound for k = {}",
                               selector.size(), *k));
    });
  }

  /// Returns what it set, as "k=10 loss=0.05".
  std::string apply(Conditions& conditions) const {
    std::string detail;
    const auto set = [&](const char* name, const auto& value, auto& setting) {
      if (!value) return;
      setting = *value;
      detail += fmt::format(" {}={}", name, *value);
    };
    set("k", k, conditions.protocol.k);
    set("beta", beta, conditions.protocol.beta);
    set("probability", probability, conditions.activation.probability);
    if (loss) {
      conditions.network.set_loss(*loss);
      detail += fmt::format(" loss={}", *loss);
    }
    if (latency) {
      conditions.network.set_latency(*latency);
      detail += fmt::format(" latency={}s", to_seconds(latency->least));
      if (latency->most != latency->least)
        detail += fmt::format("..{}s", to_seconds(latency->most));
    }
    return detail.erase(0, 1);
  }
};

void read_new_beta(Draft& draft, Field& field) {
  // The value is kept even where it has no effect, since it may be all that the event sets.
  action_of<Change>(draft).beta = field.share();
  if (!draft.protocol->uses_beta) field.warn("has no effect with protocol " + draft.protocol->name);
}

void read_new_latency(Draft& draft, Field& field) {
  if (!std::holds_alternative<platform::LatencyRange>(draft.settings.network.latency)) {
    field.fail("cannot change latencies that come from a platform, a matrix or coordinates");
  }
  action_of<Change>(draft).latency = field.latency();
}

}  // namespace

EventKind change() {
  return {make_action<Change>,
          with_schedule(
              Occurrence::at_moments,
              {{"k", "New k", NoDefault{},
                [](Draft& d, Field& f) { action_of<Change>(d).k = read_k(f); }},
               {"beta", "New β", NoDefault{}, read_new_beta},
               {"probability", "New activation probability", NoDefault{},
                [](Draft& d, Field& f) { action_of<Change>(d).probability = f.share(); }},
               {"latency", "New latency", NoDefault{}, read_new_latency},
               {"loss", "New share of messages lost", NoDefault{},
                [](Draft& d, Field& f) { action_of<Change>(d).loss = f.share_below_one(); }}}),
          {"k", "beta", "probability", "latency", "loss"}};
}

}  // namespace rewire::events
