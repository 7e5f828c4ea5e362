#include "change.hpp"

#include <fmt/core.h>

#include "conditions.hpp"
#include "event_context.hpp"

namespace rewire::agents {

namespace {

/// Returns what it set, as "k=10 loss=0.05".
std::string apply(const Change& change, Conditions& conditions) {
  std::string detail;
  const auto set = [&](const char* name, const auto& value, auto& setting) {
    if (!value) return;
    setting = *value;
    detail += fmt::format(" {}={}", name, *value);
  };
  set("k", change.k, conditions.protocol.k);
  set("beta", change.beta, conditions.protocol.beta);
  set("probability", change.activation_probability, conditions.activation.probability);
  if (change.loss) {
    conditions.network.set_loss(*change.loss);
    detail += fmt::format(" loss={}", *change.loss);
  }
  if (const auto& range = change.latency) {
    conditions.network.set_latency(*range);
    detail += fmt::format(" latency={}s", to_seconds(range->least));
    if (range->most != range->least) detail += fmt::format("..{}s", to_seconds(range->most));
  }
  return detail.erase(0, 1);
}

}  // namespace

std::string Change::objection(const StartConditions& start) const {
  if (latency && start.latency_is_from_file) {
    return "the latency comes from a file, so an event cannot set it";
  }
  if (!k || *k < start.agents || start.may_grow) return "";
  return fmt::format("k = {} needs more than the {} agents that there are", *k, start.agents);
}

void Change::start(EventContext& context, AgentSelector& /*selector*/,
                   Conditions& conditions) const {
  context.on_schedule(
      [this, &context, &conditions] { context.record(changed, {}, apply(*this, conditions)); });
}

}  // namespace rewire::agents
