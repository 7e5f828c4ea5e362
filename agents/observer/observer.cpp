#include "observer.hpp"

#include <algorithm>

namespace rewire::agents {

Observer::Observer(const ObservedSettings& settings, GraphTracker& tracker, LinkMonitor& links,
                   const Roster& roster, RunCounters& counters, ResultSink& sink)
    : settings_(settings),
      settled_(tracker.settled()),
      joins_(tracker.joiners()),
      links_(links),
      roster_(roster),
      counters_(counters),
      sink_(sink),
      snapshot_(settled_.graph(), roster, CachedSnapshot::Start::afresh),
      sampler_(settings.observe, settled_, snapshot_, roster),
      lying_from_(settings.lying_from) {}

std::optional<StopReason> Observer::begin(WatchSteps steps, WatchSteps default_steps) {
  review_links(Time{});
  if (lying_from_ == Time{}) begin_lying(Time{});
  splits_.emplace(settled_.graph());
  start_watches(steps, default_steps);
  settled_.listen([this](Time now, const GraphChange& change) { follow(now, change); });
  joins_.listen([this](AgentId id, JoinTracker::End end) { rows_.end_wait(id, end); });
  suspected_split_ = Time{};
  confirm_split();
  sample(Time{});
  return goal_watch_ != nullptr ? goal_reached() : std::nullopt;
}

void Observer::start_watches(WatchSteps steps, WatchSteps default_steps) {
  const auto start = [&](WatchSteps its_steps, Aims its_aims, ResultSink& sink) {
    return &watches_.emplace_back(
        its_steps, snapshot_, its_aims, veto(), [this](Time time) { return cost_at(time); }, sink);
  };
  const ObserveSettings& observe = settings_.observe;
  if (observe.watch) watch_ = start(steps, aims(), sink_);
  if (settings_.stop.when != Goal::above_bound) return;
  const bool is_alike = observe.watch && !observe.resolution && !settings_.stop.lambda2;
  goal_watch_ = is_alike ? watch_ : start(default_steps, goal_aims(), no_sink_);
}

Aims Observer::aims() const { return {settings_.k, settings_.observe.bound_for(settings_.k)}; }

Aims Observer::goal_aims() const {
  return {aims().k, settings_.stop.lambda2.value_or(aims().bound)};
}

Veto Observer::veto() const {
  return {honest_splits_ && honest_splits_->is_split(),
          settled_.shut_out().nodes() > 0 || partitioned_.is_running()};
}

bool Observer::is_split() const { return splits_->is_split() || veto() != Veto{}; }

void Observer::follow(Time now, const GraphChange& change) {
  if (honest_splits_) honest_splits_->follow(change);
  if (splits_) {
    splits_->follow(change);
    if (is_split()) suspected_split_ = std::min(suspected_split_, now);
  }
  for (Watch& watch : watches_) watch.follow(now, change, veto());
  follow_rows(now);
  set_next_look();
}

void Observer::follow_rows(Time now) {
  for (const RowEffect& effect : rows_.take_due(now)) {
    if (watch_ != nullptr) sink_.took_effect(effect.row, now, effect.was_split);
    for (Watch& watch : watches_) watch.note_event(now, effect);
  }
}

void Observer::publish_before_agents(Time now) {
  settled_.publish(now);
  // Rows and vetoes can come without a change of the graph.
  follow(now, {});
  confirm_split();
  for (Watch& watch : watches_) watch.end_event(now, &watch == watch_ ? aims() : goal_aims());
  set_next_look();
}

void Observer::review_links(Time now) {
  const std::uint64_t before = settled_.version();
  links_.after_round(settled_);
  jammed_.set(now, links_.is_jammed());
  if (settled_.version() == before) return;
  for (Watch& watch : watches_) watch.note_jump(now);
  publish_before_agents(now);
}

void Observer::begin_lying(Time now) {
  lying_from_ = never;
  honest_splits_.emplace(settled_.graph(),
                         [this](Seat seat) { return roster_.at(seat)->liar() == nullptr; });
  follow(now, {});
}

void Observer::confirm_split() {
  if (suspected_split_ != never && is_split()) {
    outcome_.first_split = {suspected_split_, outcome_.turnover.removed};
    splits_.reset();
  }
  suspected_split_ = never;
}

void Observer::set_next_look() {
  next_look_ = std::min(next_sample_, lying_from_);
  if (suspected_split_ != never) next_look_ = std::min(next_look_, suspected_split_ + Time{1});
  if (const Time since = joins_.waiting_since(); since != never)
    next_look_ = std::min(next_look_, since + links_.patience());
  for (const Watch& watch : watches_) next_look_ = std::min(next_look_, watch.next_look());
}

void Observer::end_event(Time now, const Turnover& turnover) {
  is_sample_fresh_ = false;
  outcome_.turnover = turnover;
  partitioned_.set(now, links_.is_partitioned());
  links_.after_event(settled_);
  joins_.review_all(partitioned_.is_running());
  publish_before_agents(now);
}

std::optional<StopReason> Observer::look(Time time) {
  confirm_split();
  if (lying_from_ <= time || joins_.waiting_since() <= time - links_.patience()) {
    if (lying_from_ <= time) begin_lying(time);
    joins_.time_out(time - links_.patience());
    publish_before_agents(time);
  }
  for (Watch& watch : watches_) {
    if (watch.next_look() <= time) watch.look(time);
  }
  if (next_sample_ <= time) sample(time);
  set_next_look();
  return goal_reached();
}

std::optional<StopReason> Observer::goal_reached() const {
  if (goal_watch_ != nullptr && goal_watch_->is_above()) return StopReason::above_bound;
  if (settings_.stop.when == Goal::disconnected && outcome_.first_split)
    return StopReason::disconnected;
  return std::nullopt;
}

Milestone Observer::cost_at(Time time) {
  return {time, settled_.actions(), counters_.traffic(time)};
}

Sample Observer::measure(Time time) {
  Sample metrics = sampler_.measure();
  const Milestone cost = cost_at(time);
  const platform::Queued queued = links_.queued();
  metrics.time = time;
  metrics.k = aims().k;
  metrics.lambda2_bound = aims().bound;
  metrics.actions = cost.actions;
  metrics.messages = cost.traffic.messages;
  metrics.bytes = cost.traffic.bytes;
  metrics.partitioned = partitioned_.is_running();
  metrics.is_eclipsed = veto().is_eclipsed;
  metrics.backlog_time = queued.longest_wait;
  metrics.backlog_bytes = queued.bytes;
  return metrics;
}

void Observer::sample(Time time) {
  outcome_.last = measure(time);
  sink_.sample(outcome_.last, snapshot());
  sampled_(time);
  is_sample_fresh_ = true;
  next_sample_ = time + settings_.observe.every;
  set_next_look();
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
  review_links(now);
  if (const std::size_t nodes = settled_.graph().nodes() + settled_.shut_out().nodes(); nodes > 0) {
    const double mean_degree =
        2.0 * static_cast<double>(settled_.graph().edges()) / static_cast<double>(nodes);
    outcome_.mean_degree_max = std::max(outcome_.mean_degree_max, mean_degree);
  }
  const StopSettings& stop = settings_.stop;
  const protocols::Degree k = settings_.k;
  if (stop.when == Goal::regular && has_degrees({k, k})) return StopReason::regular;
  if (stop.when == Goal::approx_regular &&
      has_degrees(stop.degrees.value_or(DegreeBand{k, k + 1}))) {
    return StopReason::approx_regular;
  }
  if (round >= stop.rounds) return StopReason::rounds;
  return std::nullopt;
}

Outcome Observer::finish(Time time, StopReason reason) {
  settled_.listen({});
  joins_.listen([](AgentId /*joiner*/, JoinTracker::End /*end*/) {});
  // A join that has had no time to end is no failure, so its row goes by the graph as it is.
  for (const AgentId joiner : joins_.waiting_after(time - links_.usual_wait()))
    rows_.end_wait(joiner, {});
  for (const RowEffect& effect : rows_.take_due(time)) {
    if (watch_ != nullptr) sink_.took_effect(effect.row, time, effect.was_split);
  }
  confirm_split();
  if (outcome_.last.time != time || !is_sample_fresh_) sample(time);
  for (Watch& watch : watches_) {
    const Watched found = watch.finish(time);
    if (&watch == watch_) outcome_.watched = found;
  }
  outcome_.stop_reason = reason == StopReason::rounds ? goal_reached().value_or(reason) : reason;
  outcome_.counted_until = outcome_.stop_reason == StopReason::disconnected ? settings_.end : time;
  if (outcome_.watched) {
    outcome_.watched->time_below_bound += outcome_.counted_until - time;
    if (outcome_.first_split) outcome_.watched->lambda2_min = 0;
  }
  outcome_.joining = roster_.size() - outcome_.last.nodes;
  outcome_.time_partitioned = partitioned_.total(time);
  outcome_.longest_latency = links_.longest_latency();
  outcome_.time_jammed = jammed_.total(time);
  outcome_.mean_degree_max = std::max(outcome_.mean_degree_max, outcome_.last.mean_degree);
  counters_.fill(outcome_, roster_.names, time);
  sink_.finish(outcome_.last, snapshot());
  return outcome_;
}

}  // namespace rewire::agents
