#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "agents/names.hpp"
#include "agents/outcome.hpp"
#include "agents/step_listener.hpp"
#include "protocols/step.hpp"

namespace rewire::agents {

/// Counts what the agents do, and folds it into the fingerprint. That is a sum of hashes, each of
/// which holds its time, so the order in which things are entered does not matter.
class RunCounters {
 public:
  explicit RunCounters(Time period) : period_(period) {}

  void open_account(Seat seat, AgentId id) { accounts_.grow_to(seat) = {.id = id}; }
  /// What the agent had open counts as aborted.
  void close_account(Seat seat, Time now);
  void received(Seat seat, std::size_t bytes) { accounts_[seat].load += {1, bytes}; }
  /// `count` is of copies, with lost ones and those just postponed.
  void sent(Seat seat, AgentId from, const protocols::Step& step,
            const protocols::Step::Outgoing& message, std::size_t count);
  /// A lost copy that counts only from its own time of sending.
  void postponed(Seat seat, const platform::Envelope& copy, std::size_t bytes);
  void operation(Seat seat, const protocols::OperationReport& report, Time now);
  void suspected(bool alive);
  void banned(bool lying);
  void happened(Time time, std::uint64_t what) { fingerprint_ += mix(time.count(), what); }

  /// These two are of that moment, which is not before the last one entered.
  Traffic traffic(Time time);
  void fill(Outcome& outcome, const Names& names, Time time);
  std::uint64_t fingerprint() const { return fingerprint_; }

 private:
  struct OpenOperation {
    const protocols::Operation* operation = nullptr;
    Time began{};
  };

  struct Account {
    /// Sent and received together.
    Traffic load{};
    AgentId id{};
    bool open = true;
  };

  struct LaterCopy {
    Time sent{};
    const protocols::MessageType* type = nullptr;
    Seat seat{};
    AgentId from{};
    std::size_t bytes = 0;

    bool operator>(const LaterCopy& other) const { return sent > other.sent; }
  };

  void enter_copies_before(Time time);
  /// Enters the agent in the contest for the busiest.
  void weigh(const Account& account);

  Time period_;
  Traffic traffic_;
  platform::BySeat<Account> accounts_;
  /// By their initiators.
  platform::BySeat<std::vector<OpenOperation>> open_;
  std::priority_queue<LaterCopy, std::vector<LaterCopy>, std::greater<>> later_;
  /// Of the message that is being sent.
  std::size_t just_postponed_ = 0;
  Traffic busiest_load_;
  AgentId busiest_{};
  std::uint64_t retransmissions_ = 0;
  std::uint64_t suspicions_ = 0;
  std::uint64_t false_suspicions_ = 0;
  std::uint64_t bans_ = 0;
  std::uint64_t wrong_bans_ = 0;
  std::uint64_t fingerprint_ = 0;
  std::vector<std::pair<const protocols::MessageType*, Traffic>> by_type_;
  std::vector<std::pair<const protocols::Operation*, OperationCounts>> by_operation_;
};

}  // namespace rewire::agents
