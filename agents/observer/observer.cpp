#include "observer.hpp"

#include <algorithm>
#include <limits>

namespace rewire::agents {

namespace {
/// To the watch, the entries of joiners into the graph are one event, which has this number.
constexpr std::size_t arrivals = std::numeric_limits<std::size_t>::max();
}  // namespace

Observer::Observer(const ObserveSettings& observe, const StopSettings& stop, SettledGraph& settled,
                   JoinTracker& joiners, const Roster& roster, RunCounters& counters,
                   ResultSink& sink)
    : observe_(observe),
      stop_(stop),
      settled_(settled),
      joins_(joiners),
      roster_(roster),
      counters_(counters),
      sink_(sink),
      snapshot_(settled.graph(), roster, CachedSnapshot::Start::afresh),
      sampler_(observe, snapshot_),
      splits_(settled.graph()) {}

std::optional<StopReason> Observer::begin(protocols::Degree k, WatchSteps pace) {
  k_ = k;
  if (observe_.watch) {
    watch_.emplace(
        pace, snapshot_, k, [this](Time time) { return cost_at(time); }, sink_);
  }
  settled_.listen([this](Time now, const GraphChange& change) { follow(now, change); });
  suspected_split_ = Time{};
  confirm_split();
  return sample(Time{});
}

void Observer::follow(Time now, const GraphChange& change) {
  if (!outcome_.first_split && suspected_split_ == never && splits_.has_split(change)) {
    suspected_split_ = now;
  }
  if (watch_ && !change.empty()) watch_->follow(now, change);
  follow_joiners(now);
  set_next_look();
}

void Observer::follow_joiners(Time now) {
  if (joining_since_ == never || joins_.waiting_since() == joining_since_) return;
  joining_since_ = joins_.waiting_since();
  if (!watch_) return;
  sink_.joiners_in(now, std::min(joining_since_, now + Time{1}));
  watch_->note_event(now, arrivals);
}

void Observer::confirm_split() {
  if (suspected_split_ == never) return;
  if (splits_.is_split()) outcome_.first_split = {suspected_split_, outcome_.turnover.removed};
  suspected_split_ = never;
}

void Observer::set_next_look() {
  next_look_ = std::min({next_sample_, watch_ ? watch_->next_look() : never,
                         suspected_split_ == never ? never : suspected_split_ + Time{1}});
}

void Observer::note_row(Time now, std::size_t source, Effect effect) {
  if (effect == Effect::arrived) {
    joining_since_ = std::min(joining_since_, now);
  } else if (watch_) {
    watch_->note_event(now, source);
  }
}

void Observer::end_event(Time now, protocols::Degree k, bool partitioned,
                         const Turnover& turnover) {
  k_ = k;
  is_sample_fresh_ = false;
  outcome_.turnover = turnover;
  if (partitioned) {
    partitioned_since_ = std::min(partitioned_since_, now);
  } else if (partitioned_since_ != never) {
    outcome_.time_partitioned += now - std::exchange(partitioned_since_, never);
  }
  joins_.review_all(partitioned);
  settled_.publish(now);
  confirm_split();
  if (watch_) watch_->end_event(now, k, partitioned);
  set_next_look();
}

std::optional<StopReason> Observer::look(Time time) {
  confirm_split();
  if (watch_ && watch_->next_look() <= time) watch_->look(time);
  std::optional<StopReason> goal = next_sample_ <= time ? sample(time) : std::nullopt;
  if (stop_.when == Goal::disconnected && outcome_.first_split) goal = StopReason::disconnected;
  set_next_look();
  return goal;
}

Milestone Observer::cost_at(Time time) {
  return {time, settled_.actions(), counters_.traffic(time)};
}

Sample Observer::measure(Time time) {
  Sample metrics = sampler_.measure();
  const Milestone cost = cost_at(time);
  metrics.time = time;
  metrics.k = k_;
  metrics.lambda2_bound = analysis::lambda2_bound(k_);
  metrics.actions = cost.actions;
  metrics.messages = cost.traffic.messages;
  metrics.bytes = cost.traffic.bytes;
  metrics.partitioned = partitioned_since_ != never;
  return metrics;
}

const Snapshot& Observer::snapshot() {
  snapshot_.update();
  return snapshot_;
}

std::optional<StopReason> Observer::sample(Time time) {
  outcome_.last = measure(time);
  sink_.sample(outcome_.last, snapshot_);
  sampled_(time);
  is_sample_fresh_ = true;
  next_sample_ = time + observe_.every;
  set_next_look();
  const Sample& last = outcome_.last;
  const bool is_reached =
      stop_.when == Goal::above_bound && last.reaches(stop_.lambda2.value_or(last.lambda2_bound));
  return is_reached ? std::optional(StopReason::above_bound) : std::nullopt;
}

bool Observer::has_degrees(DegreeBand band) const {
  const DynamicGraph& graph = settled_.graph();
  if (graph.nodes() == 0 || graph.nodes() < roster_.size() || graph.min_degree() < band.least)
    return false;
  return std::ranges::all_of(graph.seats(),
                             [&](Seat seat) { return graph.neighbours(seat).size() <= band.most; });
}

std::optional<StopReason> Observer::end_round(std::int64_t round, Time now) {
  outcome_.rounds = round;
  sink_.progress(now);
  if (stop_.when == Goal::regular && has_degrees({k_, k_})) return StopReason::regular;
  if (stop_.when == Goal::approx_regular &&
      has_degrees(stop_.degrees.value_or(DegreeBand{k_, k_ + 1}))) {
    return StopReason::approx_regular;
  }
  if (round >= stop_.rounds) return StopReason::rounds;
  return std::nullopt;
}

Outcome Observer::finish(Time time, StopReason reason) {
  settled_.listen({});
  confirm_split();
  if (outcome_.last.time != time || !is_sample_fresh_) {
    const auto goal = sample(time);
    if (goal && reason == StopReason::rounds) reason = *goal;
  }
  outcome_.stop_reason = reason;
  outcome_.joining = roster_.size() - outcome_.last.nodes;
  if (partitioned_since_ != never) outcome_.time_partitioned += time - partitioned_since_;
  if (watch_) outcome_.watched = watch_->finish(time);
  if (outcome_.watched && outcome_.first_split) outcome_.watched->lambda2_min = 0;
  counters_.fill(outcome_, roster_.names, time);
  sink_.finish(outcome_.last, snapshot_);
  return outcome_;
}

}  // namespace rewire::agents
