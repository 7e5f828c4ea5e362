#include "route_check.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>

#include "link_path.hpp"

namespace rewire::platform {

namespace s4u = simgrid::s4u;

namespace {

using Hosts = std::span<s4u::Host* const>;

/// With more pairs of hosts than this, only a sample of them is looked up.
constexpr std::size_t most_pairs = 250'000;

const std::string& zone_of(const s4u::Host* host) { return host->get_englobing_zone()->get_name(); }

class RouteCheck {
 public:
  RouteCheck(const ParsedPlatform& parsed, VaryingLinks& varying_links, CrashNote& crash_note)
      : parsed_(parsed), varying_links_(varying_links), crash_note_(crash_note) {}

  /// This is appended to each error message.
  std::string_view remark;

  Time require(const s4u::Host* from, const s4u::Host* to) {
    *fmt::format_to_n(crash_note_.data(), crash_note_.size() - 1,
                      "{}:{}: no route from host '{}' to host '{}'{}", parsed_.path.native(),
                      line_of(from), from->get_name(), to->get_name(), remark)
         .out = '\0';
    const LinkPath path(*from, *to, varying_links_);
    if (path.is_empty() && needs_route(*from, *to, parsed_))
      throw InputError({}, crash_note_.data());
    return path.longest_latency();
  }

  /// Checks every `stride`-th pair of hosts. Returns the longest latency.
  Time require_pairs(Hosts hosts, std::size_t stride = 1) {
    Time longest{};
    for (std::size_t from = 0; from < hosts.size(); ++from) {
      for (std::size_t to = from % stride; to < hosts.size(); to += stride) {
        if (from != to) longest = std::max(longest, require(hosts[from], hosts[to]));
      }
    }
    return longest;
  }

  /// A route between zones leads to a gateway, on to another, and from there to the host. The two
  /// zones alone decide on the gateways, so one host can stand for the zone at the far end.
  void require_by_zones(Hosts hosts) {
    std::map<std::string, std::vector<s4u::Host*>> zones;
    for (s4u::Host* host : hosts) {
      std::vector<s4u::Host*>& members = zones[zone_of(host)];
      if (members.size() < 2 || routing_of(host) != Routing::generated) members.push_back(host);
    }
    for (const auto& zone : zones) {
      for (const auto& other : zones) require_with(other.second.front(), zone.second);
      // Unless routes are listed, those to and from the first host show that all exist.
      if (routing_of(zone.second.front()) == Routing::listed) require_pairs(zone.second);
    }
  }

  void require_gateway_routes(Hosts hosts) const {
    const auto is_elsewhere = [&](auto* host) { return zone_of(host) != zone_of(hosts.front()); };
    const bool leave_zone = std::ranges::any_of(hosts, is_elsewhere);
    for (const s4u::Host* host : hosts) {
      const auto gap = parsed_.gateway_gaps.find(host->get_name());
      if (gap == parsed_.gateway_gaps.end()) continue;
      if (!leave_zone && (routing_of(host) != Routing::star || hosts.size() == 1)) continue;
      throw InputError(parsed_.at(line_of(host)), gap->second + std::string(remark));
    }
  }

 private:
  Routing routing_of(const s4u::Host* host) const { return parsed_.routing.at(zone_of(host)); }

  std::size_t line_of(const s4u::Host* host) const {
    const auto own = parsed_.lines.find(host->get_name());
    return own != parsed_.lines.end() ? own->second : parsed_.lines.at(zone_of(host));
  }

  void require_with(const s4u::Host* hub, Hosts hosts) {
    for (const s4u::Host* host : hosts) {
      if (host == hub) continue;
      require(host, hub);
      require(hub, host);
    }
  }

  const ParsedPlatform& parsed_;
  VaryingLinks& varying_links_;
  CrashNote& crash_note_;
};

}  // namespace

bool needs_route(const s4u::Host& from, const s4u::Host& to, const ParsedPlatform& parsed) {
  if (zone_of(&from) != zone_of(&to)) return true;
  return &from != &to && parsed.routing.at(zone_of(&from)) != Routing::vivaldi;
}

Time check_routes(Hosts hosts, Headcount agents, const ParsedPlatform& parsed,
                  VaryingLinks& varying_links, CrashNote& crash_note) {
  RouteCheck check(parsed, varying_links, crash_note);
  const auto dealt = [&](std::size_t count) { return hosts.first(std::min(count, hosts.size())); };
  const auto shared = [&](std::size_t count) { return dealt(count - dealt(count).size()); };
  const auto stride = [](Hosts some) { return some.size() * some.size() / most_pairs + 1; };

  const Hosts first = dealt(agents.at_start);
  Time longest = check.require_pairs(first, stride(first));
  if (stride(first) > 1) check.require_by_zones(first);
  check.require_gateway_routes(first);
  for (auto* host : shared(agents.at_start)) longest = std::max(longest, check.require(host, host));

  check.remark = "; agents that join may come there";
  if (const Hosts all = dealt(agents.at_most); all.size() > first.size()) {
    if (stride(all) == 1) check.require_pairs(all);
    check.require_by_zones(all);
    check.require_gateway_routes(all);
  }
  if (agents.at_most > agents.at_start) {
    for (auto* host : shared(agents.at_most)) check.require(host, host);
  }
  return longest;
}

}  // namespace rewire::platform
