// The event "partition": messages across a cut are held until it ends.

#include <algorithm>

#include <fmt/ranges.h>

#include "event_kind.hpp"

namespace rewire::events {
namespace {

constexpr RowKind partitioned{"partition", 5};
constexpr RowKind healed{"heal", 6, agents::Effect::none, agents::RowRole::other};

struct FiedlerCut {};
/// Zones of a platform file, or rows of a latency matrix.
using Sites = std::vector<std::string>;

struct Partition : agents::Action {
  std::variant<Fraction, Sites, FiedlerCut> side = Fraction{0.5};
  Time duration{};

  std::string objection(const StartConditions& start) const override {
    const auto* sites = std::get_if<Sites>(&side);
    if (sites == nullptr) return "";
    if (start.sites.empty()) return "`sites` needs network.platform or network.latency_matrix";
    for (const std::string& site : *sites) {
      if (std::ranges::count(start.sites, site) > 0) continue;
      const auto shown = start.sites.first(std::min<std::size_t>(start.sites.size(), 30));
      return fmt::format("no agent is at a site '{}'; the sites are: {}{}", site,
                         fmt::join(shown, ", "), shown.size() < start.sites.size() ? ", ..." : "");
    }
    return "";
  }

  void start(EventContext& context, AgentSelector& selector,
             Conditions& conditions) const override {
    context.on_schedule([this, &context, &selector, &network = conditions.network] {
      const Ids apart = agents_cut_off(selector, network);
      if (apart.empty() || apart.size() == selector.size()) {
        return context.warn("its partition has all agents on one side");
      }
      const auto* sites = std::get_if<Sites>(&side);
      network.partition(apart, sites != nullptr ? *sites : Sites{}, context.now() + duration);
      context.record(partitioned, apart);
      context.after(duration, [&context, apart] { context.record(healed, apart); });
    });
  }

  Ids agents_cut_off(AgentSelector& selector, const platform::Network& network) const {
    if (const auto* fraction = std::get_if<Fraction>(&side)) {
      return selector.at_random(selector.share(*fraction));
    }
    const auto* sites = std::get_if<Sites>(&side);
    if (sites == nullptr) return selector.fiedler_side();
    Ids apart = selector.everyone();
    std::erase_if(apart,
                  [&](AgentId id) { return !protocols::holds(*sites, network.site_of(id)); });
    return apart;
  }
};

void read_cut(Draft& draft, Field& field) {
  field.choice({"fiedler"});
  action_of<Partition>(draft).side = FiedlerCut{};
}

void read_share_cut_off(Draft& draft, Field& field) {
  field.above(0);
  action_of<Partition>(draft).side = Fraction{field.share_below_one()};
}

}  // namespace

EventKind partition() {
  return {make_action<Partition>,
          with_schedule(Occurrence::at_moments,
                        {{"sites", "Sites cut off", NoDefault{},
                          [](Draft& d, Field& f) { action_of<Partition>(d).side = f.names(); }},
                         {"cut", "Cut", NoDefault{}, read_cut, instead_of({"sites"})},
                         {"fraction", "Share of the agents", Value{0.5}, read_share_cut_off,
                          instead_of({"sites", "cut"})},
                         {"duration", in_rounds("Duration"), NoDefault{},
                          [](Draft& d, Field& f) {
                            action_of<Partition>(d).duration = f.interval(d.period());
                          }}}),
          {"duration"}};
}

}  // namespace rewire::events
