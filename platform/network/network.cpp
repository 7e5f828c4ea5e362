#include "network.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine.hpp"
#include "protocols/common_messages.hpp"

namespace rewire::platform {

using protocols::Urgency;

namespace {

/// Nothing arrives at the moment of its sending, so agents that act at one moment are independent.
constexpr Time least_delay{1};

constexpr int max_backoff = 64;

/// Adds a wait to a moment. The sum saturates far below overflow, whatever the settings.
Time later(Time moment, Time wait) { return std::min(moment + wait, 4 * longest_time); }

/// How long a message takes under the delay model.
Time delay_on(const Route& taken, std::size_t bytes) {
  const double transfer = std::min(static_cast<double>(bytes) * taken.nanoseconds_per_byte, 1e18);
  return taken.latency + std::max(least_delay, Time(static_cast<Time::rep>(transfer)));
}

}  // namespace

Network::Network(const NetworkSettings& settings, Layout& layout, std::uint64_t seed,
                 Agenda& wake_ups)
    : settings_(settings),
      layout_(layout),
      seed_(seed),
      wake_ups_(wake_ups),
      defers_(settings.model == NetworkModel::delay && settings.defer) {
  if (settings.model == NetworkModel::delay) return;
  flows_ = std::make_unique<Flows>(layout, settings.sharing, [this](const Parcel& parcel) {
    arrive(parcel, std::max({engine_clock(), parcel.due, now_ + least_delay}), parcel.to);
  });
}

void Network::admit(AgentId id, Seat seat, std::uint32_t agent) {
  addresses_.push_back({static_cast<std::uint32_t>(seat), 1});
  layout_.occupy(seat, agent);
  inboxes_.grow_to(seat);
  randoms_.grow_to(seat) = Random(seed_, Stream::network, number(id));
  ++living_;
  for (Cut& cut : cuts_) {
    // A joiner is given a side. An agent that is back from an attack keeps the one that it had.
    if (agent == number(id)) {
      const bool apart = cut.sites.empty() ? cut.random.chance(cut.share)
                                           : std::ranges::count(cut.sites, layout_.site(seat)) > 0;
      cut.apart.grow_to(seat) = apart ? 1 : 0;
    }
    cut.count += cut.apart[seat];
  }
}

void Network::open_workload_channel(AgentId id) {
  workload_ends_.grow_to(seat_of(id)).random = Random(seed_, Stream::workload_network, number(id));
}

void Network::remove(AgentId id) {
  addresses_[number(id)].alive = 0;
  --living_;
  for (Cut& cut : cuts_) cut.count -= cut.apart[seat_of(id)];
  has_lost_any_ = true;
  for (auto& unread = inbox(seat_of(id)); !unread.empty(); unread.pop()) {
    arrive(unread.front(), unread.front().due, id);
  }
  if (index(seat_of(id)) >= workload_ends_.size()) return;
  for (auto& unread = workload_inbox(seat_of(id)); !unread.empty(); unread.pop()) {
    arrive(unread.front(), unread.front().due, id);
  }
}

std::size_t Network::send(AgentId from, std::span<const AgentId> receivers,
                          const protocols::Content& content, std::span<const std::byte> tail) {
  const std::size_t bytes = wire_bytes(content, tail.size());
  const Seat seat = seat_of(from);
  std::size_t copies = receivers.size();
  Envelope envelope{now_, now_, content, from};
  const bool is_plain =
      !flows_ && cuts_.empty() && settings_.loss <= 0 && settings_.jitter <= Time{};
  for (const AgentId to : receivers) {
    if (!tail.empty()) envelope.tail = tails_.keep(tail);
    if (is_plain) {
      arrive(envelope, now_ + delay_on(route(seat, seat_of(to), {now_, bytes}), bytes), to);
      continue;
    }
    Time leaves = cuts_.empty() ? now_ : departure(seat, seat_of(to), now_);
    if (settings_.loss > 0) leaves = lose_copies(envelope, leaves, to, bytes, copies);
    if (settings_.jitter > Time{}) {
      leaves += from_seconds(random_of(seat, envelope.channel()).uniform() *
                             to_seconds(settings_.jitter));
    }
    carry(envelope, leaves, to, bytes, CopyKind::usual);
  }
  return copies;
}

/// Returns when the copy that gets through is sent.
Time Network::lose_copies(const Envelope& envelope, Time leaves, AgentId to, std::size_t bytes,
                          std::size_t& copies) {
  Random& random = random_of(seat_of(envelope.from), envelope.channel());
  for (int backoff = 1; random.chance(settings_.loss);
       backoff = std::min(2 * backoff, max_backoff)) {
    Envelope copy = envelope;
    copy.sent = leaves;
    undelivered_(copy, to);
    if (leaves > now_) postponed_(copy, bytes);
    if (flows_) carry(copy, leaves, to, bytes, CopyKind::lost_copy);
    ++copies;
    const Time retry = later(leaves, from_seconds(backoff * to_seconds(settings_.retry_timeout)));
    leaves = departure(seat_of(envelope.from), seat_of(to), retry);
  }
  return leaves;
}

void Network::report_gone(AgentId gone, AgentId to, Time asking, Time delay) {
  const Envelope notice{now_, now_, protocols::Content::of(protocols::messages::Gone{}), gone};
  carry(notice, departure(seat_of(gone), seat_of(to), now_ + asking + delay), to, 0,
        delay > Time{} ? CopyKind::delayed_notice : CopyKind::usual);
}

Time Network::departure(Seat from, Seat to, Time earliest) const {
  for (const Cut& cut : cuts_) {
    if (cut.apart[from] != cut.apart[to]) earliest = std::max(earliest, cut.until);
  }
  return earliest;
}

void Network::carry(const Envelope& envelope, Time leaves, AgentId to, std::size_t bytes,
                    CopyKind kind) {
  const Seat from = seat_of(envelope.from);
  const Route taken = route(from, seat_of(to), {leaves, bytes});
  const Time due = leaves + (flows_ ? taken.latency : delay_on(taken, bytes));
  if (!flows_ && cuts_.empty()) return arrive(envelope, due, to);
  const std::size_t load = taken.nanoseconds_per_byte > 0 ? bytes : 0;
  Parcel parcel{envelope,
                to,
                seat_of(to),
                load,
                taken.bottleneck,
                kind == CopyKind::lost_copy,
                kind == CopyKind::delayed_notice};
  parcel.due = due;
  Time held_until = departure(from, parcel.to_seat, now_);
  // A gone agent's seat may have changed sides, yet its notice must follow its held messages.
  if (bytes == 0) held_until = std::max(held_until, backlog_.holds_until(envelope.from, to));
  if (held_until <= now_) return pass_on(from, parcel);
  parcel.due = std::max(parcel.due, held_until + (flows_ ? Time{} : least_delay));
  backlog_.hold(held_until, from, parcel);
}

void Network::pass_on(Seat from, const Parcel& parcel) {
  if (flows_) return flows_->send(from, parcel);
  arrive(parcel, parcel.due, parcel.to);
}

void Network::release_next() {
  for (const Backlog::Held& held : backlog_.take_next()) pass_on(held.from, held.parcel);
}

void Network::arrive(const Envelope& envelope, Time due, AgentId to) {
  if (!is_alive(to)) {
    undelivered_(envelope, to);
    return tails_.release(envelope.tail);
  }
  const Seat seat = seat_of(to);
  auto& queue =
      envelope.channel() == protocols::Channel::protocol ? inbox(seat) : workload_inbox(seat);
  due = queue.insert(envelope, due,
                     [&](const Envelope& other) { return other.from == envelope.from; });
  wake_if_urgent(seat, envelope, due);
}

void Network::wake_if_urgent(Seat seat, const Envelope& envelope, Time due) {
  const Urgency urgency = defers_ ? envelope.content.type->urgency : Urgency::at_once;
  if (urgency == Urgency::can_wait) return;
  if (urgency == Urgency::by_sender && !inboxes_[seat].urgent_senders.may_hold(envelope.from)) {
    inboxes_[seat].has_filtered = true;
  } else {
    wake_ups_.add(due, seat, Agenda::Kind::message);
  }
}

void Network::set_urgent_senders(Seat seat, protocols::SenderFilter senders) {
  inboxes_[seat].urgent_senders = senders;
  if (!std::exchange(inboxes_[seat].has_filtered, false)) return;
  for (const Envelope& envelope : inbox(seat).items()) {
    if (envelope.content.type->urgency == Urgency::by_sender)
      wake_if_urgent(seat, envelope, envelope.due);
  }
}

void Network::partition(std::span<const AgentId> side, std::vector<std::string> sites, Time until) {
  std::erase_if(cuts_, [&](const Cut& cut) { return cut.until <= now_; });
  const double share = static_cast<double>(side.size()) / static_cast<double>(living_);
  Cut& cut = cuts_.emplace_back(Cut{{},
                                    std::move(sites),
                                    until,
                                    side.size(),
                                    share,
                                    Random(seed_, Stream::partition, cuts_made_++)});
  cut.apart.grow_to(static_cast<Seat>(inboxes_.size() - 1));
  for (const AgentId id : side) cut.apart[seat_of(id)] = 1;
}

bool Network::is_partitioned() const {
  return std::ranges::any_of(cuts_, [&](const Cut& cut) {
    return cut.until > now_ && cut.count > 0 && cut.count < living_;
  });
}

std::size_t Network::partition_changes() const {
  const auto is_in_force = [&](const Cut& cut) { return cut.until > now_; };
  return 2 * cuts_made_ - std::ranges::count_if(cuts_, is_in_force);
}

double Network::seconds_of_retries(double retries) const {
  double timeouts = 0;
  for (int backoff = 1; backoff < max_backoff && retries > 0; backoff *= 2, --retries)
    timeouts += backoff;
  return (timeouts + retries * max_backoff) * to_seconds(settings_.retry_timeout);
}

Time Network::lucky_retry_wait() const {
  constexpr double unlucky_share = 0.9;
  if (settings_.loss <= unlucky_share) return {};
  return from_seconds(
      seconds_of_retries(std::ceil(std::log(unlucky_share) / std::log(settings_.loss)) - 1));
}

bool Network::is_too_slow(Seat from, Seat to, Time limit) {
  const Route taken = route(from, to, {now_, protocols::header_bytes});
  return std::max(delay_on(taken, protocols::header_bytes) - taken.latency, lucky_retry_wait()) >
         limit;
}

bool Network::may_be_too_slow(Time limit) const {
  const Time slowest_transfer = from_seconds(protocols::header_bytes / layout_.least_bandwidth());
  return std::max(slowest_transfer, lucky_retry_wait()) > limit;
}

}  // namespace rewire::platform
