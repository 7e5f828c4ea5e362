#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "random.hpp"
#include "step.hpp"

namespace rewire::protocols {

namespace messages {

/// To a relay: "ask this agent for its list, and do not say for whom."
struct Audit {
  static constexpr std::string_view name = "audit";
  AgentId suspect;
  /// Odd if a flip is to follow.
  std::uint32_t serial;
};

struct AuditQuestion {
  static constexpr std::string_view name = "audit-question";
  /// The asker and its serial, which only the relay can read.
  std::uint64_t sealed;
};

/// The tails of these two are AgentIds: the suspect's list, and then perhaps its own id and the
/// peers that have yet to answer its resets. They count as signed: no relay alters them.
struct AuditAnswer {
  static constexpr std::string_view name = "audit-answer";
  std::uint64_t sealed;
};

struct AuditReport {
  static constexpr std::string_view name = "audit-report";
  Audit audit;
};

}  // namespace messages

/// The longest list that passes. Each flip under way adds one to an honest agent's.
constexpr Degree longest_passing_list(Degree k) { return k + 2; }

/// One agent's audits of its neighbours, and its part as a relay. An audit binds nobody, so one
/// that is never answered leaves only doubt behind.
class Auditor {
 public:
  enum class Purpose : std::uint8_t { check, flip };
  enum class Finding : std::uint8_t {
    nothing,
    fit_for_flip,
    crowded,  ///< its list is too long, and not for the first time
    omitted   ///< its list lacks the asker
  };

  Auditor(AgentId id, std::uint64_t secret) : id_(id), secret_(secret) {}

  void ask(Step& step, AgentId suspect, AgentId relay, Purpose purpose);
  /// Returns whether the message was one that it had to pass on.
  bool relay(Step& step, const Message& message) const;
  Finding judge(messages::Audit audit, std::span<const AgentId> list, Degree k);
  /// The edge has gone, and what is under way says nothing of a later one.
  void forget(AgentId peer);

  bool vouches_for(AgentId neighbour) const;
  void ban(AgentId peer) { banned_.insert(peer); }
  bool has_banned(AgentId peer) const { return banned_.contains(peer); }

 private:
  struct Record {
    AgentId neighbour{};
    /// Of the first audit of this edge.
    std::uint32_t first_serial = 0;
    /// Each question adds one, and each list that passes takes two away. So the few lists that a
    /// liar tailors for a known asker do not make up for the many that it withholds.
    std::uint32_t doubt = 1;
  };

  AgentId id_;
  std::uint64_t secret_;
  std::uint32_t next_serial_ = 0;
  std::vector<Record> records_;
  std::set<AgentId> banned_;
};

}  // namespace rewire::protocols
