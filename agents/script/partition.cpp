#include "partition.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "agent_selector.hpp"
#include "conditions.hpp"

namespace rewire::agents {

namespace {

Ids side_of(const Partition& partition, AgentSelector& selector, const platform::Network& network) {
  if (const auto* fraction = std::get_if<Fraction>(&partition.side)) {
    return selector.at_random(selector.share(*fraction));
  }
  const auto* sites = std::get_if<Sites>(&partition.side);
  if (sites == nullptr) return selector.fiedler_side();
  Ids side = selector.everyone();
  std::erase_if(side,
                [&](AgentId id) { return !protocols::holds(sites->names, network.site_of(id)); });
  return side;
}

}  // namespace

std::string Partition::objection(const StartConditions& start) const {
  const auto* sites = std::get_if<Sites>(&side);
  if (sites == nullptr) return "";
  if (start.sites.empty()) return "`sites` needs network.platform or network.latency_matrix";
  for (const std::string& site : sites->names) {
    if (std::count(start.sites.begin(), start.sites.end(), site) > 0) continue;
    const auto shown = start.sites.first(std::min<std::size_t>(start.sites.size(), 30));
    return fmt::format("no agent is at a site '{}'; the sites are: {}{}", site,
                       fmt::join(shown, ", "), shown.size() < start.sites.size() ? ", ..." : "");
  }
  return "";
}

void Partition::start(EventContext& context, AgentSelector& selector,
                      Conditions& conditions) const {
  context.on_schedule([this, &context, &selector, &network = conditions.network] {
    const Ids apart = side_of(*this, selector, network);
    if (apart.empty() || apart.size() == selector.size()) {
      return context.warn("its partition has all agents on one side");
    }
    const auto* sites = std::get_if<Sites>(&side);
    network.partition(apart, sites != nullptr ? sites->names : std::vector<std::string>{},
                      context.now() + duration);
    context.record(partitioned, apart);
    context.after(duration, [&context, apart] { context.record(healed, apart); });
  });
}

}  // namespace rewire::agents
