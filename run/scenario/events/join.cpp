// The event "join": new agents link to random contacts.

#include <cmath>

#include "event_kind.hpp"

namespace rewire::events {
namespace {

struct Join : agents::Action {
  std::variant<std::size_t, Fraction> size = std::size_t{1};
  /// How many agents each joiner links to. If it is not set, k.
  std::optional<std::size_t> contacts;

  std::string objection(const StartConditions& start) const override {
    const auto* count = std::get_if<std::size_t>(&size);
    if (count == nullptr || *count <= start.limit.agents) return "";
    return fmt::format("{} joiners are more than {}", *count, start.limit.text());
  }
  bool adds_agents() const override { return true; }

  double most_growth(const Schedule& schedule, Time end) const override {
    const auto* count = std::get_if<std::size_t>(&size);
    return std::min<double>(count != nullptr ? schedule.times(end) * *count : agents::max_agents,
                            schedule.until_nodes.value_or(agents::max_agents));
  }

  double agents_after(const Schedule& schedule, Time end, double before) const override {
    const auto* fraction = std::get_if<Fraction>(&size);
    const double grown =
        fraction != nullptr ? before * std::pow(1 + fraction->value, schedule.times(end))
                            : before + static_cast<double>(std::get<0>(size)) * schedule.times(end);
    const auto ceiling = static_cast<double>(schedule.until_nodes.value_or(agents::max_agents));
    return std::max(before, std::min(grown, ceiling));
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& conditions) const override {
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
};

}  // namespace

EventKind join() {
  return {
      make_action<Join>,
      with_schedule(Occurrence::at_moments,
                    {until_nodes_key(Occurrence::at_moments),
                     {"fraction", "Share of the agents", NoDefault{},
                      [](Draft& d, Field& f) {
                        action_of<Join>(d).size = Fraction{f.number(0, agents::max_agents)};
                      }},
                     {"count", "Agents an event", Value{1},
                      [](Draft& d, Field& f) { action_of<Join>(d).size = read_agent_count(f, 1); },
                      instead_of({"fraction"})},
                     {"contacts", "Contacts of a joiner", NoDefault{}, [](Draft& d, Field& f) {
                        action_of<Join>(d).contacts = read_agent_count(f, 1);
                      }}})};
}

}  // namespace rewire::events
