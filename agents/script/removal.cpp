#include "removal.hpp"

#include "agent_selector.hpp"

namespace rewire::agents {

namespace {

Ids chosen(const Selection& who, EventContext& context, AgentSelector& selector) {
  if (const auto* names = std::get_if<std::vector<std::string>>(&who)) {
    Ids ids = selector.named(*names);
    ids.resize(selector.removable(ids.size()));
    return ids;
  }
  const auto* fraction = std::get_if<Fraction>(&who);
  const std::size_t wanted = fraction != nullptr ? selector.share(*fraction) : std::get<0>(who);
  if (wanted == 0) context.warn("its fraction comes to no agent");
  return selector.at_random(selector.removable(wanted));
}

}  // namespace

std::string Removal::objection(const StartConditions& start) const {
  if (const auto* count = std::get_if<std::size_t>(&who)) return objection_to_taking(*count, start);
  if (const auto* names = std::get_if<std::vector<std::string>>(&who)) {
    for (const std::string& name : *names) {
      const auto id = start.names.find(name);
      if (!id || (!start.names.is_starting(*id) && !start.may_grow)) {
        return "there is no agent '" + name + "'";
      }
    }
  }
  return "";
}

void Removal::start(EventContext& context, AgentSelector& selector,
                    Conditions& /*conditions*/) const {
  context.on_schedule(
      [this, &context, &selector] { selector.remove(chosen(who, context, selector), departure); });
}

}  // namespace rewire::agents
