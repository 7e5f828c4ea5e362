#pragma once

#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <simgrid/forward.h>

#include "agenda.hpp"
#include "envelope.hpp"
#include "layout.hpp"

namespace rewire::platform {

/// One copy of a message in the flow model. Its `due` is when its latency has passed.
struct Parcel : Envelope {
  AgentId to{};
  Seat to_seat{};
  /// A parcel of 0 bytes arrives without a SimGrid communication.
  std::size_t bytes = 0;
  const void* bottleneck = nullptr;
  /// A lost parcel takes its share of the links, but never arrives.
  bool lost = false;
  /// True for a notice of a crash that waits out the detection's delay. The messages of the next
  /// agent in the sender's seat must not queue behind it.
  bool is_delayed_notice = false;
};

/// What is waiting for a link, or is on it.
struct Queued {
  /// How long the oldest message has been there.
  Time longest_wait{};
  std::uint64_t bytes = 0;
};

/// The flow model: each message is a SimGrid communication. SimGrid's CM02 has a communication
/// wait out its latency and then share the links. The waiting is done here instead, so SimGrid
/// holds only the few messages that are using a link, and latency can be any function of the pair.
class Flows {
 public:
  using Arrive = std::function<void(const Parcel&)>;

  Flows(Layout& layout, Sharing sharing, Arrive arrive);
  ~Flows();

  void send(Seat from, const Parcel& parcel);
  /// When the next parcel's latency has passed, or a link's bandwidth changes under a transfer.
  Time next_start() const {
    return std::min(starts_.next(), is_transferring() ? next_change_ : never);
  }
  /// Starts the parcels that are due at next_start().
  void start_next();
  bool is_transferring() const { return lanes_.size() > free_lanes_.size(); }
  Queued queued(Time now) const;

 private:
  struct Lane;

  /// A seat's network interface.
  struct Port {
    /// The parcels that were sent and are waiting out their latency.
    TimedFifo<Parcel> travelling;
    std::vector<Lane*> lanes;
    /// While transfers are about to start: this port's place among the ports that they use, from
    /// 1, and how many of the transfers it sends and receives.
    std::uint32_t rank = 0;
    std::uint32_t sending = 0;
    std::uint32_t receiving = 0;
    bool is_new = true;
  };

  /// A transfer that is about to start, with its place among those of each of its ends.
  struct Start {
    Lane* lane = nullptr;
    std::uint32_t nth_sent = 0;
    std::uint32_t nth_received = 0;
    std::pair<std::uint32_t, std::uint32_t> order{};
  };

  void enter_lane(Seat from, const Parcel& parcel);
  void start_first(Lane& lane);
  void finish_first(Lane& lane);
  void hand_on_first(Lane& lane);
  void put_starts_in_order();
  void start_transfers();

  Layout& layout_;
  Sharing sharing_;
  Arrive arrive_;
  Agenda starts_;
  Time next_change_ = layout_.next_change();
  BySeat<Port> ports_;
  std::vector<std::unique_ptr<Lane>> lanes_;
  std::vector<Lane*> free_lanes_;
  std::vector<Start> starting_;
  std::vector<Seat> ranked_;
  std::uint64_t queued_bytes_ = 0;
  /// This actor starts the new transfers of a moment, after the old ones of that moment have ended.
  simgrid::s4u::Actor* starter_ = nullptr;
  bool closed_ = false;
};

}  // namespace rewire::platform
