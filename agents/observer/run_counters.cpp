#include "run_counters.hpp"

#include <algorithm>
#include <cstring>

namespace rewire::agents {

namespace {

/// A linear search will do, since a protocol has about a dozen kinds of message and operation.
template <class Key, class Value>
Value& entry_for(std::vector<std::pair<Key, Value>>& entries, Key key) {
  for (auto& entry : entries) {
    if (entry.first == key) return entry.second;
  }
  return entries.emplace_back(key, Value{}).second;
}

std::uint64_t hash_of(const protocols::Content& content, std::span<const std::byte> tail) {
  std::uint64_t hash = content.type->name_hash;
  for (const std::uint64_t word : content.words) hash = hash * golden_gamma + word;
  for (std::size_t at = 0; at < tail.size(); at += sizeof(std::uint32_t)) {
    std::uint32_t word = 0;
    std::memcpy(&word, &tail[at], sizeof word);
    hash += word * (golden_gamma + 2 * at * at);
  }
  return hash;
}

}  // namespace

void RunCounters::update_busiest(const AgentLoad& agent) {
  if (agent.load.messages <= busiest_load_.messages) return;
  busiest_load_ = agent.load;
  busiest_ = agent.id;
}

void RunCounters::remove_agent(Seat seat, Time now) {
  count_copies_before(now);
  update_busiest(loads_[seat]);
  loads_[seat].is_alive = false;
  for (const OpenOperation& open : std::exchange(open_.grow_to(seat), {})) {
    OperationCounts& counts = entry_for(by_operation_, open.operation);
    ++counts.aborted;
    if (now - open.began > period_) ++counts.late;
  }
}

void RunCounters::postponed(Seat seat, const platform::Envelope& copy, std::size_t bytes) {
  postponed_.push({copy.sent, copy.content.type, seat, copy.from, bytes});
  ++just_postponed_;
}

void RunCounters::count_copies_before(Time time) {
  for (; !postponed_.empty() && postponed_.top().sent < time; postponed_.pop()) {
    const PostponedCopy& copy = postponed_.top();
    const Traffic one{1, copy.bytes};
    if (loads_[copy.seat].id == copy.from) loads_[copy.seat].load += one;
    traffic_ += one;
    entry_for(by_type_, copy.type) += one;
    ++retransmissions_;
  }
}

Traffic RunCounters::traffic(Time time) {
  count_copies_before(time);
  return traffic_;
}

void RunCounters::suspected(bool alive) {
  ++suspicions_;
  if (alive) ++false_suspicions_;
}

void RunCounters::banned(bool lying) {
  ++bans_;
  if (!lying) ++wrong_bans_;
}

void RunCounters::sent(Seat seat, AgentId from, const protocols::Step& step,
                       const protocols::Step::Outgoing& message, std::size_t count) {
  if (count == 0) return;
  if (!postponed_.empty()) count_copies_before(step.now);
  const std::size_t at_once = count - std::exchange(just_postponed_, 0);
  const Traffic copies{at_once, at_once * platform::wire_bytes(message.content, message.tail_size)};
  loads_[seat].load += copies;
  traffic_ += copies;
  entry_for(by_type_, message.content.type) += copies;
  retransmissions_ += copies.messages - message.receiver_count;
  const std::uint64_t hash = mix(hash_of(message.content, step.tail(message)) + number(from),
                                 step.now.count() + count * golden_gamma);
  for (const protocols::AgentId to : step.receivers(message)) {
    fingerprint_ += scramble(hash + number(to));
  }
}

void RunCounters::operation(Seat seat, const protocols::OperationReport& report, Time now) {
  OperationCounts& counts = entry_for(by_operation_, report.operation);
  std::vector<OpenOperation>& open = open_.grow_to(seat);
  if (report.progress == protocols::Progress::tried) {
    open.push_back({report.operation, now});
  } else {
    // If several of this kind are open, the first that began when the report says, or later, ends.
    const auto is_of_kind = [&](const OpenOperation& one) {
      return one.operation == report.operation;
    };
    auto ended = std::ranges::find_if(open, [&](const OpenOperation& one) {
      return is_of_kind(one) && one.began >= now - report.duration;
    });
    if (ended == open.end()) ended = std::ranges::find_if(open, is_of_kind);
    if (ended != open.end()) open.erase(ended);
  }
  switch (report.progress) {
    case protocols::Progress::tried:
      ++counts.tried;
      break;
    case protocols::Progress::done:
      ++counts.done;
      counts.total_duration += report.duration;
      counts.longest_duration = std::max(counts.longest_duration, report.duration);
      break;
    case protocols::Progress::aborted:
      ++counts.aborted;
      break;
  }
  if (report.duration > period_) ++counts.late;
}

void RunCounters::fill(Outcome& outcome, const Names& names, Time time) {
  count_copies_before(time);
  for (const AgentLoad& agent : loads_) {
    if (agent.is_alive) update_busiest(agent);
  }
  for (const std::vector<OpenOperation>& of_one : open_) {
    for (const OpenOperation& open : of_one) {
      OperationCounts& counts = outcome.operations[std::string(open.operation->name)];
      ++counts.open;
      if (time - open.began > period_) ++counts.late;
    }
  }
  outcome.busiest_agent = names.of(busiest_);
  outcome.busiest_load = busiest_load_;
  outcome.suspicions = suspicions_;
  outcome.false_suspicions = false_suspicions_;
  outcome.bans = bans_;
  outcome.wrong_bans = wrong_bans_;
  outcome.retransmissions = retransmissions_;
  for (const auto& [type, traffic] : by_type_) {
    outcome.traffic_by_type[std::string(type->name)] += traffic;
  }
  for (const auto& [operation, counts] : by_operation_) {
    OperationCounts& total = outcome.operations[std::string(operation->name)];
    total.tried += counts.tried;
    total.done += counts.done;
    total.aborted += counts.aborted;
    total.late += counts.late;
    total.total_duration += counts.total_duration;
    total.longest_duration = std::max(total.longest_duration, counts.longest_duration);
  }
}

}  // namespace rewire::agents
