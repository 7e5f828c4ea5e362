#include "join.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "agent_selector.hpp"
#include "agents/limits.hpp"
#include "conditions.hpp"

namespace rewire::agents {

std::string Join::objection(const StartConditions& start) const {
  const auto* count = std::get_if<std::size_t>(&size);
  if (count == nullptr || *count <= start.limit.agents) return "";
  return fmt::format("{} joiners are more than {}", *count, start.limit.text());
}

double Join::agents_after(const Schedule& schedule, Time end, double agents) const {
  const auto* fraction = std::get_if<Fraction>(&size);
  const double grown = fraction != nullptr
                           ? agents * std::pow(1 + fraction->value, schedule.times(end))
                           : agents + static_cast<double>(std::get<0>(size)) * schedule.times(end);
  const auto ceiling = static_cast<double>(schedule.until_nodes.value_or(max_agents));
  return std::max(agents, std::min(grown, ceiling));
}

void Join::start(EventContext& context, AgentSelector& selector, Conditions& conditions) const {
  context.on_schedule([this, &context, &selector, &conditions] {
    const auto* fraction = std::get_if<Fraction>(&size);
    std::size_t count = fraction != nullptr ? selector.share(*fraction) : std::get<0>(size);
    if (count == 0) context.warn("its fraction comes to no agent");
    if (const auto ceiling = context.schedule().until_nodes) {
      const std::size_t room = *ceiling - std::min(*ceiling, selector.size());
      if (count >= room) context.end();
      count = std::min(count, room);
    }
    selector.add(count, contacts.value_or(conditions.protocol.k));
  });
}

}  // namespace rewire::agents
