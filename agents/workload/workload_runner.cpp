#include "workload_runner.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/core.h>

namespace rewire::agents {

using workloads::Pacing;

namespace {

class NoMetrics : public workloads::Meter {
  workloads::Readings read(Time /*now*/) override { return {}; }
};

std::vector<workloads::Reading> in_declared_order(workloads::Readings readings,
                                                  const workloads::WorkloadInfo& info) {
  std::vector<workloads::Reading> ordered;
  for (const workloads::Figure& figure : info.figures) {
    const auto found = readings.extract(figure.name);
    ordered.push_back(found ? found.mapped() : workloads::Reading{});
    if (!std::isfinite(ordered.back().value.value_or(0))) {
      throw std::logic_error(
          fmt::format("workload {}: its figure {} is not a finite number", info.name, figure.name));
    }
  }
  if (readings.empty()) return ordered;
  throw std::logic_error(
      fmt::format("workload {}: its meter gives a figure {} that it does not declare", info.name,
                  readings.begin()->first));
}

bool is_ever_mute(const Agent& agent) {
  return agent.liar() != nullptr && agent.liar()->policy().behaviour == protocols::Behaviour::mute;
}

bool is_mute(const Agent& agent, Time now) {
  return is_ever_mute(agent) && agent.liar()->is_lying(now);
}

}  // namespace

WorkloadRunner::WorkloadRunner(const Settings& settings, const Roster& roster,
                               platform::Network& network, platform::Agenda& agenda,
                               const Tracer* tracer, ResultSink& sink)
    : run_(settings),
      roster_(roster),
      sink_(sink),
      counters_(settings.activation.period),
      random_(settings.seed, Stream::workload_script) {
  if (!settings.workload) return;
  settings_ = &*settings.workload;
  info_ = workloads::find_workload(settings_->kind);
  meter_ = info_->make_meter != nullptr ? info_->make_meter(settings_->options)
                                        : std::make_unique<NoMetrics>();
  context_.emplace(WorkloadContext{network, agenda, *meter_,
                                   WorkloadChannel(network, settings_->payload, *meter_, counters_,
                                                   tracer, DueTimes(settings, roster, network)),
                                   settings_->interval});
  next_ = settings_->start;
  if (settings.liars && settings.liars->policy.behaviour == protocols::Behaviour::mute) {
    muting_ = settings.liars->policy.start;
  }
}

void WorkloadRunner::follow(Population& population, Observer& observer) {
  if (settings_ == nullptr) return;

  population.on_arrival([this](AgentId id) {
    if (last_) attach(*roster_.find(id));
  });
  population.on_departure([this](AgentId id) {
    if (last_) detach(roster_.find(id)->seat());
  });
  observer.on_sample([this](Time time) {
    if (last_ && last_->time < time) sample(time);
  });
}

void WorkloadRunner::play(Time now) {
  if (muting_ <= now) mute_the_liars();
  if (!last_ && next_ <= now) begin(now);
  if (next_ > now) return;
  request();
  plan_request();
}

void WorkloadRunner::begin(Time now) {
  choose_malicious();
  roster_.for_each([&](Agent& agent) { attach(agent); });
  sample(now);
  next_ = never;
  if (info_->pacing == Pacing::requests) plan_request();
}

void WorkloadRunner::mute_the_liars() {
  muting_ = never;
  if (!last_) return;
  roster_.for_each([&](const Agent& agent) {
    if (is_ever_mute(agent)) agents_[agent.seat()]->fall_mute();
  });
}

void WorkloadRunner::choose_malicious() {
  const Names& names = roster_.names;
  for (const std::string& name : settings_->malicious_ids)
    malicious_.insert(names.find(name).value());
  if (settings_->malicious == 0) return;
  std::vector<AgentId> ids;
  roster_.for_each([&](const Agent& agent) {
    if (!is_mute(agent, context_->network.now())) ids.push_back(names.original(agent.id()));
  });
  random_.shuffle(ids);
  ids.resize(std::min(ids.size(), settings_->malicious));
  malicious_.insert(ids.begin(), ids.end());
}

void WorkloadRunner::attach(Agent& agent) {
  const AgentId id = agent.id();
  const workloads::Birth birth{id, Random(run_.seed, Stream::workload, number(id)),
                               malicious_.contains(roster_.names.original(id)),
                               &settings_->options};
  WorkloadAgent& one = *(agents_.grow_to(agent.seat()) = std::make_unique<WorkloadAgent>(
                             agent.seat(), birth, info_->make(birth), first_tick(id), *context_));
  context_->channel.open(one.member());
  is_mute(agent, context_->network.now()) ? one.fall_mute()
                                          : context_->channel.start_metering(one.member());
  agent.attach(one);
}

void WorkloadRunner::detach(Seat seat) {
  context_->channel.close(agents_[seat]->member());
  agents_[seat].reset();
}

Time WorkloadRunner::first_tick(AgentId id) const {
  const Time now = context_->network.now();
  const Time interval = settings_->interval;
  if (info_->pacing == Pacing::requests) return never;
  if (info_->pacing == Pacing::staggered) {
    return now +
           Time(Random(run_.seed, Stream::workload_clock, number(id)).below(interval.count()));
  }
  return settings_->start + (now - settings_->start + interval - Time{1}) / interval * interval;
}

// At a fixed phase, requests would always meet the same part of an aligned protocol's round, and
// always come just after the events.
void WorkloadRunner::plan_request() {
  const Time interval = settings_->interval;
  next_ = settings_->start + intervals_++ * interval + Time(random_.below(interval.count()));
}

void WorkloadRunner::request() {
  const auto can_send = [&](std::size_t seat) {
    const auto& one = agents_[static_cast<Seat>(seat)];
    return one && !one->is_silent();
  };
  if (agents_.size() == 0) return meter_->unserved(context_->network.now());
  // The first seat drawn can usually send, which saves making a list of all that can.
  std::size_t seat = random_.below(agents_.size());
  if (!can_send(seat)) {
    std::vector<std::size_t> seats;
    for (seat = 0; seat < agents_.size(); ++seat) {
      if (can_send(seat)) seats.push_back(seat);
    }
    if (seats.empty()) return meter_->unserved(context_->network.now());
    seat = random_.pick(seats);
  }
  agents_[static_cast<Seat>(seat)]->request(requests_++);
}

void WorkloadRunner::sample(Time time) {
  if (last_) sink_.workload(*last_);
  const Traffic traffic = counters_.traffic(time);
  last_ = {time, time - settings_->start, traffic.messages, traffic.bytes,
           in_declared_order(meter_->read(time), *info_)};
  if (!run_.observe.verify) return;
  if (const auto broken = meter_->broken()) {
    sink_.workload(*last_);
    throw InvariantBroken(fmt::format("by {} s: {}", to_seconds(time), *broken));
  }
}

void WorkloadRunner::complete_last_sample(Time stop, Time counted_until) {
  const Time interval = settings_->interval;
  const auto requests =
      static_cast<std::uint64_t>((counted_until - stop + interval / 2) / interval);
  meter_->stopped(stop, counted_until > stop
                            ? std::optional(workloads::SplitRest{counted_until, requests})
                            : std::nullopt);
  const auto readings = in_declared_order(meter_->read(stop), *info_);
  for (std::size_t at = 0; at < readings.size(); ++at) {
    if (info_->figures[at].scale != workloads::Scale::recent) last_->readings[at] = readings[at];
  }
  sink_.workload(*last_);
}

std::optional<WorkloadOutcome> WorkloadRunner::finish(Time time, Time counted_until) {
  if (settings_ == nullptr) return std::nullopt;
  if (!last_) return WorkloadOutcome{{time, {}, 0, 0, in_declared_order({}, *info_)}, 0, {}, 0};
  complete_last_sample(time, counted_until);
  if (const auto text = meter_->warning()) sink_.warning(*text);
  for (const auto& one : agents_) {
    if (one) one->fall_silent();
  }
  Outcome counts;
  counters_.fill(counts, roster_.names, time);
  return WorkloadOutcome{*last_, counts.retransmissions, counts.busiest_load,
                         counters_.fingerprint()};
}

}  // namespace rewire::agents
