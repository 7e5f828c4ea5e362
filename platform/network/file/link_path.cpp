#include "link_path.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

namespace rewire::platform {

namespace s4u = simgrid::s4u;

LinkPath::LinkPath(const s4u::Host& from, const s4u::Host& to, VaryingLinks& varying_links) {
  std::vector<s4u::Link*> links;
  try {
    from.route_to(&to, links, &seconds_);
  } catch (const std::logic_error&) {
    // Some kinds of zone say "no route" this way.
    seconds_ = 0;
    return;
  }
  has_links_ = !links.empty();
  constant_.latency = from_seconds(seconds_);
  double narrowest = std::numeric_limits<double>::infinity();
  for (const s4u::Link* link : links) {
    const bool is_shared = link->get_sharing_policy() != s4u::Link::SharingPolicy::FATPIPE;
    // A transfer that crosses a link twice shares it with itself.
    const double crossings = is_shared ? std::ranges::count(links, link) : 1;
    LinkTrace* latency = varying_links.latency_of(link);
    LinkTrace* bandwidth = varying_links.bandwidth_of(link);
    if (latency || bandwidth) varying_.push_back({latency, bandwidth, crossings});
    const double rate = (bandwidth ? bandwidth->least() : link->get_bandwidth()) / crossings;
    if (!bandwidth) {
      constant_.nanoseconds_per_byte = std::max(constant_.nanoseconds_per_byte, 1e9 / rate);
    }
    if (rate < narrowest) {
      narrowest = rate;
      constant_.bottleneck = is_shared ? link : nullptr;
    }
  }
}

Time LinkPath::longest_latency() const {
  double seconds = seconds_;
  for (const VaryingLink& link : varying_) seconds += link.latency ? link.latency->most() : 0;
  return from_seconds(seconds);
}

Route LinkPath::varying_route(Load load) const {
  double seconds = seconds_;
  for (const VaryingLink& link : varying_) {
    if (link.latency) seconds += link.latency->at(load.leaves).value;
  }
  const Time latency = from_seconds(seconds);
  return {latency, nanoseconds_per_byte(load.leaves + latency, load.bytes), constant_.bottleneck};
}

double LinkPath::nanoseconds_per_byte(Time start, double bytes) const {
  double left = bytes;
  Time time = start;
  for (int changes = 0; changes < 1'000'000; ++changes) {
    double pace = constant_.nanoseconds_per_byte;
    Time until = never;
    for (const auto& [latency, bandwidth, crossings] : varying_) {
      if (!bandwidth) continue;
      const LinkTrace::Segment segment = bandwidth->at(time);
      pace = std::max(pace, 1e9 / (segment.value / crossings));
      until = std::min(until, segment.until);
    }
    const double room = static_cast<double>((until - time).count()) / pace;
    if (left <= room || until - start > longest_time) {
      return time == start ? pace
                           : (static_cast<double>((time - start).count()) + left * pace) / bytes;
    }
    left -= room;
    time = until;
  }
  const auto first =
      std::ranges::find_if(varying_, [](auto link) { return link.bandwidth != nullptr; });
  refuse_at({first->bandwidth->source()},
            "one message would take over a million steps of this profile; for a link that is as "
            "good as off, use a partition");
}

}  // namespace rewire::platform
