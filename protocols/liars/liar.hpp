#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "coalition.hpp"
#include "liar_policy.hpp"
#include "protocols/protocol.hpp"
#include "protocols/registry.hpp"

namespace rewire::protocols {

/// Stands between an honest state machine and the network, and alters what it hears and says. The
/// machine keeps the table and the locks, and does not know that it is used.
class Liar {
 public:
  /// What a liar is made from. The settings and the coalition must outlive it.
  struct Recruit {
    const ProtocolSettings& settings;
    AgentId id{};
    LiarPolicy policy;
    Coalition& coalition;
    Random random;
  };

  explicit Liar(const Recruit& recruit);
  Liar(const Liar&) = delete;
  Liar& operator=(const Liar&) = delete;
  virtual ~Liar();

  /// Makes the machine, which must not outlive the liar.
  std::unique_ptr<Protocol> make_machine(const ProtocolInfo& protocol, Birth birth);

  /// Returns those of the agents that can be reached now, in the same order.
  using Reach = std::function<std::span<const AgentId>(std::span<const AgentId>)>;
  /// From now on an accomplice that is out of reach is as one that has gone.
  void limit_to(Reach reach) { reach_ = std::move(reach); }

  // The driver calls these in place of the machine's own.
  void activate(Step& step, Time next_chance);
  void deliver(Step& step, const Message& message);
  void timer(Step& step);
  /// Alters what the machine sends. The driver calls it after each step.
  void censor(Step& step);

  const LiarPolicy& policy() const { return policy_; }
  bool is_lying(Time now) const { return now >= policy_.start; }

 protected:
  // These are called once the lying has begun. The defaults are honest.
  virtual void on_activation(Step& step, Time next_chance) {
    machine_->activate(step, next_chance);
  }
  virtual void on_message(Step& step, const Message& message) { machine_->deliver(step, message); }
  virtual void on_timer(Step& step) { machine_->timer(step); }
  virtual void on_sending(Step& /*step*/) {}

  Protocol& machine() { return *machine_; }
  const ProtocolSettings& settings() const { return settings_; }
  Random& random() { return random_; }
  bool announces_degrees() const { return announces_degrees_; }
  /// For the rest of this call, the machine aims at that degree.
  void aim_at(Degree k) {
    machine_settings_.k = k;
    machine_settings_.healing.aim = DegreeAim::k;
  }

  bool is_accomplice(AgentId agent) const { return coalition_.includes(agent); }
  /// Draws up to so many other liars, and sorts them.
  std::vector<AgentId> accomplices(std::size_t count);
  std::vector<AgentId> honest_neighbours() const;

  /// Delivers a message to the machine, as if from that sender.
  template <Body Value, Packed Item = AgentId>
  void tell_machine(Step& step, AgentId from, const Value& body,
                    const std::vector<Item>& tail = {}) {
    machine_->deliver(step, {Content::of(body), from, std::as_bytes(std::span(tail))});
  }

  /// Gives each message of that type in the step the tail that `make` returns.
  template <Body Value, class Make>
  static void replace_tails(Step& step, Make make) {
    for (std::size_t at = 0; at < step.outgoing.size(); ++at) {
      const auto body = step.outgoing[at].content.as<Value>();
      if (!body) continue;
      const auto tail = make();
      step.send(step.receivers(step.outgoing[at]).front(), *body, std::span(tail));
      step.outgoing[at] = step.outgoing.back();
      step.outgoing.pop_back();
    }
  }

  template <Body Value, class Alter>
  static void alter_bodies(Step& step, Alter alter) {
    for (Step::Outgoing& message : step.outgoing) {
      auto body = message.content.as<Value>();
      if (!body) continue;
      alter(*body);
      message.content = Content::of(*body);
    }
  }

  template <Body Value>
  static void withhold(Step& step) {
    std::erase_if(step.outgoing,
                  [](const Step::Outgoing& message) { return message.content.is<Value>(); });
  }

 private:
  void follow_settings();

  const ProtocolSettings& settings_;
  /// The machine's own copy of the settings, in which `aim_at` changes k.
  ProtocolSettings machine_settings_;
  AgentId id_;
  LiarPolicy policy_;
  Coalition& coalition_;
  Reach reach_;
  Random random_;
  Protocol* machine_ = nullptr;
  bool announces_degrees_ = false;
};

}  // namespace rewire::protocols
