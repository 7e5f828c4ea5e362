#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>
#include <unordered_map>

#include <fmt/core.h>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

#include "formats/text/unicode.hpp"
#include "formats/text/words.hpp"
#include "link_path.hpp"
#include "platform/network/engine.hpp"
#include "platform/network/layout.hpp"
#include "read_platform.hpp"
#include "route_check.hpp"
#include "trial.hpp"

namespace rewire::platform {

namespace s4u = simgrid::s4u;

namespace {

/// The cache of paths is emptied when it grows beyond this size.
constexpr std::size_t most_cached_paths = 1'000'000;

class FileLayout : public Layout {
 public:
  FileLayout(ParsedPlatform parsed, std::uint64_t seed) : parsed_(std::move(parsed)), seed_(seed) {}

  // SimGrid aborts on many faults of a platform, so it is tried out in another process first.
  Survey survey(Headcount agents) override {
    std::istringstream fields(try_platform(parsed_, [&](CrashNote& crash_note) {
      build(start_engine());
      return describe(agents, crash_note);
    }));
    std::size_t hosts = 0;
    Time::rep longest = 0;
    (fields >> hosts >> longest).ignore();
    Survey found{{}, Time(longest), parsed_.warnings};
    for (std::string site; std::getline(fields, site, '\0');) found.sites.push_back(site);
    if (agents.at_start > hosts) found.notes.push_back(sharing_note(agents.at_start, hosts));
    return found;
  }

  void check_growth(Headcount agents) override {
    // Beyond two agents on each host, there is no further route to check.
    agents.at_most = std::min(agents.at_most, 2 * hosts_.size());
    if (agents.at_most <= checked_agents_) return;
    try_platform(parsed_, [&](CrashNote& crash_note) { return describe(agents, crash_note); });
    checked_agents_ = agents.at_most;
  }

  void build(s4u::Engine& engine) override {
    load_platform(engine, parsed_.text);
    varying_links_ = std::make_unique<VaryingLinks>(parsed_.profiles, seed_);
    // Most kinds of zone have no routes until the platform is sealed.
    engine.seal_platform();
    hosts_ = engine.get_all_hosts();
    if (hosts_.empty()) refuse_at(parsed_.at(0), "the platform has no host");
    deal_across_sites();
    for (const s4u::Link* link : engine.get_all_links()) {
      const LinkTrace* trace = varying_links_->bandwidth_of(link);
      least_bandwidth_ =
          std::min(least_bandwidth_, trace != nullptr ? trace->least() : link->get_bandwidth());
    }
  }

  void occupy(Seat seat, std::uint32_t /*agent*/) override {
    if (index(seat) != hosts_.size() || has_noted_sharing_) return;
    warn(sharing_note(hosts_.size() + 1, hosts_.size()));
  }

  s4u::Host* host(Seat seat) const override { return hosts_[index(seat) % hosts_.size()]; }
  std::string site(Seat seat) const override {
    return formats::in_nfc(host(seat)->get_englobing_zone()->get_name());
  }

  Route route(Seat from, Seat to, Load load) override {
    const std::size_t pair =
        index(from) % hosts_.size() * hosts_.size() + index(to) % hosts_.size();
    if (paths_.size() > most_cached_paths) paths_.clear();
    const auto [path, is_new] = paths_.try_emplace(pair, *host(from), *host(to), *varying_links_);
    // The survey checked only the hosts that it expected to be used, and may have missed this.
    if (is_new && path->second.is_empty() && needs_route(*host(from), *host(to), parsed_)) {
      refuse_at(parsed_.at(0), "no route from host '{}' to host '{}'", host(from)->get_name(),
                host(to)->get_name());
    }
    return path->second.route(load);
  }

  double least_bandwidth() const override { return least_bandwidth_; }
  Time next_change() const override { return varying_links_->next_change(); }
  void advance_to(Time time) override { varying_links_->advance_to(time); }

 private:
  /// Orders the hosts so that the zones take turns, and even a few agents use every site.
  void deal_across_sites() {
    std::unordered_map<const s4u::NetZone*, std::size_t> seen;
    std::unordered_map<const s4u::Host*, std::size_t> turn;
    std::ranges::sort(hosts_, {}, &s4u::Host::get_name);
    for (const s4u::Host* host : hosts_) turn[host] = seen[host->get_englobing_zone()]++;
    std::ranges::stable_sort(hosts_, {}, [&](const s4u::Host* host) { return turn[host]; });
  }

  std::string sharing_note(std::size_t agents, std::size_t hosts) {
    has_noted_sharing_ = true;
    return parsed_.at(0).says(
        fmt::format("{} agents share {}; two on one host talk over its loopback", agents,
                    formats::counted(hosts, "host")));
  }

  /// Checks the routes. Returns the host count, the longest latency and the sites.
  std::string describe(Headcount agents, CrashNote& crash_note) const {
    const Time longest = check_routes(hosts_, agents, parsed_, *varying_links_, crash_note);
    std::set<std::string> sites;
    for (std::size_t seat = 0; seat < std::min(agents.at_start, hosts_.size()); ++seat) {
      sites.insert(site(static_cast<Seat>(seat)));
    }
    std::string text = fmt::format("{} {} ", hosts_.size(), longest.count());
    for (const std::string& site : sites) text += site + '\0';
    return text;
  }

  ParsedPlatform parsed_;
  std::uint64_t seed_;
  bool has_noted_sharing_ = false;
  std::size_t checked_agents_ = 0;
  double least_bandwidth_ = HUGE_VAL;
  std::vector<s4u::Host*> hosts_;
  std::unique_ptr<VaryingLinks> varying_links_;
  std::unordered_map<std::size_t, LinkPath> paths_;
};

}  // namespace

std::unique_ptr<Layout> make_file_layout(const PlatformFile& file, std::uint64_t seed) {
  return std::make_unique<FileLayout>(read_platform(file.path), seed);
}

}  // namespace rewire::platform
