#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "plan.hpp"
#include "protocol.hpp"

namespace rewire::protocols {

/// How far an operation has come. Each stage ends when every member concerned has answered.
enum class Stage : std::uint32_t { locking, making, cutting, complete };

namespace messages {

/// Its tail is the receiver's Claims.
struct Lock {
  static constexpr std::string_view name = "lock";
  std::uint32_t serial;
  Degree least_degree;
  Degree most_degree;
  std::uint32_t note;
};

struct Make {
  static constexpr std::string_view name = "make";
  std::uint32_t serial;
};

struct Cut {
  static constexpr std::string_view name = "cut";
  std::uint32_t serial;
};

/// The answers to all three.
struct Agree {
  static constexpr std::string_view name = "agree";
  std::uint32_t serial;
};

struct Refuse {
  static constexpr std::string_view name = "refuse";
  std::uint32_t serial;
};

/// The stages before `reached` were ended by every member.
struct Release {
  static constexpr std::string_view name = "release";
  std::uint32_t serial;
  Stage reached;
};

/// "Our plan has ended half-way, and I hold our edge. Do you?"
struct EdgeQuery {
  static constexpr std::string_view name = "edge-query";
};

/// "I do not hold our edge. Drop your half."
struct Retract {
  static constexpr std::string_view name = "retract";
};

/// The answer to both. If its sender lacks the edge that a query is about, a Retract goes first.
struct EdgeSettled {
  static constexpr std::string_view name = "edge-settled";
};

}  // namespace messages

/// A number that all messages of one handshake share, and no others.
std::optional<std::uint64_t> handshake_of(AgentId from, AgentId to, const Content& content);

/// A protocol that rewires by Plans. The leader locks each edge of the plan at both ends, has the
/// new edges made, then has the old ones cut, and only then releases the locks. Nobody waits for a
/// lock: a conflict aborts the later operation.
class HandshakeProtocol : public Protocol {
 public:
  using Protocol::Protocol;

  Outlook outlook() const override;
  bool takes_part_in(AgentId leader, std::uint32_t serial) const override;
  std::array<const void*, 2> busy_memory() const override { return {holds_.data(), led_.data()}; }

 protected:
  /// Starts the operation. on_ended follows exactly once, perhaps within this call.
  void propose(Step& step, const Plan& plan);
  bool leads_any() const { return !led_.empty(); }
  bool is_claimed(AgentId peer) const override;
  bool holds_note() const;
  /// Adds the peers whose edges are locked here.
  void list_claimed(std::vector<AgentId>& peers) const;
  /// Has the peer drop an edge that this end does not hold.
  void retract(Step& step, AgentId peer);

  /// A leader then gives a plan up after so long, and a member after twice that. All agents must
  /// have the same limit, and call `end_overdue` from on_timer.
  void limit_time(Time limit) { time_limit_ = limit; }
  Time time_limit() const { return time_limit_; }
  void end_overdue(Step& step);

  virtual void on_ended(Step& /*step*/, const Operation& /*operation*/, bool /*done*/) {}
  /// For a part with a note: whether to agree to it, and that the operation was done.
  virtual bool approves(std::uint32_t /*note*/) const { return true; }
  virtual void on_completed(std::uint32_t /*note*/) {}

  /// A peer with which it agrees to no edge.
  virtual bool shuns(AgentId /*peer*/) const { return false; }

  /// A protocol that overrides one of these calls it too.
  void on_message(Step& step, const Message& message) override;
  void on_lost(Step& step, AgentId peer) override;
  void list_awaited(std::vector<AgentId>& peers) const override;

  /// Whether an edge that is locked already cannot be locked again in this role.
  virtual bool conflicts(Role held, Role wanted) const {
    return held != Role::keep || wanted != Role::keep;
  }

 private:
  /// This agent's locks for one operation.
  struct Hold {
    AgentId leader{};
    std::uint32_t serial = 0;
    Plan::Part part;
    /// The last stage that it carried out.
    Stage stage = Stage::locking;
    /// By claim: the peer was lost since the lock.
    std::bitset<Plan::max_claims> broken{};
    /// By claim: a peer that made its end of the edge first may have told its degree.
    std::array<Degree, Plan::max_claims> heard_degree{};
    Time lapses = never;
  };

  /// An operation that this agent leads.
  struct Led {
    Plan plan;
    std::uint32_t serial = 0;
    Time began{};
    Stage stage = Stage::locking;
    /// By part.
    std::bitset<Plan::max_members> awaited{};
  };

  Degree stated_degree() const override;
  void on_stranger_degree(Peer stranger) override;

  // A member's side, in handshake_member.cpp. The leader is a member too.
  bool lock(Step& step, AgentId leader, std::uint32_t serial, const Plan::Part& part);
  bool can_claim(const Claim& claim) const;
  bool carry_out(Step& step, AgentId leader, std::uint32_t serial, Stage stage);
  void release(Step& step, AgentId leader, std::uint32_t serial, Stage reached);
  Hold unlock(Step& step, std::vector<Hold>::iterator hold);
  std::vector<Hold>::iterator find_hold(AgentId leader, std::uint32_t serial);
  int change_to_come(const Hold& hold) const;

  // The leader's side, in handshake_leader.cpp.
  void on_answer(Step& step, AgentId member, std::uint32_t serial, bool agreed);
  void advance(Step& step, std::size_t index);
  bool command(Step& step, Led& led);
  void end(Step& step, std::size_t index);
  void abort_those_with(Step& step, AgentId member);
  void give_way(Step& step, AgentId rival, std::uint32_t serial, const Plan::Part& wanted);

  // Plans that run out of time, in handshake_time_limit.cpp.
  enum class NewEdges : std::uint8_t { stay, are_undone };
  void wake_by(Step& step, Time time);
  void lapse(Step& step, std::vector<Hold>::iterator hold);
  void settle_edges(Step& step, const Hold& hold, NewEdges new_edges);
  void on_settling(Step& step, const Message& message);
  void break_claims_on(AgentId peer);

  std::vector<Hold> holds_;
  std::vector<Led> led_;
  std::uint32_t next_serial_ = 0;
  Time time_limit_ = never;
  Time next_wake_ = never;
  /// A peer for each EdgeQuery or Retract that is not answered. Its edge stays locked until then.
  std::vector<AgentId> unsettled_;
};

}  // namespace rewire::protocols
