#pragma once

#include <memory>
#include <optional>

#include "audit.hpp"
#include "handshake.hpp"
#include "registry.hpp"

namespace rewire::protocols {

/// UFA-REG's repair and move, and Mahlmann and Schindelhauer's 1-Flipper, under the handshake's
/// safety rule. In the rules i is this agent and j the neighbour whose list it reads.
class Weave : public HandshakeProtocol {
 public:
  explicit Weave(const Birth& birth);
  static ProtocolInfo info();

 private:
  void on_activation(Step& step, Time next_chance) override;
  void on_list(Step& step, const PeerList& list) override;
  void on_ended(Step& step, const Operation& operation, bool done) override;
  void on_timer(Step& step) override { end_overdue(step); }
  bool expects_an_edge() const override;

  void ask_for_flip(Step& step, Peer j);
  void mend(Step& step, const PeerList& j);
  /// These return whether the rule applied.
  bool trim(Step& step, const PeerList& j);
  bool shift(Step& step, const PeerList& j);
  bool introduce(Step& step, const PeerList& j);
  void flip(Step& step, const PeerList& j);
  bool exchange(Step& step, const Operation& operation, const PeerList& j, Degree least_of_a);
  std::optional<Peer> neediest_stranger(const PeerList& j);

  // The defence against liars, in weave_audits.cpp.
  void on_message(Step& step, const Message& message) override;
  void on_unlinked(AgentId peer) override;
  bool shuns(AgentId peer) const override { return auditor_ && auditor_->has_banned(peer); }
  /// The neighbour to ask for a mend.
  AgentId adviser();
  void audit(Step& step, Peer j, Auditor::Purpose purpose);
  void answer_audit(Step& step, AgentId relay, messages::AuditQuestion question) const;
  void on_report(Step& step, messages::Audit audit, std::span<const AgentId> answer);
  void flip_by(Step& step, AgentId j, std::span<const AgentId> list);
  void ban(Step& step, AgentId j);
  void desert(Step& step, AgentId j, std::span<const AgentId> list);

  static constexpr Operation desert_hub{"desert"};

  double shuffle_;
  bool may_retry_ = false;
  Time last_activation_{};
  double audit_chance_;
  /// Null without audits.
  std::unique_ptr<Auditor> auditor_;
  AgentId deserted_{};
};

}  // namespace rewire::protocols
