#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "backlog.hpp"
#include "envelope.hpp"
#include "fifo.hpp"
#include "flows.hpp"
#include "layout.hpp"
#include "protocols/random.hpp"

namespace rewire::platform {

/// Carries messages between agents, reliably and in order for each pair, under either model.
class Network {
 public:
  using Undelivered = std::function<void(const Envelope&, AgentId to)>;

  /// The envelope is that of the lost copy, whose `sent` is after now.
  using Postponed = std::function<void(const Envelope&, std::size_t bytes)>;

  /// Whenever an agent must be awake for a message, the network adds that to `wake_ups`.
  Network(const NetworkSettings& settings, Layout& layout, std::uint64_t seed, Agenda& wake_ups);

  /// `notice` is called for each copy that is lost, or whose receiver has gone.
  void on_undelivered(Undelivered notice) { undelivered_ = std::move(notice); }

  /// `notice` is called for each lost copy that is sent later than the message itself: after a
  /// retry's wait, or when a partition ends.
  void on_postponed(Postponed notice) { postponed_ = std::move(notice); }

  Time now() const { return now_; }
  void advance_to(Time time) { now_ = time; }

  /// Ids come into use in order. `agent` is as for Layout::occupy.
  void admit(AgentId id, Seat seat, std::uint32_t agent);
  void remove(AgentId id);
  bool is_alive(AgentId id) const {
    return number(id) < addresses_.size() && addresses_[number(id)].alive;
  }
  bool has_lost_any() const { return has_lost_any_; }
  /// For an agent that has gone, this is the seat that it had.
  Seat seat_of(AgentId id) const { return Seat{addresses_[number(id)].seat}; }

  /// Returns how many copies it takes to reach all receivers, the lost and postponed ones too.
  std::size_t send(AgentId from, std::span<const AgentId> receivers,
                   const protocols::Content& content, std::span<const std::byte> tail);
  /// Tells `to` that `gone` has gone. The notice takes one latency, plus the time that `to` takes
  /// to ask and the detection's delay, and it never overtakes the last message from `gone`.
  void report_gone(AgentId gone, AgentId to, Time asking, Time delay);
  Time latency(Seat from, Seat to) { return route(from, to, {now_}).latency; }
  Time latency(AgentId from, AgentId to) { return latency(seat_of(from), seat_of(to)); }
  /// How long so many bytes take on the narrowest link between the two, with no other traffic.
  Time transfer_time(AgentId from, AgentId to, std::size_t bytes) {
    const double pace = route(seat_of(from), seat_of(to), {now_, bytes}).nanoseconds_per_byte;
    return from_seconds(static_cast<double>(bytes) * pace / 1e9);
  }

  /// The inbox is sorted by arrival, then by sending. Release each envelope's tail after use.
  TimedFifo<Envelope>& inbox(Seat seat) { return inboxes_[seat].envelopes; }
  /// Sets the receiver's filter, and wakes it for the waiting messages that are now urgent.
  void set_urgent_senders(Seat seat, protocols::SenderFilter senders);
  /// Call this before the agent sends or is sent anything on the workload's channel.
  void open_workload_channel(AgentId id);
  /// Like `inbox`, for the workload's channel. The agent is woken for each message.
  TimedFifo<Envelope>& workload_inbox(Seat seat) { return workload_ends_[seat].envelopes; }
  TailStore& tails() { return tails_; }

  std::string site_of(AgentId id) const { return layout_.site(seat_of(id)); }
  void set_loss(double loss) { settings_.loss = loss; }
  void set_latency(LatencyRange range) {
    settings_.latency = range;
    layout_.set_latency(range);
  }
  /// The settings as events have left them.
  const NetworkSettings& settings() const { return settings_; }
  /// Until that time, holds back what is sent between `side` and the other agents. A joiner is on
  /// `side` if it comes to one of the sites or, without sites, by a chance equal to `side`'s share.
  void partition(std::span<const AgentId> side, std::vector<std::string> sites, Time until);
  /// Whether some partition has living agents on both of its sides.
  bool is_partitioned() const;
  /// Whether a partition stands between the two now.
  bool is_apart(Seat a, Seat b) const { return !cuts_.empty() && departure(a, b, now_) > now_; }
  /// This number rises whenever a partition begins or ends.
  std::size_t partition_changes() const;

