#pragma once

#include <optional>
#include <string_view>

#include "liar.hpp"
#include "protocols/audit.hpp"
#include "protocols/handshake.hpp"

namespace rewire::protocols {

namespace messages {

/// From a relay to an accomplice, just before the question: who asks.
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
  void on_activation(Step& step, Time next_chance) override;
  void on_message(Step& step, const Message& message) override;
  void on_sending(Step& step) override;

  /// Of itself and of its accomplices. Most rules favour the needy.
  virtual Degree claimed_degree() const { return 1; }

 private:
  void answer_list(Step& step, AgentId asker, messages::ListRequest request);
  void read_list(Step& step, const Message& message);
  void weigh_plan(Step& step, const Message& message);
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
