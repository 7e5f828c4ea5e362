#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "message.hpp"
#include "neighbours.hpp"
#include "time.hpp"

namespace rewire::protocols {

/// Why a table changed. Only a rule's changes are actions.
enum class Cause : std::uint8_t { rule, join, failure };

struct TableChange {
  AgentId peer{};
  bool added = false;
  Cause cause = Cause::rule;
};

/// A kind of rewiring, under the name that the results count it by. Declare it as a constant.
struct Operation {
  std::string_view name;
};

enum class Progress : std::uint8_t { tried, done, aborted };

struct OperationReport {
  const Operation* operation = nullptr;
  Progress progress = Progress::tried;
  Time duration{};
};

/// What an operation does with an edge, in the order in which it does so.
enum class Role : std::uint32_t { keep, add, cut };

/// An edge of a plan that all members have agreed to. The leader's serial tells its plans apart.
struct PlannedEdge {
  std::uint32_t serial = 0;
  AgentId a{};
  AgentId b{};
  Role role = Role::keep;
};

/// One call of a state machine: the time goes in, and all that the agent does comes out. The
/// driver reads the effects and clears them, so that their storage is used again.
class Step {
 public:
  /// One content for one or more receivers.
  struct Outgoing {
    Content content;
    std::size_t first_receiver = 0;
    std::size_t receiver_count = 0;
    std::size_t tail_offset = 0;
    std::size_t tail_size = 0;
  };

  Time now{};

  std::vector<Outgoing> outgoing;
  std::vector<TableChange> changes;
  std::vector<Time> timers;
  std::vector<OperationReport> operations;
  /// Of the plans that this agent now has carried out, so that each can be counted whole.
  std::vector<PlannedEdge> planned;
  /// Peers that were given up for their silence.
  std::vector<AgentId> suspected;
  /// Peers that an audit has shown to lie.
  std::vector<AgentId> banned;
  std::uint64_t audits = 0;
  std::uint64_t skipped_activations = 0;
  std::uint64_t late_picks = 0;

  template <Body Value>
  void send(AgentId to, const Value& body) {
    add_outgoing(body, 1);
    receivers_.push_back(to);
  }

  template <Body Value, Packed Item>
  void send(AgentId to, const Value& body, std::span<const Item> tail) {
    static_assert(alignof(Item) <= 4 && sizeof(Item) % 4 == 0, "tails are kept in 32-bit words");
    send(to, body);
    const auto bytes = std::as_bytes(tail);
    outgoing.back().tail_offset = tails_.size();
    outgoing.back().tail_size = bytes.size();
    tails_.insert(tails_.end(), bytes.begin(), bytes.end());
  }

  template <Body Value>
  void broadcast(std::span<const Peer> to, const Value& body) {
    add_outgoing(body, to.size());
    receivers_.resize(receivers_.size() + to.size());
    std::transform(to.rbegin(), to.rend(), receivers_.rbegin(), [](Peer peer) { return peer.id; });
  }

  /// Asks for a call of on_timer at that time, which is after now.
  void wake_at(Time time) { timers.push_back(time); }

  void began(const Operation& operation) { operations.push_back({&operation}); }
  void ended(const Operation& operation, bool done, Time began_at) {
    operations.push_back({&operation, done ? Progress::done : Progress::aborted, now - began_at});
  }

  std::span<const AgentId> receivers(const Outgoing& message) const {
    return {receivers_.data() + message.first_receiver, message.receiver_count};
  }
  std::span<const std::byte> tail(const Outgoing& message) const {
    return {tails_.data() + message.tail_offset, message.tail_size};
  }

  bool has_effects() const {
    return !outgoing.empty() || !changes.empty() || !timers.empty() || !operations.empty();
  }

  /// The running counts, by the name of each counter.
  std::map<std::string, std::uint64_t> counter_totals() const {
    return {{"audits", audits},
            {"skipped_activations", skipped_activations},
            {"late_picks", late_picks}};
  }
  /// Keeps the running counts.
  void clear() {
    outgoing.clear();
    changes.clear();
    timers.clear();
    operations.clear();
    planned.clear();
    suspected.clear();
    banned.clear();
    receivers_.clear();
    tails_.clear();
  }

 private:
  // Written in place: copying a message that was just written stalls the processor.
  template <Body Value>
  void add_outgoing(const Value& body, std::size_t receiver_count) {
    Outgoing& message = outgoing.emplace_back();
    message.content.type = &message_type<Value>;
    std::memcpy(message.content.words.data(), &body, message_type<Value>.body_bytes);
    message.first_receiver = receivers_.size();
    message.receiver_count = receiver_count;
  }

  std::vector<AgentId> receivers_;
  std::vector<std::byte> tails_;
};

}  // namespace rewire::protocols
