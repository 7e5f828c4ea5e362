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
/// which holds its time, so the order in which things are added does not matter.
class RunCounters {
 public:
  explicit RunCounters(Time period) : period_(period) {}

  void add_agent(Seat seat, AgentId id) { loads_.grow_to(seat) = {.id = id}; }
  /// The agent's open operations count as aborted.
  void remove_agent(Seat seat, Time now);
  void received(Seat seat, std::size_t bytes) { loads_[seat].load += {1, bytes}; }
  /// `count` is the number of copies, including the lost ones and those just postponed.
  void sent(Seat seat, AgentId from, const protocols::Step& step,
            const protocols::Step::Outgoing& message, std::size_t count);
  /// Notes a retransmission that will be sent later, and must not count until then.
  void postponed(Seat seat, const platform::Envelope& copy, std::size_t bytes);
  void operation(Seat seat, const protocols::OperationReport& report, Time now);
  void suspected(bool alive);
  void banned(bool lying);
  void happened(Time time, std::uint64_t what) { fingerprint_ += mix(time.count(), what); }

  // These give the totals at `time`, which must not be before anything that has been counted.
  Traffic traffic(Time time);
  void fill(Outcome& outcome, const Names& names, Time time);
  std::uint64_t fingerprint() const { return fingerprint_; }

 private:
  struct OpenOperation {
    const protocols::Operation* operation = nullptr;
    Time began{};
  };

  struct AgentLoad {
    /// What it has sent and received, together.
    Traffic load{};
    AgentId id{};
    bool is_alive = true;
  };

  struct PostponedCopy {
    Time sent{};
    const protocols::MessageType* type = nullptr;
    Seat seat{};
    AgentId from{};
    std::size_t bytes = 0;

    bool operator>(const PostponedCopy& other) const { return sent > other.sent; }
  };

  void count_copies_before(Time time);
  void update_busiest(const AgentLoad& agent);

  Time period_;
  Traffic traffic_;
  platform::BySeat<AgentLoad> loads_;
  /// Each operation is kept at the seat of the agent that began it.
  platform::BySeat<std::vector<OpenOperation>> open_;
  std::priority_queue<PostponedCopy, std::vector<PostponedCopy>, std::greater<>> postponed_;
  /// How many copies of the message that is being sent were postponed.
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
