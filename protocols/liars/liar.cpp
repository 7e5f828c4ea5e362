#include "liar.hpp"

#include <algorithm>

#include "protocols/sampling.hpp"

namespace rewire::protocols {

Liar::Liar(const Recruit& recruit)
    : settings_(recruit.settings),
      machine_settings_(recruit.settings),
      id_(recruit.id),
      policy_(recruit.policy),
      coalition_(recruit.coalition),
      random_(recruit.random) {
  coalition_.enter(id_);
}

Liar::~Liar() { coalition_.leave(id_); }

std::unique_ptr<Protocol> Liar::make_machine(const ProtocolInfo& protocol, Birth birth) {
  birth.settings = &machine_settings_;
  auto machine = protocol.make(birth);
  machine_ = machine.get();
  return machine;
}

/// Events can change k and beta in mid-run, and `aim_at` must not outlast its call.
void Liar::follow_settings() {
  machine_settings_.k = settings_.k;
  machine_settings_.beta = settings_.beta;
  machine_settings_.healing.aim = settings_.healing.aim;
}

void Liar::activate(Step& step, Time next_chance) {
  follow_settings();
  if (!is_lying(step.now)) return machine_->activate(step, next_chance);
  on_activation(step, next_chance);
  follow_settings();
}

void Liar::deliver(Step& step, const Message& message) {
  follow_settings();
  if (!is_lying(step.now)) return machine_->deliver(step, message);
  on_message(step, message);
  follow_settings();
}

void Liar::timer(Step& step) {
  follow_settings();
  is_lying(step.now) ? on_timer(step) : machine_->timer(step);
}

void Liar::censor(Step& step) {
  for (const Step::Outgoing& message : step.outgoing) {
    if (message.content.is<messages::DegreeNews>()) announces_degrees_ = true;
  }
  if (is_lying(step.now)) on_sending(step);
}

std::vector<AgentId> Liar::accomplices(std::size_t count) {
  const auto known = reach_ ? reach_(coalition_.present()) : coalition_.present();
  std::vector<AgentId> drawn = draw_some(random_, known, count + 1);
  if (!erase_one(drawn, id_) && drawn.size() > count) drawn.pop_back();
  std::sort(drawn.begin(), drawn.end());
  return drawn;
}

std::vector<AgentId> Liar::honest_neighbours() const {
  std::vector<AgentId> honest;
  for (const Peer& peer : machine_->neighbours().peers()) {
    if (!is_accomplice(peer.id)) honest.push_back(peer.id);
  }
  return honest;
}

}  // namespace rewire::protocols
