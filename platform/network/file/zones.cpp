#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "formats/text/words.hpp"
#include "parsed_platform.hpp"

namespace rewire::platform {

namespace {

using formats::is_one_of;
using Hop = std::pair<std::string_view, std::string_view>;

bool is_zone(const XmlElement& element) { return is_one_of(element.name, {"zone", "AS"}); }

bool is_route(const XmlElement& element) {
  return is_one_of(element.name, {"route", "zoneRoute", "ASroute"});
}

bool is_member(const XmlElement& element) {
  return is_zone(element) || is_one_of(element.name, {"host", "peer", "router", "cluster"});
}

bool goes_both_ways(const XmlElement& route) {
  return is_route(route) && !is_one_of(route.get("symmetrical"), {"NO", "no"});
}

std::vector<Hop> hops_of(const XmlElement& route) {
  const Hop hop{route.get("src"), route.get("dst")};
  if (goes_both_ways(route)) return {hop, {hop.second, hop.first}};
  return {hop};
}

bool first_reaches_all(const std::set<Hop>& hops) {
  std::set<std::string_view> seen = {hops.begin()->first};
  for (std::vector<std::string_view> open(seen.begin(), seen.end()); !open.empty();) {
    const std::string_view from = open.back();
    open.pop_back();
    for (auto hop = hops.lower_bound({from, ""}); hop != hops.end() && hop->first == from; ++hop) {
      if (seen.insert(hop->second).second) open.push_back(hop->second);
    }
  }
  return std::ranges::all_of(hops, [&](const Hop& hop) { return seen.contains(hop.first); });
}

/// SimGrid's Dijkstra loops for ever if a member cannot be reached. It crashes without routes, on
/// one that is given twice, and on crossing a zone from one gateway to another.
bool suits_dijkstra(const XmlElement& zone) {
  std::set<Hop> forth;
  std::set<Hop> back;
  std::map<std::string_view, std::string_view> gateways;
  const auto is_only_gateway = [&](std::string_view member, std::string_view gateway) {
    return gateways.try_emplace(member, gateway).first->second == gateway;
  };
  for (const XmlElement& route : zone.children) {
    if (!is_route(route)) continue;
    if (!is_only_gateway(route.get("src"), route.get("gw_src"))) return false;
    if (!is_only_gateway(route.get("dst"), route.get("gw_dst"))) return false;
    for (const Hop& hop : hops_of(route)) {
      if (!forth.insert(hop).second) return false;
      back.emplace(hop.second, hop.first);
    }
  }
  return !forth.empty() && first_reaches_all(forth) && first_reaches_all(back) &&
         forth.begin()->first == back.begin()->first;
}

Routing settle_routing(XmlElement& zone) {
  for (XmlElement& route : zone.children) {
    // On a route to itself, Floyd and Dijkstra would take the reverse for a duplicate.
    if (is_route(route) && route.get("src") == route.get("dst")) route.set("symmetrical", "NO");
  }
  const std::string routing = formats::lower_case(zone.get("routing"));
  if (is_one_of(routing, {"dijkstra", "dijkstracache"})) {
    // Without the cache, Dijkstra searches the whole zone for each message.
    zone.set("routing", suits_dijkstra(zone) ? "DijkstraCache" : "Floyd");
    return Routing::searched;
  }
  // A lone host needs no route, but its agents need the loopback.
  if (routing == "none" && std::ranges::count_if(zone.children, is_member) < 2)
    zone.set("routing", "Full");
  if (routing == "floyd") return Routing::searched;
  if (routing == "vivaldi") return Routing::vivaldi;
  return routing == "cluster" ? Routing::star : Routing::listed;
}

/// SimGrid may crash on a torus, a fat tree or a dragonfly that is in no zone.
void put_in_zone(XmlElement& cluster) {
  XmlElement zone;
  zone.name = "zone";
  zone.attributes = {{"id", fmt::format("around {}", cluster.get("id"))}, {"routing", "Full"}};
  zone.line = cluster.line;
  zone.children.push_back(std::move(cluster));
  cluster = std::move(zone);
}

struct Gateways {
  std::set<std::string_view> exits;
  std::set<std::string_view> entries;

  void note(const XmlElement& route) {
    if (route.get("gw_src").empty()) return;
    exits.insert(route.get("gw_src"));
    entries.insert(route.get("gw_dst"));
    if (!goes_both_ways(route)) return;
    exits.insert(route.get("gw_dst"));
    entries.insert(route.get("gw_src"));
  }
};

void note_gateway_gaps(const XmlElement& zone, const Gateways& gateways, ParsedPlatform& parsed) {
  std::vector<std::string_view> own;
  for (const XmlElement& child : zone.children) {
    const std::string_view id = child.get("id");
    if (is_member(child) && (gateways.exits.contains(id) || gateways.entries.contains(id))) {
      own.push_back(id);
    }
  }
  if (own.empty()) return;
  std::set<Hop> hops;
  for (const XmlElement& route : zone.children) {
    if (!is_one_of(route.name, {"route", "bypassRoute"})) continue;
    for (const Hop& hop : hops_of(route)) hops.insert(hop);
  }
  for (const XmlElement& child : zone.children) {
    if (child.name != "host") continue;
    const std::string_view host = child.get("id");
    const auto need = [&](std::string_view from, std::string_view to) {
      if (from == to || hops.contains({from, to})) return;
      parsed.gateway_gaps.emplace(
          host,
          fmt::format("no route from '{}' to '{}', between a host and the gateway of its zone '{}'",
                      from, to, zone.get("id")));
    };
    for (const std::string_view gateway : own) {
      if (gateways.exits.contains(gateway)) need(host, gateway);
      if (gateways.entries.contains(gateway)) need(gateway, host);
    }
  }
}

void note_unlinked_hosts(const XmlElement& star, const Gateways& gateways, ParsedPlatform& parsed) {
  std::set<std::string_view> linked;
  for (const XmlElement& child : star.children) {
    if (child.name == "host_link") linked.insert(child.get("id"));
  }
  for (const XmlElement& child : star.children) {
    const std::string_view host = child.get("id");
    if (child.name != "host" || linked.contains(host) || gateways.exits.contains(host)) continue;
    parsed.gateway_gaps.emplace(
        host, fmt::format("no route from host '{}': it has no <host_link>", host));
  }
}

}  // namespace

void settle_zones(XmlElement& root, ParsedPlatform& parsed) {
  for (XmlElement& child : root.children) {
    if (child.name == "cluster") put_in_zone(child);
  }
  root.for_each([&](XmlElement& element) {
    if (!is_member(element)) return;
    const std::string id(element.get("id"));
    parsed.lines[id] = element.line;
    if (element.name == "cluster") parsed.routing[id] = Routing::generated;
    if (is_zone(element)) parsed.routing[id] = settle_routing(element);
  });
  Gateways gateways;
  root.for_each([&](const XmlElement& element) { gateways.note(element); });
  root.for_each([&](const XmlElement& zone) {
    if (!is_zone(zone)) return;
    const Routing routing = parsed.routing[std::string(zone.get("id"))];
    if (routing == Routing::listed) note_gateway_gaps(zone, gateways, parsed);
    if (routing == Routing::star) note_unlinked_hosts(zone, gateways, parsed);
  });
}

}  // namespace rewire::platform
