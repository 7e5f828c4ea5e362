// The events "crash" and "leave": agents go without a word, or after telling their neighbours.

#include "event_kind.hpp"

namespace rewire::events {
namespace {

using IdList = std::vector<std::string>;

struct Removal : agents::Action {
  explicit Removal(Departure how) : departure(how) {}

  Departure departure;
  /// A number or a share of the agents is drawn at random.
  std::variant<std::size_t, Fraction, IdList> who = std::size_t{1};

  std::string objection(const StartConditions& start) const override {
    if (const auto* count = std::get_if<std::size_t>(&who))
      return objection_to_taking(*count, start);
    if (!std::holds_alternative<IdList>(who)) return "";
    for (const std::string& name : std::get<IdList>(who)) {
      const auto id = start.names.find(name);
      if (!id || (!start.names.is_starting(*id) && !start.may_grow)) {
        return "there is no agent '" + name + "'";
      }
    }
    return "";
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& /*conditions*/) const override {
    context.on_schedule(
        [this, &context, &selector] { selector.remove(chosen(context, selector), departure); });
  }

  Ids chosen(EventContext& context, AgentSelector& selector) const {
    if (const auto* names = std::get_if<IdList>(&who)) {
      Ids ids = selector.named(*names);
      ids.resize(selector.removable(ids.size()));
      return ids;
    }
    const auto* fraction = std::get_if<Fraction>(&who);
    const std::size_t wanted = fraction != nullptr ? selector.share(*fraction) : std::get<0>(who);
    if (wanted == 0) context.warn("its fraction comes to no agent");
    return selector.at_random(selector.removable(wanted));
  }
};

template <Departure How>
std::shared_ptr<agents::Action> make_removal(const Draft& /*draft*/) {
  return std::make_shared<Removal>(How);
}

std::vector<Key> removal_keys() {
  return with_schedule(
      Occurrence::at_moments,
      {until_nodes_key(Occurrence::at_moments),
       {"ids", "Ids", NoDefault{},
        [](Draft& d, Field& f) { action_of<Removal>(d).who = f.names(); }},
       {"fraction", "Share of the agents", NoDefault{},
        [](Draft& d, Field& f) { action_of<Removal>(d).who = Fraction{f.share()}; },
        instead_of({"ids"})},
       {"count", "Agents an event", Value{1},
        [](Draft& d, Field& f) { action_of<Removal>(d).who = read_agent_count(f, 1); },
        instead_of({"ids", "fraction"})}});
}

}  // namespace

EventKind crash() { return {make_removal<Departure::crash>, removal_keys()}; }
EventKind leave() { return {make_removal<Departure::leave>, removal_keys()}; }

}  // namespace rewire::events
