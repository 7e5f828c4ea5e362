#include "stall.hpp"

#include <algorithm>
#include <utility>

#include "protocols/handshake.hpp"
#include "protocols/hyparview.hpp"
#include "protocols/ufa_reg.hpp"

namespace rewire::protocols {

namespace {

bool expects_answer(const Message& message) {
  using namespace messages;
  return message.is<Make>() || message.is<Cut>() || message.is<EdgeQuery>() ||
         message.is<AddRequest>() || message.is<DropRequest>() || message.is<Dial>() ||
         message.is<HyParView::Neighbour>() || message.is<HyParView::Join>();
}

}  // namespace

void Stall::on_message(Step& step, const Message& message) {
  if (is_accomplice(message.from) && !message.is<messages::Agree>()) {
    return machine().deliver(step, message);
  }
  if (expects_answer(message) || message.is<messages::Agree>() ||
      message.is<messages::Heartbeat>()) {
    heard_since_beat_.insert(message.from);
  }
  if (expects_answer(message)) return;
  // The machine gives its plan up and is free for the next, while the members keep their locks.
  if (const auto agree = message.as<messages::Agree>()) {
    return tell_machine(step, message.from, messages::Refuse{agree->serial});
  }
  machine().deliver(step, message);
}

void Stall::on_sending(Step& step) {
  // Accomplices are let go, so that they can be drawn into more plans.
  std::erase_if(step.outgoing, [&](const Step::Outgoing& sent) {
    return sent.content.is<messages::Release>() && !is_accomplice(step.receivers(sent).front());
  });
  const auto is_beat = [](const Step::Outgoing& sent) {
    return sent.content.is<messages::Heartbeat>();
  };
  if (std::ranges::none_of(step.outgoing, is_beat)) return;
  // The machine has forgotten those that it left waiting, who would give it up for its silence.
  for (const AgentId peer : std::exchange(heard_since_beat_, {})) {
    if (!machine().depends_on(peer)) step.send(peer, messages::Heartbeat{});
  }
}

}  // namespace rewire::protocols
