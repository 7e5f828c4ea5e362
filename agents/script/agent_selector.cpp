#include "agent_selector.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <fmt/core.h>

#include "agents/limits.hpp"

namespace rewire::agents {

std::string objection_to_taking(std::size_t count, const StartConditions& start) {
  if (count <= start.agents || start.may_grow) return "";
  return fmt::format("this event takes {} agents, but there are only {}", count, start.agents);
}

Ids AgentSelector::everyone() const {
  Ids ids;
  roster().for_each([&](const Agent& agent) { ids.push_back(agent.id()); });
  return ids;
}

std::optional<AgentId> AgentSelector::present(AgentId id) const {
  const AgentId latest = roster().names.latest(id);
  return roster().find(latest) != nullptr ? std::optional(latest) : std::nullopt;
}

std::vector<analysis::Node> AgentSelector::rank_to_isolate(std::size_t picks) {
  std::optional<analysis::Node> focus;
  const std::optional<AgentId> id = focus_ ? present(*focus_) : std::nullopt;
  for (analysis::Node node = 0; id && node < snapshot_.graph().nodes(); ++node) {
    if (snapshot_.id(node) == *id) focus = node;
  }
  auto nodes = analysis::rank_to_isolate(snapshot_.graph(), focus, context_.random()(), picks);
  if (focus) focus_ = snapshot_.id(*focus);
  return nodes;
}

Ids AgentSelector::ranking(analysis::Target target, std::size_t picks) {
  using analysis::Target;
  snapshot_.update();
  std::span<const double> fiedler;
  if (target == Target::fiedler || target == Target::greedy) fiedler = snapshot_.fiedler();
  const std::vector<analysis::Node> nodes =
      target == Target::isolate
          ? rank_to_isolate(picks)
          : rank_victims(snapshot_.graph(), target, fiedler, context_.random()(), picks);
  Ids ids;
  for (const analysis::Node node : nodes) ids.push_back(snapshot_.id(node));
  return ids;
}

Ids AgentSelector::at_random(std::size_t count) {
  const DynamicGraph& graph = snapshot_.source();
  Ids ids;
  // To choose a few of many, drawing seats is much quicker than shuffling the list of all agents.
  if (4 * count < graph.nodes()) {
    std::unordered_set<Seat> taken;
    while (ids.size() < count) {
      const auto seat = static_cast<Seat>(context_.random().below(graph.seat_count()));
      if (graph.contains(seat) && taken.insert(seat).second) {
        ids.push_back(roster().at(seat)->id());
      }
    }
    return ids;
  }
  for (const Seat seat : graph.seats()) ids.push_back(roster().at(seat)->id());
  context_.random().shuffle(ids);
  ids.resize(std::min(count, ids.size()));
  return ids;
}

Ids AgentSelector::named(const std::vector<std::string>& names) {
  Ids ids;
  std::string absent;
  for (const std::string& name : names) {
    const auto original = roster().names.find(name);
    const auto id = original ? present(*original) : std::nullopt;
    if (!id) {
      absent += (absent.empty() ? "'" : ", '") + name + "'";
    } else if (!protocols::holds(ids, *id)) {
      ids.push_back(*id);
    }
  }
  if (!absent.empty()) context_.warn("there is no agent " + absent);
  return ids;
}

Ids AgentSelector::fiedler_side() {
  Ids side;
  snapshot_.update();
  for (analysis::Node node = 0; node < snapshot_.fiedler().size(); ++node) {
    if (snapshot_.fiedler()[node] < 0) side.push_back(snapshot_.id(node));
  }
  return side;
}

std::size_t AgentSelector::removable(std::size_t wanted) {
  const std::size_t there = snapshot_.source().nodes();
  if (const auto floor = context_.schedule().until_nodes) {
    const std::size_t spare = there - std::min(there, *floor);
    if (wanted >= spare) context_.end();
    return std::min(wanted, spare);
  }
  if (wanted > there)
    context_.warn(fmt::format("it would take {} agents, but {} are left", wanted, there));
  return std::min(wanted, there);
}

std::size_t AgentSelector::share(Fraction fraction) const {
  return std::llround(fraction.value * static_cast<double>(snapshot_.source().nodes()));
}

void AgentSelector::remove(const Ids& ids, Departure departure) {
  if (ids.empty()) return;
  context_.record(departure == Departure::crash ? crashed : left, ids);
  population_.remove(ids, departure);
}

Ids AgentSelector::add(std::size_t count, std::size_t contacts) {
  const AgentLimit limit = population_.limit();
  const std::size_t room = limit.agents - std::min(limit.agents, size());
  if (count > room) context_.warn("joins stop at " + limit.text());
  Ids joiners;
  while (joiners.size() < std::min(count, room)) {
    joiners.push_back(population_.join(at_random(contacts)));
  }
  if (!joiners.empty()) context_.record(joined, joiners);
  return joiners;
}

}  // namespace rewire::agents
