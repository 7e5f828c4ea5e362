#include "varying_links.hpp"

#include <simgrid/kernel/resource/Model.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>

namespace rewire::platform {

namespace s4u = simgrid::s4u;

namespace {

/// The links that a profile applies to. SimGrid makes two of a split-duplex link.
std::vector<s4u::Link*> links_of(const AttachedProfile& attached) {
  if (s4u::Link* link = s4u::Link::by_name_or_null(attached.owner)) return {link};
  s4u::Link* up = s4u::Link::by_name_or_null(attached.owner + "_UP");
  s4u::Link* down = s4u::Link::by_name_or_null(attached.owner + "_DOWN");
  if (up != nullptr && down != nullptr) return {up, down};
  throw InputError(attached.origin, "there is no link '" + attached.owner + "'");
}

/// CM02 holds a transfer to the bandwidth that its route had at its start, even once that rises.
void lift_limits_of_transfers() {
  constexpr double unbounded = -1;
  for (auto* model : s4u::Engine::get_instance()->get_all_models()) {
    for (auto& transfer : *model->get_started_action_set()) {
      if (transfer.get_bound() > 0) transfer.set_bound(unbounded);
    }
  }
}

}  // namespace

VaryingLinks::VaryingLinks(const std::vector<AttachedProfile>& profiles, std::uint64_t seed) {
  for (const AttachedProfile& attached : profiles) {
    if (attached.quantity == Quantity::host_state || attached.quantity == Quantity::speed) {
      if (s4u::Host::by_name_or_null(attached.owner) != nullptr) continue;
      throw InputError(attached.origin, "there is no host '" + attached.owner + "'");
    }
    // The stream follows the link's name, so that one more profile leaves the others' draws alone.
    auto stream = static_cast<std::uint64_t>(attached.quantity);
    for (const unsigned char letter : attached.owner) stream = mix(stream, letter);
    for (s4u::Link* link : links_of(attached)) {
      if (attached.quantity != Quantity::link_state) {
        add(attached, *link, Random(seed, Stream::hosts, stream));
      }
    }
  }
}

void VaryingLinks::add(const AttachedProfile& attached, s4u::Link& link, Random random) {
  const bool is_latency = attached.quantity == Quantity::latency;
  const double initial = is_latency ? link.get_latency() : link.get_bandwidth();
  ByLink& traces = is_latency ? latencies_ : bandwidths_;
  if (!traces.try_emplace(&link, attached.profile, initial, random).second) {
    throw InputError(attached.origin, "link '" + attached.owner + "' has a profile of its " +
                                          (is_latency ? "latency" : "bandwidth") + " already");
  }
  if (is_latency) {
    link.set_latency(0.0);
  } else {
    changes_.emplace(Time{}, driven_.size());
    driven_.push_back(&link);
  }
}

void VaryingLinks::advance_to(Time time) {
  bool has_risen = false;
  while (next_change() <= time) {
    const std::size_t index = changes_.top().second;
    s4u::Link* link = driven_[index];
    const LinkTrace::Segment segment = bandwidths_.at(link).at(time);
    has_risen = has_risen || segment.value > link->get_bandwidth();
    link->set_bandwidth(segment.value);
    changes_.pop();
    changes_.emplace(segment.until, index);
  }
  if (has_risen) lift_limits_of_transfers();
}

}  // namespace rewire::platform
