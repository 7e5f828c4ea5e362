#include "choices.hpp"
#include "handshake.hpp"

namespace rewire::protocols {

namespace {

void report_edges(Step& step, const Plan& plan, std::uint32_t serial) {
  for (const Plan::Part& part : plan.parts()) {
    for (const Claim& claim : part.claims()) {
      if (part.member > claim.peer) continue;
      step.planned.push_back({serial, part.member, claim.peer, claim.role});
    }
  }
}

}  // namespace

std::optional<std::uint64_t> handshake_of(AgentId from, AgentId to, const Content& content) {
  using namespace messages;
  const bool answer = content.is<Agree>() || content.is<Refuse>();
  if (!answer && !content.is<Lock>() && !content.is<Make>() && !content.is<Cut>() &&
      !content.is<Release>()) {
    return std::nullopt;
  }
  std::uint32_t serial = 0;
  std::memcpy(&serial, content.words.data(), sizeof serial);
  // Below 2^53 in any run of a size that can be traced, so that JSON readers keep it exact.
  return std::uint64_t{serial} << 28 | number(answer ? to : from);
}

void HandshakeProtocol::propose(Step& step, const Plan& plan) {
  step.began(plan.operation());
  const std::uint32_t serial = next_serial_++;
  if (!lock(step, id(), serial, plan.parts().front())) {
    step.ended(plan.operation(), false, step.now);
    on_ended(step, plan.operation(), false);
    return;
  }
  Led& led = led_.emplace_back(Led{plan, serial, step.now});
  if (time_limit_ != never) wake_by(step, step.now + time_limit_);
  for (std::size_t index = 1; index < plan.parts().size(); ++index) {
    const Plan::Part& part = plan.parts()[index];
    step.send(part.member, messages::Lock{serial, part.least_degree, part.most_degree, part.note},
              part.claims());
    led.awaited.set(index);
  }
  advance(step, led_.size() - 1);
}

void HandshakeProtocol::on_answer(Step& step, AgentId member, std::uint32_t serial, bool agreed) {
  const auto led = std::ranges::find(led_, serial, &Led::serial);
  if (led == led_.end()) return;  // The plan has been aborted since.
  const auto index = static_cast<std::size_t>(led - led_.begin());
  if (!agreed) return end(step, index);
  for (std::size_t part = 1; part < led->plan.parts().size(); ++part) {
    if (led->plan.parts()[part].member == member) led->awaited.reset(part);
  }
  advance(step, index);
}

void HandshakeProtocol::advance(Step& step, std::size_t index) {
  Led& led = led_[index];
  while (led.awaited.none()) {
    led.stage = static_cast<Stage>(static_cast<std::uint32_t>(led.stage) + 1);
    if (led.stage == Stage::complete || !command(step, led)) return end(step, index);
  }
}

bool HandshakeProtocol::command(Step& step, Led& led) {
  const bool making = led.stage == Stage::making;
  // The leader may have lost a peer that is no member, and must not be left with half a new edge.
  if (making && find_hold(id(), led.serial)->broken.any()) return false;
  if (making) report_edges(step, led.plan, led.serial);
  for (std::size_t index = 0; index < led.plan.parts().size(); ++index) {
    const Plan::Part& part = led.plan.parts()[index];
    if (!part.has(making ? Role::add : Role::cut)) continue;
    if (index == 0) {
      if (!carry_out(step, id(), led.serial, led.stage)) return false;
      continue;
    }
    if (making) {
      step.send(part.member, messages::Make{led.serial});
    } else {
      step.send(part.member, messages::Cut{led.serial});
    }
    led.awaited.set(index);
  }
  return true;
}

void HandshakeProtocol::end(Step& step, std::size_t index) {
  const Led led = led_[index];
  led_.erase(led_.begin() + static_cast<std::ptrdiff_t>(index));
  for (const Plan::Part& part : led.plan.parts().subspan(1)) {
    step.send(part.member, messages::Release{led.serial, led.stage});
  }
  release(step, id(), led.serial, led.stage);
  // If time runs out during the cuts, the members finish them among themselves.
  const bool is_overdue = step.now - led.began >= time_limit_ && led.awaited.any();
  const bool done = led.stage == Stage::complete || (led.stage == Stage::cutting && is_overdue);
  step.ended(led.plan.operation(), done, led.began);
  on_ended(step, led.plan.operation(), done);
}

// Two leaders that want the edge between them at once would refuse each other, and do so again in
// every round if their clocks are in step. A coin that both can compute has one of them give up.
void HandshakeProtocol::give_way(Step& step, AgentId rival, std::uint32_t serial,
                                 const Plan::Part& wanted) {
  const auto theirs = wanted.role_of(rival);
  if (!theirs) return;
  const auto crossing = std::ranges::find_if(led_, [&](const Led& led) {
    const auto mine = led.plan.parts().front().role_of(rival);
    return led.stage == Stage::locking && mine && conflicts(*mine, *theirs);
  });
  if (crossing == led_.end() || wins_toss(id(), rival, crossing->serial + serial)) return;
  end(step, static_cast<std::size_t>(crossing - led_.begin()));
}

void HandshakeProtocol::abort_those_with(Step& step, AgentId member) {
  // Ending one may start another, which then belongs to the new connection and must be left.
  const std::uint32_t first_new = next_serial_;
  const auto affected = [&](const Led& led) {
    return led.serial < first_new &&
           std::ranges::count(led.plan.parts(), member, &Plan::Part::member) > 0;
  };
  for (;;) {
    const auto led = std::ranges::find_if(led_, affected);
    if (led == led_.end()) return;
    end(step, static_cast<std::size_t>(led - led_.begin()));
  }
}

}  // namespace rewire::protocols
