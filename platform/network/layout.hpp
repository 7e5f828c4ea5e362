#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <simgrid/forward.h>

#include "seat.hpp"
#include "settings.hpp"

namespace rewire::platform {

/// What a route is asked to carry. It matters where links change with time.
struct Load {
  Time leaves{};
  std::size_t bytes = 0;
};

struct Route {
  Time latency{};
  /// The pace of the narrowest link, averaged over the transfer. It is 0 if there is no link.
  double nanoseconds_per_byte = 0;
  /// Identifies the narrowest link among those of one sender, or is null if that link is not
  /// shared. It never changes for a pair of seats.
  const void* bottleneck = nullptr;
};

struct Headcount {
  std::size_t at_start = 0;
  /// The run never has more agents than this at once.
  std::size_t at_most = 0;
};

/// What is known of a layout before an engine exists.
struct Survey {
  /// The places that a partition can name.
  std::vector<std::string> sites;
  /// The longest latency among the starting agents, from a sample of the pairs if they are many.
  Time longest_latency{};
  std::vector<std::string> notes;
};

/// The hosts and links, and where each seat is among them.
class Layout {
 public:
  virtual ~Layout() = default;

  /// Throws InputError if the layout cannot hold that many agents.
  virtual Survey survey(Headcount agents) = 0;
  /// Repeats the survey's check during a run that may now grow larger. Throws InputError.
  virtual void check_growth(Headcount /*agents*/) {}
  /// Creates SimGrid's platform. The functions below need it.
  virtual void build(simgrid::s4u::Engine& engine) = 0;

  /// Seats come into use in order. `agent` counts the topology's nodes, and then the joiners.
  virtual void occupy(Seat seat, std::uint32_t agent) = 0;
  virtual simgrid::s4u::Host* host(Seat seat) const = 0;
  virtual std::string site(Seat seat) const = 0;
  virtual Route route(Seat from, Seat to, Load load) = 0;
  /// The bandwidth, in bytes a second, below which no link of any route falls.
  virtual double least_bandwidth() const = 0;
  /// Only a star whose latencies come from a LatencyRange heeds this.
  virtual void set_latency(LatencyRange /*range*/) {}

  /// When a link's bandwidth next changes. The flow model must then call advance_to.
  virtual Time next_change() const { return never; }
  /// Gives SimGrid's links the bandwidths of that time.
  virtual void advance_to(Time /*time*/) {}

  /// Receives the warnings that arise only during the run.
  std::function<void(const std::string&)> warn = [](const std::string& /*text*/) {};
};

/// Puts every agent on a host of its own, with one link up and one down.
std::unique_ptr<Layout> make_star(const NetworkSettings& settings,
                                  const formats::Topology& topology, std::uint64_t seed);

/// Deals the agents in turn over the hosts of a SimGrid platform file.
std::unique_ptr<Layout> make_file_layout(const PlatformFile& file, std::uint64_t seed);

}  // namespace rewire::platform
