#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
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
  /// Names one plan among all of a run.
  struct PlanId {
    AgentId leader{};
    std::uint32_t serial = 0;

    bool operator==(const PlanId&) const = default;
  };

  /// Something that a protocol counts, under its name in the results. Declare it as a constant, and
  /// a name that could not be a column will not compile.
  struct Counter {
    constexpr explicit Counter(std::string_view column) : name(column) {
      if (name.empty() ||
          name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != name.npos)
        throw std::invalid_argument("a counter's name must be of small letters, digits and _");
    }

    const std::string_view name;
  };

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
  /// The edges of the plans that this agent now orders, so that each plan can be counted whole.
  std::vector<PlannedEdge> planned;
  /// Peers that were given up for their silence.
  std::vector<AgentId> suspected;
  /// Peers that an audit has shown to lie.
  std::vector<AgentId> banned;
  // The running totals of the counters with these three names.
  std::uint64_t audits = 0;
  std::uint64_t skipped_activations = 0;
  std::uint64_t late_picks = 0;
  /// The plans for which this agent has taken its locks, and those for which it has given them up.
  std::vector<PlanId> entered_plans;
  std::vector<PlanId> left_plans;
  /// Protocol::is_dialling at the end of the step, if that is news.
  std::optional<bool> dialling;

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

  void count(Counter counter, std::uint64_t amount = 1) { total_of(counter.name) += amount; }

  std::span<const AgentId> receivers(const Outgoing& message) const {
    return {receivers_.data() + message.first_receiver, message.receiver_count};
  }
  std::span<const std::byte> tail(const Outgoing& message) const {
    return {tails_.data() + message.tail_offset, message.tail_size};
  }

  bool has_effects() const {
    return !outgoing.empty() || !changes.empty() || !timers.empty() || !operations.empty();
  }

  /// The running totals by name, which `clear` keeps.
  std::map<std::string, std::uint64_t> counter_totals() const {
    std::map<std::string, std::uint64_t> totals = {{"audits", audits},
                                                   {"skipped_activations", skipped_activations},
                                                   {"late_picks", late_picks}};
    totals.insert(totals_.begin(), totals_.end());
    return totals;
  }
  void clear() {
    outgoing.clear();
    changes.clear();
    timers.clear();
    operations.clear();
    planned.clear();
    suspected.clear();
    banned.clear();
    entered_plans.clear();
    left_plans.clear();
    dialling.reset();
    receivers_.clear();
    tails_.clear();
  }

 private:
  std::uint64_t& total_of(std::string_view name) {
    if (name == "audits") return audits;
    if (name == "skipped_activations") return skipped_activations;
    if (name == "late_picks") return late_picks;
    const auto found = totals_.find(name);
    return found != totals_.end() ? found->second : totals_[std::string(name)];
  }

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
  std::map<std::string, std::uint64_t, std::less<>> totals_;
};

}  // namespace rewire::protocols
