#include "flows.hpp"

#include <algorithm>
#include <utility>

#include "simgrid_versions.hpp"

namespace rewire::platform {

namespace {
/// How many senders start their transfers together. Changing it changes every fingerprint.
constexpr std::size_t ports_at_once = 32;
}  // namespace

/// Parcels of one sender that go one after another.
struct Flows::Lane {
  Seat from{};
  Fifo<Parcel> parcels;
  /// The last transfer is kept after it has ended, since SimGrid still uses it then.
  s4u::CommPtr transfer;
};

Flows::Flows(Layout& layout, Sharing sharing, Arrive arrive)
    : layout_(layout), sharing_(sharing), arrive_(std::move(arrive)) {
  on_transfer_end([this](const s4u::Activity& transfer) {
    if (!closed_) finish_first(*transfer.get_data<Lane>());
  });
}

// SimGrid prints a complaint about a transfer that is freed while it is under way.
Flows::~Flows() {
  closed_ = true;
  for (const auto& lane : lanes_) {
    if (lane->transfer && lane->transfer->get_state() == s4u::Activity::State::STARTED) {
      lane->transfer->cancel();
    }
  }
}

void Flows::send(Seat from, const Parcel& parcel) {
  ports_.grow_to(std::max(from, parcel.to_seat));
  const Time due = ports_[from].travelling.insert(parcel, parcel.due, [&](const Parcel& other) {
    return other.to == parcel.to && other.channel() == parcel.channel() &&
           (other.from == parcel.from || !other.is_delayed_notice);
  });
  starts_.add(due, from, Agenda::Kind::message);
}

void Flows::start_next() {
  const Time now = next_start();
  if (next_change_ <= now) {
    layout_.advance_to(now);
    next_change_ = layout_.next_change();
  }
  for (std::size_t room = ports_at_once; room > 0 && starts_.next() == now; --room) {
    const Seat from = starts_.take().seat;
    TimedFifo<Parcel>& travelling = ports_[from].travelling;
    for (; !travelling.empty() && travelling.front().due <= now; travelling.pop()) {
      enter_lane(from, travelling.front());
    }
  }
}

Queued Flows::queued(Time now) const {
  Queued all{{}, queued_bytes_};
  for (const auto& lane : lanes_) {
    if (!lane->parcels.empty())
      all.longest_wait = std::max(all.longest_wait, now - lane->parcels.front().due);
  }
  return all;
}

void Flows::enter_lane(Seat from, const Parcel& parcel) {
  queued_bytes_ += parcel.bytes;
  std::vector<Lane*>& lanes = ports_[from].lanes;
  const bool by_link = sharing_ == Sharing::queued && parcel.bottleneck != nullptr;
  const auto shared = std::ranges::find_if(lanes, [&](const Lane* lane) {
    const Parcel& last = lane->parcels.back();
    return by_link ? last.bottleneck == parcel.bottleneck : last.to_seat == parcel.to_seat;
  });
  if (shared != lanes.end()) return (*shared)->parcels.push(parcel);

  if (free_lanes_.empty()) {
    free_lanes_.push_back(lanes_.emplace_back(std::make_unique<Lane>()).get());
  }
  Lane& lane = *lanes.emplace_back(free_lanes_.back());
  free_lanes_.pop_back();
  lane.from = from;
  lane.parcels.push(parcel);
  start_first(lane);
}

void Flows::start_first(Lane& lane) {
  while (!lane.parcels.empty() && lane.parcels.front().bytes == 0) hand_on_first(lane);
  if (lane.parcels.empty()) {
    std::erase(ports_[lane.from].lanes, &lane);
    return free_lanes_.push_back(&lane);
  }
  const Seat to = lane.parcels.front().to_seat;
  for (const Seat seat : {lane.from, to}) {
    if (ports_[seat].rank > 0) continue;
    ranked_.push_back(seat);
    ports_[seat].rank = static_cast<std::uint32_t>(ranked_.size());
  }
  starting_.push_back({&lane, ++ports_[lane.from].sending, ++ports_[to].receiving});
  if (starting_.size() > 1) return;
  if (starter_ != nullptr) return starter_->resume();
  starter_ = start_actor("network", layout_.host(Seat{0}), [this] {
               for (;; s4u::this_actor::suspend()) {
                 // All transfers start within one call into SimGrid's kernel, which saves time.
                 simgrid::kernel::actor::simcall_answered([this] { start_transfers(); });
               }
             }).get();
}

// Transfers that end together arrive in the order in which they started, so every fingerprint
// depends on this order. The ports take turns. In a turn a port opens its end of one transfer:
// first those that it sends, then those that it receives. A port that was never used before skips
// its first turn. A transfer starts when both of its ends are open.
void Flows::put_starts_in_order() {
  for (Start& start : starting_) {
    const Port& from = ports_[start.lane->from];
    const Port& to = ports_[start.lane->parcels.front().to_seat];
    start.order =
        std::max(std::pair(start.nth_sent + (from.is_new ? 1 : 0), from.rank),
                 std::pair(to.sending + start.nth_received + (to.is_new ? 1 : 0), to.rank));
  }
  std::sort(starting_.begin(), starting_.end(),
            [](const Start& left, const Start& right) { return left.order < right.order; });
  for (const Seat seat : ranked_) {
    Port& port = ports_[seat];
    port.rank = port.sending = port.receiving = 0;
    port.is_new = false;
  }
  ranked_.clear();
}

void Flows::start_transfers() {
  put_starts_in_order();
  for (const Start& start : starting_) {
    Lane& lane = *start.lane;
    const Parcel& parcel = lane.parcels.front();
    lane.transfer = make_transfer();
    lane.transfer->set_data(&lane);
    lane.transfer->set_payload_size(parcel.bytes)
        ->set_source(layout_.host(lane.from))
        ->set_destination(layout_.host(parcel.to_seat));
  }
  starting_.clear();
}

void Flows::finish_first(Lane& lane) {
  hand_on_first(lane);
  start_first(lane);
}

void Flows::hand_on_first(Lane& lane) {
  if (!lane.parcels.front().lost) arrive_(lane.parcels.front());
  queued_bytes_ -= lane.parcels.front().bytes;
  lane.parcels.pop();
}

}  // namespace rewire::platform