  /// How long a message waits for its retries if it is lost so many times in a row.
  double seconds_of_retries(double retries) const;
  /// True if the smallest message's transfer, or nearly every message's retries, would take longer
  /// than the limit. Latency and other traffic do not count.
  bool is_too_slow(Seat from, Seat to, Time limit);
  /// False only if no pair is too slow.
  bool may_be_too_slow(Time limit) const;
  Queued queued() const { return flows_ ? flows_->queued(now_) : Queued{}; }

  /// When the next partition that holds messages ends. release_next() then sends them on.
  Time next_release() const { return backlog_.next(); }
  void release_next();

  /// Null under the delay model.
  Flows* flows() { return flows_.get(); }

 private:
  struct Address {
    std::uint32_t seat : 31;
    std::uint32_t alive : 1;
  };

  struct alignas(64) Inbox {
    TimedFifo<Envelope> envelopes;
    protocols::SenderFilter urgent_senders;
    /// Whether the filter has let some envelope wait.
    bool has_filtered = false;
  };

  struct WorkloadEnd {
    TimedFifo<Envelope> envelopes;
    Random random;
  };

  enum class CopyKind : std::uint8_t { usual, lost_copy, delayed_notice };

  /// A partition in force. `apart` marks the seats on the side that is cut off.
  struct Cut {
    BySeat<std::uint8_t> apart;
    std::vector<std::string> sites;
    Time until{};
    /// How many living agents are apart, and what share they were when the partition began.
    std::size_t count = 0;
    double share = 0;
    Random random;
  };

  /// An agent may have taken the seat of a sender that has gone, and a seat has no route to itself.
  Route route(Seat from, Seat to, Load load) {
    return from == to ? Route{} : layout_.route(from, to, load);
  }
  Random& random_of(Seat sender, protocols::Channel channel) {
    return channel == protocols::Channel::protocol ? randoms_[sender]
                                                   : workload_ends_[sender].random;
  }
  /// Nine messages in ten wait at least this long for their retries.
  Time lucky_retry_wait() const;
  Time departure(Seat from, Seat to, Time earliest) const;
  // Times are passed apart, since copying an envelope that was just changed stalls the processor.
  Time lose_copies(const Envelope& envelope, Time leaves, AgentId to, std::size_t bytes,
                   std::size_t& copies);
  void carry(const Envelope& envelope, Time leaves, AgentId to, std::size_t bytes, CopyKind kind);
  void pass_on(Seat from, const Parcel& parcel);
  void arrive(const Envelope& envelope, Time due, AgentId to);
  void wake_if_urgent(Seat seat, const Envelope& envelope, Time due);

  NetworkSettings settings_;
  Layout& layout_;
  std::uint64_t seed_;
  Agenda& wake_ups_;
  Undelivered undelivered_ = [](const Envelope&, AgentId) {};
  Postponed postponed_ = [](const Envelope&, std::size_t) {};
  bool defers_;
  bool has_lost_any_ = false;
  Time now_{};
  std::size_t living_ = 0;
  std::size_t cuts_made_ = 0;
  std::vector<Address> addresses_;
  BySeat<Inbox> inboxes_;
  /// Each sender's random stream, for loss and jitter.
  BySeat<Random> randoms_;
  /// Empty without a workload.
  BySeat<WorkloadEnd> workload_ends_;
  TailStore tails_;
  std::vector<Cut> cuts_;
  Backlog backlog_;
  std::unique_ptr<Flows> flows_;
};

}  // namespace rewire::platform
