#pragma once

#include <vector>

#include <simgrid/forward.h>

#include "platform/network/layout.hpp"
#include "varying_links.hpp"

namespace rewire::platform {

/// The links from one host to another. Since they may change with time, the path works out a Route
/// for each message, as if that message had the links to itself.
class LinkPath {
 public:
  /// Asks SimGrid for the links, which may end the process if the platform is broken.
  LinkPath(const simgrid::s4u::Host& from, const simgrid::s4u::Host& to,
           VaryingLinks& varying_links);

  /// Whether there is neither a link nor a latency, which means that SimGrid knows no route.
  bool is_empty() const { return !has_links_ && seconds_ <= 0; }
  Route route(Load load) const { return varying_.empty() ? constant_ : varying_route(load); }
  Time longest_latency() const;

 private:
  /// A link that follows a profile. The trace of a quantity that is constant is null.
  struct VaryingLink {
    LinkTrace* latency;
    LinkTrace* bandwidth;
    double crossings;
  };

  Route varying_route(Load load) const;
  double nanoseconds_per_byte(Time start, double bytes) const;

  /// The route over the constant links only. Its bottleneck is chosen among all the links, and
  /// never changes, because a pair's messages must keep to one queue.
  Route constant_;
  double seconds_ = 0;
  bool has_links_ = false;
  std::vector<VaryingLink> varying_;
};

}  // namespace rewire::platform
