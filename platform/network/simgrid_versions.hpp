#pragma once

// All that differs between SimGrid 3.32 and 4.0. No other file asks which it has.

#include <functional>
#include <string>
#include <vector>

#include <simgrid/kernel/routing/NetZoneImpl.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/version.h>

#if SIMGRID_VERSION_MAJOR >= 4
#include <simgrid/simcall.hpp>
#else
#include <simgrid/simix.hpp>

namespace simgrid::kernel::activity {
/// The library exports this function, but installs no header for it.
class CommImpl {
 public:
  void finish();
};
}  // namespace simgrid::kernel::activity
#endif

namespace rewire::platform {

namespace s4u = simgrid::s4u;

using Links = std::vector<s4u::LinkInRoute>;

#if SIMGRID_VERSION_MAJOR >= 4

inline s4u::ActorPtr start_actor(const std::string& name, s4u::Host* host,
                                 const std::function<void()>& code) {
  return s4u::Engine::add_actor(name, host, code);
}

inline s4u::NetZone* make_root_zone() { return s4u::Engine::get_instance()->get_netzone_root(); }

inline s4u::NetZone* make_parentless_star(const std::string& name) {
  // The function that replaces this deprecated one always gives the zone a parent.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  return s4u::create_star_zone(name);
#pragma GCC diagnostic pop
}

inline s4u::Host* add_host(s4u::NetZone& zone, const std::string& name) {
  return zone.add_host(name, 1.0)->seal();
}

inline s4u::Link* add_link(s4u::NetZone& zone, const std::string& name, double bytes_per_second) {
  return zone.add_link(name, bytes_per_second);
}

inline void add_spoke(s4u::NetZone& star, s4u::Host& host, const Links& up, const Links& down) {
  star.add_route(&host, nullptr, up, false);
  star.add_route(nullptr, &host, down, false);
}

inline s4u::CommPtr make_transfer() { return s4u::Comm::sendto_init(); }

inline void on_transfer_end(const std::function<void(const s4u::Activity&)>& notice) {
  s4u::Comm::on_completion_cb([notice](const s4u::Comm& transfer) { notice(transfer); });
}

#else

inline s4u::ActorPtr start_actor(const std::string& name, s4u::Host* host,
                                 const std::function<void()>& code) {
  return s4u::Actor::create(name, host, code);
}

inline s4u::NetZone* make_root_zone() { return s4u::create_empty_zone("root"); }

inline s4u::NetZone* make_parentless_star(const std::string& name) {
  return s4u::create_star_zone(name);
}

inline s4u::Host* add_host(s4u::NetZone& zone, const std::string& name) {
  return zone.create_host(name, 1.0)->seal();
}

inline s4u::Link* add_link(s4u::NetZone& zone, const std::string& name, double bytes_per_second) {
  return zone.create_link(name, bytes_per_second);
}

inline void add_spoke(s4u::NetZone& star, s4u::Host& host, const Links& up, const Links& down) {
  star.add_route(host.get_netpoint(), nullptr, nullptr, nullptr, up, false);
  star.add_route(nullptr, host.get_netpoint(), nullptr, nullptr, down, false);
}

inline s4u::CommPtr make_transfer() {
  s4u::CommPtr transfer = s4u::Comm::sendto_init();
  // SimGrid has put the transfer on a list that it searches whenever one ends, which makes a burst
  // quadratic. Before the transfer starts, finish() does nothing but take it off that list.
  reinterpret_cast<simgrid::kernel::activity::CommImpl*>(transfer->get_impl())->finish();
  return transfer;
}

inline void on_transfer_end(const std::function<void(const s4u::Activity&)>& notice) {
  s4u::Activity::on_completion_cb(notice);
}

#endif

/// A star that takes new hosts while the engine runs. SimGrid seals the root zone and its children
/// when it starts, so this one stands beside the root, and borrows its models.
inline s4u::NetZone* make_open_star(const std::string& name) {
  const auto* root = make_root_zone()->get_impl();
  s4u::NetZone* star = make_parentless_star(name);
  star->get_impl()->set_network_model(root->get_network_model());
  star->get_impl()->set_cpu_pm_model(root->get_cpu_pm_model());
  return star;
}

}  // namespace rewire::platform
