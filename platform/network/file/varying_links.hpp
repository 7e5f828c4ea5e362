#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <unordered_map>
#include <vector>

#include <simgrid/forward.h>

#include "link_trace.hpp"
#include "parsed_platform.hpp"

namespace rewire::platform {

/// The links of a loaded platform that follow a profile.
class VaryingLinks {
 public:
  /// Sets to 0 the latency of each link that has a latency profile, so that SimGrid's routes give
  /// only the constant part. Throws InputError for a profile that is doubled or has no owner.
  VaryingLinks(const std::vector<AttachedProfile>& profiles, std::uint64_t seed);

  /// Both return null if the link has no such profile.
  LinkTrace* bandwidth_of(const simgrid::s4u::Link* link) { return find(bandwidths_, link); }
  LinkTrace* latency_of(const simgrid::s4u::Link* link) { return find(latencies_, link); }

  /// When a link's bandwidth next changes, and advance_to must be called.
  Time next_change() const { return changes_.empty() ? never : changes_.top().first; }
  /// Gives SimGrid's links the bandwidths of that time. Call it in SimGrid's kernel.
  void advance_to(Time time);

 private:
  using ByLink = std::unordered_map<const simgrid::s4u::Link*, LinkTrace>;
  /// A time, and the index in `driven_` of the link that changes then.
  using Change = std::pair<Time, std::size_t>;

  static LinkTrace* find(ByLink& traces, const simgrid::s4u::Link* link) {
    const auto found = traces.find(link);
    return found == traces.end() ? nullptr : &found->second;
  }

  void add(const AttachedProfile& attached, simgrid::s4u::Link& link, Random random);

  ByLink bandwidths_;
  ByLink latencies_;
  std::vector<simgrid::s4u::Link*> driven_;
  std::priority_queue<Change, std::vector<Change>, std::greater<>> changes_;
};

}  // namespace rewire::platform
