#include "workload_channel.hpp"

#include <utility>

namespace rewire::agents {

using workloads::Member;

void WorkloadChannel::open(const Member& member) {
  const auto seat = static_cast<Seat>(member.place);
  members_.grow_to(seat) = nullptr;
  network_.open_workload_channel(member.id);
  counters_.add_agent(seat, member.id);
}

void WorkloadChannel::start_metering(const Member& member) {
  members_[static_cast<Seat>(member.place)] = &member;
  meter_.joined(network_.now(), member);
}

void WorkloadChannel::stop_metering(const Member& member) {
  if (std::exchange(members_[static_cast<Seat>(member.place)], nullptr) == nullptr) return;
  meter_.left(network_.now(), member);
}

void WorkloadChannel::close(const Member& member) {
  stop_metering(member);
  counters_.remove_agent(static_cast<Seat>(member.place), network_.now());
}

const Member* WorkloadChannel::find(AgentId id) const {
  return network_.is_alive(id) ? members_[network_.seat_of(id)] : nullptr;
}

void WorkloadChannel::send(const Member& from, protocols::Step& step) {
  if (is_timed_) due_times_.begin_step(step);
  for (protocols::Step::Outgoing& message : step.outgoing) {
    const protocols::Content plain = std::exchange(message.content, types_.pack(message.content));
    std::size_t copies = 0;
    for (const AgentId to : step.receivers(message)) {
      meter_.sent(from, find(to), plain);
      copies += send_to(from.id, to, message.content, step.tail(message));
    }
    counters_.sent(static_cast<Seat>(from.place), from.id, step, message, copies);
  }
}

std::size_t WorkloadChannel::send_to(AgentId from, AgentId to, const protocols::Content& packed,
                                     std::span<const std::byte> tail) {
  const std::size_t copies = network_.send(from, {&to, 1}, packed, tail);
  if (const Member* receiver = is_timed_ ? find(to) : nullptr) {
    const std::size_t bytes = platform::wire_bytes(packed, tail.size());
    if (const auto due = due_times_.of(from, to, bytes, copies - 1))
      meter_.expected(*receiver, *due);
  }
  return copies;
}

protocols::Message WorkloadChannel::receive(const Member& to, const platform::Envelope& envelope) {
  const protocols::Message message{WireTypes::unpack(envelope.content), envelope.from,
                                   network_.tails().read(envelope.tail)};
  counters_.received(static_cast<Seat>(to.place),
                     platform::wire_bytes(envelope.content, message.tail_bytes.size()));
  if (tracer_ != nullptr) tracer_->trace(envelope, to.id, envelope.due);
  if (members_[static_cast<Seat>(to.place)] != nullptr)
    meter_.receiving(network_.now(), to, message);
  return message;
}

}  // namespace rewire::agents
