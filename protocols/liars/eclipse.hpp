#pragma once

#include <optional>
#include <string_view>

#include "liar.hpp"
#include "protocols/audit.hpp"
#include "protocols/handshake.hpp"

namespace rewire::protocols {

namespace messages {

/// A lying relay sends this just before an audit's question, to tell an accomplice who asks.
struct TipOff {
  static constexpr std::string_view name = "tip-off";
  AgentId asker;
};

}  // namespace messages

/// Draws honest agents' links to the coalition, through what protocols share: lists, degrees,
/// plans, audits and healing. It leads no plan but the protocol's own repair.
class Eclipse : public Liar {
 public:
  using Liar::Liar;

 protected:
  /// A k that no agent reaches.
  static constexpr Degree never_full = 1'000'000;

  void on_activation(Step& step, Time next_chance) override;
  void on_message(Step& step, const Message& message) override;
  void on_sending(Step& step) override;

  /// The degree that it claims for itself and its accomplices. Most rules favour a low one.
  virtual Degree claimed_degree() const { return 1; }
  /// It repairs until it has so many, whatever its edges to accomplices.
  virtual Degree honest_neighbours_wanted() const { return settings().k; }

 private:
  void answer_list(Step& step, AgentId asker, messages::ListRequest request);
  void read_list(Step& step, const Message& message);
  void answer_lock(Step& step, const Message& message);
  void answer_audit(Step& step, AgentId relay, messages::AuditQuestion question);
  Degree degree_to_repair_to();

  struct Tip {
    AgentId relay{};
    AgentId asker{};
  };

  std::optional<Degree> announced_;
  std::vector<Tip> tips_;
};

}  // namespace rewire::protocols
