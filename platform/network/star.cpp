#include <algorithm>
#include <set>

#include "layout.hpp"
#include "protocols/random.hpp"
#include "simgrid_versions.hpp"

namespace rewire::platform {

namespace {

class Star : public Layout {
 public:
  Star(const NetworkSettings& settings, const formats::Topology& topology, std::uint64_t seed)
      : seed_(seed), bytes_per_second_(settings.bytes_per_second) {
    if (const auto* matrix = std::get_if<formats::LatencyMatrixSettings>(&settings.latency)) {
      map_ = latency_from_matrix(read_latency_matrix(*matrix), topology);
      has_sites_ = true;
    } else if (const auto* coordinates = std::get_if<CoordinateSettings>(&settings.latency)) {
      map_ = latency_from_coordinates(*coordinates, topology);
    } else {
      range_ = std::get<LatencyRange>(settings.latency);
    }
  }

  Survey survey(Headcount agents) override {
    if (!map_) return {{}, range_.most, {}};
    std::set<Site> used;
    for (std::uint32_t agent = 0; agent < agents.at_start; ++agent)
      used.insert(map_->site_of(agent));
    const std::vector<Site> sites(used.begin(), used.end());
    Survey found{{}, {}, map_->notes};
    const std::size_t stride = sites.size() / 1000 + 1;
    for (std::size_t from = 0; from < sites.size(); from += stride) {
      for (std::size_t to = 0; to < sites.size(); to += stride) {
        found.longest_latency =
            std::max(found.longest_latency, map_->one_way(sites[from], sites[to]));
      }
    }
    if (has_sites_) {
      for (const Site site : sites) found.sites.push_back(map_->name(site));
    }
    return found;
  }

  void build(s4u::Engine& /*engine*/) override { zone_ = make_open_star("star"); }

  void occupy(Seat seat, std::uint32_t agent) override {
    Place& place = places_.grow_to(seat);
    if (map_) place.site = map_->site_of(agent);
    place.draw = static_cast<float>(Random(seed_, Stream::hosts, agent).uniform());
    place.access = access_latency(place);
  }

  /// A host is made when it is first asked for: with its links it takes more memory than an agent.
  s4u::Host* host(Seat seat) const override {
    s4u::Host*& host = hosts_.grow_to(seat);
    if (host == nullptr) host = add_linked_host(std::to_string(index(seat)));
    return host;
  }
  std::string site(Seat seat) const override { return map_ ? map_->name(places_[seat].site) : ""; }

  Route route(Seat from, Seat to, Load /*load*/) override {
    const Time latency = map_ ? map_->one_way(places_[from].site, places_[to].site)
                              : (places_[from].access + places_[to].access) / 2;
    return {latency, nanoseconds_per_byte_, this};
  }

  double least_bandwidth() const override { return bytes_per_second_; }

  void set_latency(LatencyRange range) override {
    range_ = range;
    for (Place& place : places_) place.access = access_latency(place);
  }

 private:
  struct Place {
    /// Twice the latency of the seat's link.
    Time access{};
    Site site{};
    /// Where in the LatencyRange that lies, from 0 to 1.
    float draw = 0;
  };

  Time access_latency(const Place& place) const {
    return range_.least + from_seconds(place.draw * to_seconds(range_.most - range_.least));
  }

  s4u::Host* add_linked_host(const std::string& name) const {
    s4u::Host* host = add_host(*zone_, name);
    const s4u::LinkInRoute up(add_link(*zone_, name + "^", bytes_per_second_)->seal());
    const s4u::LinkInRoute down(add_link(*zone_, name + "v", bytes_per_second_)->seal());
    add_spoke(*zone_, *host, {up}, {down});
    return host;
  }

  std::uint64_t seed_;
  double bytes_per_second_;
  double nanoseconds_per_byte_ = 1e9 / bytes_per_second_;
  LatencyRange range_;
  std::unique_ptr<LatencyMap> map_;
  bool has_sites_ = false;
  s4u::NetZone* zone_ = nullptr;
  mutable BySeat<s4u::Host*> hosts_;
  BySeat<Place> places_;
};

}  // namespace

std::unique_ptr<Layout> make_star(const NetworkSettings& settings,
                                  const formats::Topology& topology, std::uint64_t seed) {
  return std::make_unique<Star>(settings, topology, seed);
}

}  // namespace rewire::platform
