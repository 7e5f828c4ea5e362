#include "workload_agent.hpp"

#include <algorithm>
#include <utility>

namespace rewire::agents {

using workloads::Call;

WorkloadAgent::WorkloadAgent(Seat seat, const workloads::Birth& birth,
                             std::unique_ptr<workloads::Workload> workload, Time first_tick,
                             WorkloadContext& context)
    : context_(context),
      workload_(std::move(workload)),
      member_{birth.id, index(seat), birth.malicious, workload_.get()},
      next_tick_(first_tick) {
  if (next_tick_ != never) wake_at(next_tick_);
}

void WorkloadAgent::wake_at(Time time) {
  context_.agenda.add(time, static_cast<Seat>(member_.place), platform::Agenda::Kind::other);
}

void WorkloadAgent::request(std::uint64_t serial) {
  request_ = serial;
  wake_at(context_.network.now());
}

void WorkloadAgent::fall_mute() {
  silent_ = mute_ = true;
  context_.channel.stop_metering(member_);
}

void WorkloadAgent::take_turn(std::span<const protocols::Peer> neighbours) {
  const Time now = context_.step.now = context_.network.now();
  workloads::Turn turn(context_.step, neighbours);
  context_.channel.deliver(member_, [&](const protocols::Message& message) {
    if (mute_) return;
    workload_->on_message(turn, message);
    carry_out(Call::message);
  });
  if (silent_) return;
  if (std::erase_if(timers_, [&](Time timer) { return timer <= now; }) > 0) {
    workload_->on_timer(turn);
    carry_out(Call::timer);
  }
  if (const auto serial = std::exchange(request_, std::nullopt)) {
    context_.meter.requested(now, member_, *serial);
    workload_->on_request(turn, *serial);
    carry_out(Call::request);
  }
  if (next_tick_ <= now) {
    wake_at(next_tick_ += context_.interval);
    workload_->on_tick(turn);
    carry_out(Call::tick);
  }
}

void WorkloadAgent::carry_out(Call call) {
  protocols::Step& step = context_.step;
  if (silent_) step.clear();
  context_.channel.send(member_, step);
  for (const Time timer : step.timers) {
    wake_at(timers_.emplace_back(std::max(timer, step.now + Time{1})));
  }
  context_.meter.stepped(step.now, member_, call);
  step.clear();
}

}  // namespace rewire::agents
