#include "flood_meter.hpp"

#include <algorithm>
#include <utility>

namespace rewire::workloads {

std::vector<Figure> FloodMeter::figures() {
  return {{"broadcasts", Scale::tally},
          {"broadcasts_open", Scale::count},
          {"reliability"},
          {"reliability_min"},
          {"messages_per_broadcast"},
          {"latency_median", Scale::wait},
          {"latency_p99", Scale::wait},
          {"last_delivery_hop"},
          {"last_delivery_hop_max", Scale::count},
          {"redundancy"},
          {"recent_reliability", Scale::recent},
          {"recent_latency_median", Scale::recent},
          {"broadcast_deadline"},
          {"broadcasts_after_split", Scale::count}};
}

void FloodMeter::joined(Time /*now*/, const Member& member) {
  if (member.place >= taken_.size()) {
    taken_.resize(member.place + 1);
    for (auto& [serial, broadcast] : open_) broadcast.receivers.resize(taken_.size());
  }
  taken_[member.place] = true;
}

void FloodMeter::left(Time now, const Member& member) {
  if (now != last_departure_) catch_up(now);
  last_departure_ = now;
  taken_[member.place] = false;
  for (auto& [serial, broadcast] : open_) {
    broadcast.under_way -= std::exchange(broadcast.receivers[member.place], {}).awaited;
  }
}

void FloodMeter::requested(Time now, const Member& member, std::uint64_t serial) {
  catch_up(now);
  current_ = open_.try_emplace(serial).first;
  Broadcast& broadcast = current_->second;
  broadcast.began = broadcast.advanced = now;
  set_deadline(current_, now + deadline_.fixed.value_or(deadline_.grace));
  broadcast.receivers.reserve(taken_.size());
  for (const bool taken : taken_) broadcast.receivers.push_back({.counts = taken});
  broadcast.receivers[member.place].latency = Time::zero();
  broadcast.receivers[member.place].is_source = true;
}

void FloodMeter::receiving(Time now, const Member& member, const Message& message) {
  catch_up(now);
  const Flood::Copy copy = message.as<Flood::Copy>().value();
  current_ = open_.find(copy.serial);
  if (current_ == open_.end()) return;
  Broadcast& broadcast = current_->second;
  Receiver& receiver = broadcast.receivers[member.place];
  --receiver.awaited;
  --broadcast.under_way;
  if (receiver.latency != never) return;
  if (member.as<Flood>().would_drop(copy.serial)) {
    ++mistaken_for_seen_;
    return;
  }
  receiver.latency = now - broadcast.began;
  broadcast.advanced = now;
  ++broadcast.reached;
  broadcast.last_hop = std::max(broadcast.last_hop, copy.hops);
}

void FloodMeter::sent(const Member& /*from*/, const Member* to,
                      const protocols::Content& /*content*/) {
  if (current_ == open_.end()) return;
  Broadcast& broadcast = current_->second;
  ++broadcast.messages;
  if (to == nullptr) return;
  Receiver& receiver = broadcast.receivers[to->place];
  if (receiver.awaited++ == 0 && receiver.latency == never) broadcast.waiting.push_back(to->place);
  ++broadcast.under_way;
}

void FloodMeter::expected(const Member& to, Time due) {
  if (current_ == open_.end()) return;
  Receiver& receiver = current_->second.receivers[to.place];
  receiver.due = std::min(receiver.due, due);
}

void FloodMeter::stepped(Time /*now*/, const Member& /*member*/, Call /*call*/) {
  if (current_ != open_.end()) judge_if_over(current_);
}

void FloodMeter::unserved(Time now) {
  catch_up(now);
  ++judged_;
  add_reliability(0);
}

void FloodMeter::stopped(Time now, const std::optional<SplitRest>& rest) {
  catch_up(now);
  // Leaving out those that are held up, and only those, would reward the hindrance.
  for (auto open = open_.begin(); open != open_.end();) {
    const auto one = open++;
    if (on_time_until(one->second) < now) judge(one);
  }
  if (!rest || rest->requests == 0) return;
  // Any guess at what they would have reached could be better than the run would have become.
  after_split_ = rest->requests;
  add_reliability(0, static_cast<double>(after_split_));
}

void FloodMeter::catch_up(Time now) {
  judge_after_departures();
  while (!deadlines_.empty() && deadlines_.begin()->first < now) {
    const auto open = open_.find(deadlines_.begin()->second);
    Broadcast& broadcast = open->second;
    const Time deadline = broadcast.deadline;
    const Time needed = deadline_.fixed ? deadline : on_time_until(broadcast);
    if (needed <= deadline) {
      judge(open);
    } else {
      // The time is at most doubled at once, since a copy may need far less than it is allowed.
      set_deadline(open, deadline + std::min(needed - deadline, deadline - broadcast.began));
    }
  }
}

void FloodMeter::judge_after_departures() {
  if (std::exchange(last_departure_, never) == never) return;
  for (auto open = open_.begin(); open != open_.end();) judge_if_over(open++);
}

Time FloodMeter::on_time_until(Broadcast& broadcast) const {
  std::erase_if(broadcast.waiting, [&](std::size_t place) {
    return broadcast.receivers[place].latency != never || broadcast.receivers[place].awaited == 0;
  });
  Time due = broadcast.advanced;
  for (const std::size_t place : broadcast.waiting) {
    const Time first = broadcast.receivers[place].due;
    if (first != never) due = std::max(due, first);
  }
  return due + deadline_.grace;
}

void FloodMeter::set_deadline(Open::iterator open, Time deadline) {
  auto& [serial, broadcast] = *open;
  deadlines_.erase({std::exchange(broadcast.deadline, deadline), serial});
  deadlines_.emplace(deadline, serial);
  longest_deadline_ = std::max(longest_deadline_.value_or(Time{}), deadline - broadcast.began);
}

void FloodMeter::judge_if_over(Open::iterator open) {
  if (open->second.under_way == 0) judge(open);
}

void FloodMeter::judge(Open::iterator open) {
  const Broadcast& broadcast = open->second;
  Mean reached;
  bool has_spread = false;
  for (const Receiver& receiver : broadcast.receivers) {
    if (!receiver.counts) continue;
    reached.add(receiver.latency == never ? 0 : 1);
    if (receiver.is_source) continue;
    has_spread = has_spread || receiver.latency != never;
    latencies_.add(receiver.latency);
    recent_latencies_.add(receiver.latency);
  }
  ++judged_;
  // A source that reaches only itself has failed, even if it is the last agent alive.
  add_reliability(has_spread ? reached.total / reached.count : 0);
  const auto messages = static_cast<double>(broadcast.messages);
  const auto hops = static_cast<double>(broadcast.last_hop);
  messages_.add(messages);
  last_hop_.add(hops);
  most_hops_ = {std::max(hops, most_hops_.value.value_or(0))};
  if (broadcast.reached >= 2) redundancy_.add(messages / (broadcast.reached - 1) - 1);
  deadlines_.erase({broadcast.deadline, open->first});
  open_.erase(open);
}

void FloodMeter::add_reliability(double share, double times) {
  reliability_.add(share, times);
  recent_reliability_.add(share, times);
  least_reliability_ = {std::min(share, least_reliability_.value.value_or(1))};
}

Readings FloodMeter::read(Time now) {
  catch_up(now);
  return {{"broadcasts", {judged_}},
          {"broadcasts_open", {open_.size()}},
          {"reliability", reliability_.reading()},
          {"reliability_min", least_reliability_},
          {"messages_per_broadcast", messages_.reading()},
          {"latency_median", latencies_.percentile(50)},
          {"latency_p99", latencies_.percentile(99)},
          {"last_delivery_hop", last_hop_.reading()},
          {"last_delivery_hop_max", most_hops_},
          {"redundancy", redundancy_.reading()},
          {"recent_reliability", std::exchange(recent_reliability_, {}).reading()},
          {"recent_latency_median", std::exchange(recent_latencies_, {}).percentile(50)},
          {"broadcast_deadline",
           longest_deadline_ ? Reading{to_seconds(*longest_deadline_)} : Reading{}},
          {"broadcasts_after_split", {after_split_}}};
}

std::optional<std::string> FloodMeter::warning() const {
  if (mistaken_for_seen_ == 0) return std::nullopt;
  return std::to_string(mistaken_for_seen_) +
         " copies came so late that agents took them for ones they had seen, which lowers the "
         "reliability: raise workload.memory";
}

}  // namespace rewire::workloads
