#pragma once

#include <memory>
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
           const VaryingLinks& varying_links);

  /// Whether there is neither a link nor a latency, which means that SimGrid knows no route.
  bool is_empty() const { return !has_links_ && seconds_ <= 0; }
  Route route(Load load) const { return varying_ ? varying_route(load) : constant_; }
  Time longest_latency() const;

 private:
  struct Varying {
    struct Bandwidth {
      LinkTrace* trace;
      double crossings;
    };

    std::vector<LinkTrace*> latencies;
    std::vector<Bandwidth> bandwidths;
  };

  Varying& varying();
  Route varying_route(Load load) const;
  double nanoseconds_per_byte(Time start, double bytes) const;

  /// The route over the constant links only. Its bottleneck is chosen among all the links, and
  /// never changes, because a pair's messages must keep to one queue.
  Route constant_;
  double seconds_ = 0;
  bool has_links_ = false;
  std::unique_ptr<Varying> varying_;
};

}  // namespace rewire::platform
