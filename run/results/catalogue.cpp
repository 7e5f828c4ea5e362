#include "catalogue.hpp"

#include <algorithm>
#include <cmath>

#include "protocols/workloads/registry.hpp"

namespace rewire {

// This namespace keeps the short names out of the files that are compiled together with this one.
namespace metric_table {
namespace {

using namespace agents;
using enum Better;
using enum Censoring;
using enum Moment;
using enum Needs;
using enum Unit;

constexpr int by_name = MetricUse::by_name;

MetricValue follow(const MetricValue& value) { return value; }

template <class Part, class... Steps>
MetricValue follow(const Part& part, auto step, Steps... rest) {
  if constexpr (requires { part.has_value(); }) {
    return part ? follow(*part, step, rest...) : MetricValue();
  } else {
    return follow(std::invoke(step, part), rest...);
  }
}

/// Reads along a path of members and functions. An empty optional on the way gives no value.
template <class Source = Outcome>
ReadFrom<Source> of(auto... path) {
  return [=](const Source& source) { return follow(source, path...); };
}

ReadFrom<Outcome> summed(std::uint64_t OperationCounts::*member) {
  return [member](const Outcome& outcome) {
    std::uint64_t sum = 0;
    for (const auto& operation : outcome.operations) sum += operation.second.*member;
    return sum;
  };
}

MetricValue sample_round(const TimedSample& sample) {
  return to_rounds(sample.time, sample.period);
}

MetricValue margin(const Sample& sample) {
  return lambda2_margin(sample.lambda2, sample.lambda2_bound);
}

/// The rounds are whole, but for a run that the bound has stopped: they are then its result.
MetricValue rounds_run(const RunSummary& run) {
  const Time time = run.outcome.last.time;
  const Time period = run.settings.activation.period;
  const bool is_within_round =
      run.outcome.stop_reason == StopReason::above_bound && time % period != Time{};
  return is_within_round ? MetricValue(to_rounds(time, period)) : run.outcome.rounds;
}

MetricValue goal_reached(const RunSummary& run) {
  if (run.settings.stop.when == Goal::never) return {};
  const StopReason reason = run.outcome.stop_reason;
  return reason != StopReason::rounds && reason != StopReason::interrupted;
}

std::optional<Milestone> at_bound(const Outcome& outcome) {
  return outcome.watched ? outcome.watched->first_above_bound : std::nullopt;
}

MetricValue bound_round(const RunSummary& run) {
  const std::optional<Milestone> first = at_bound(run.outcome);
  return first ? to_rounds(first->time, run.settings.activation.period) : MetricValue();
}

MetricValue split_round(const RunSummary& run) {
  const std::optional<Split>& split = run.outcome.first_split;
  const Time period = run.settings.activation.period;
  return split ? (split->time + period - Time{1}) / period : MetricValue();
}

MetricValue mean_recovery(const Recoveries& all) {
  return all.faults > 0 ? all.total_seconds / static_cast<double>(all.faults) : MetricValue();
}

MetricValue longest_recovery(const Recoveries& all) {
  return all.faults > 0 ? all.longest : MetricValue();
}

/// Adds up the times of all operations but the one-way notices, which are done when they are sent.
OperationCounts handshakes(const Outcome& outcome) {
  OperationCounts sum;
  for (const auto& [name, counts] : outcome.operations) {
    if (counts.longest_duration == Time::zero()) continue;
    sum.done += counts.done;
    sum.total_duration += counts.total_duration;
    sum.longest_duration = std::max(sum.longest_duration, counts.longest_duration);
  }
  return sum;
}

MetricValue mean_duration(const OperationCounts& counts) {
  if (counts.done == 0) return {};
  return to_seconds(counts.total_duration) / static_cast<double>(counts.done);
}

MetricValue longest_duration(const OperationCounts& counts) {
  return counts.done > 0 ? counts.longest_duration : MetricValue();
}

MetricValue wall_seconds(const RunSummary& run) {
  return std::round(run.wall_seconds * 1000) / 1000;
}

// A row has the metric's name, label, unit, censoring and direction; then where it appears; then
// how it is read. Users' scripts count on the places of the columns, so a new one takes the next.
// clang-format off
const std::vector<Metric> rows = {
  // The course of the run.
  {"round", "Rounds", rounds, running_total, neither,
   {.samples = 1, .in_summary = false, .curve = Curve::clock}, sample_round},
  {"rounds", "Rounds", rounds, running_total, neither,
   {.sweep = 3, .headline = 5, .in_overview = true, .moment = at_goal, .covers_split = true},
   rounds_run},
  {"time", "Simulated time", seconds, running_total, neither,
   {.samples = 2, .sweep = 4, .curve = Curve::clock, .moment = at_goal, .covers_split = true},
   &Sample::time},
  {"goal_reached", "Goal reached (1 = yes)", flag, uncensored, neither, {}, goal_reached},
  {"reached", "Share of runs that reached the goal", flag, uncensored, neither,
   {.sweep = 1, .headline = 4}},
  {"split", "Share of runs that split", flag, uncensored, less,
   {.sweep = 2, .headline = 6}},

  // The graph, and what it has cost.
  {"nodes", "Agents present", count, uncensored, neither,
   {.samples = 3, .sweep = 12, .curve = Curve::main, .moment = at_end}, &Sample::nodes},
  {"edges", "Edges", count, uncensored, neither,
   {.samples = 4, .sweep = 13, .moment = at_end}, &Sample::edges},
  {"min_degree", "Least degree", count, uncensored, neither,
   {.samples = 5, .sweep = 15, .curve = Curve::main, .moment = at_end}, &Sample::min_degree},
  {"max_degree", "Greatest degree", count, uncensored, neither,
   {.samples = 6, .sweep = 16, .curve = Curve::main, .moment = at_end}, &Sample::max_degree},
  {"mean_degree", "Mean degree", number, uncensored, neither,
   {.samples = 7, .sweep = 17, .moment = at_end}, &Sample::mean_degree},
  {"mean_degree_start", "Mean degree at the start", number, uncensored, neither,
   {.sweep = 79}, &RunSummary::mean_degree_start},
  {"components", "Components", count, uncensored, neither,
   {.samples = 8, .sweep = 18, .moment = at_end}, &Sample::components},
  {"largest_component", "Largest component (agents)", count, uncensored, more,
   {.samples = 13, .sweep = 19}, &Sample::largest_component},
  {"lambda2", "Algebraic connectivity λ₂", number, uncensored, more,
   {.samples = 9, .sweep = 8, .headline = 3, .in_overview = true, .curve = Curve::main,
    .moment = at_end, .when_split = 0, .counts_liars = true}, &Sample::lambda2},
  {"lambda2_bound", "Bound on λ₂", number, uncensored, neither,
   {.samples = 14, .sweep = 10}, &Sample::lambda2_bound},
  {"actions", "Actions (edges added or removed)", count, running_total, neither,
   {.samples = 10, .sweep = 5, .headline = 10, .in_overview = true, .curve = Curve::axis,
    .moment = at_goal}, &Sample::actions},
  {"messages", "Messages sent", count, running_total, neither,
   {.samples = 11, .sweep = 6, .headline = 11, .curve = Curve::axis, .moment = at_goal},
   &Sample::messages},
  {"bytes", "Traffic", bytes, running_total, neither,
   {.samples = 12, .sweep = 7, .headline = 12, .curve = Curve::axis, .moment = at_goal},
   &Sample::bytes},
  {"kirchhoff", "Kirchhoff index", number, infinite_if_split, less,
   {.samples = 15, .sweep = 20, .needs = kirchhoff}, &Sample::kirchhoff},
  {"diameter", "Diameter", hops, infinite_if_split, less,
   {.samples = 16, .sweep = 21, .needs = diameter}, &Sample::diameter},
  {"partitioned", "Cut apart by a partition (1 = yes)", flag, uncensored, less,
   {.samples = 17, .in_summary = false}, &Sample::partitioned},
  {"robustness", "Robustness certified for a still graph", count, uncensored, more,
   {.samples = 18, .sweep = 61, .moment = at_end, .when_split = 0}, &Sample::robustness},
  {"k", "Target degree k", count, uncensored, neither,
   {.samples = 29, .sweep = 14, .curve = Curve::main}, &Sample::k},
  {"lambda2_margin", "Margin (λ₂ − bound) / bound", signed_number, uncensored, more,
   {.sweep = 11, .headline = 7, .curve = Curve::main, .moment = at_end, .when_split = -1,
    .counts_liars = true}, margin},
  {"mean_degree_max", "Highest mean degree of the run", number, uncensored, neither,
   {.sweep = 70}, &Outcome::mean_degree_max},

  // What does not work.
  {"edges_down", "Edges that carry no message", count, uncensored, neither,
   {.samples = 23, .sweep = 71, .moment = at_end}, &Sample::edges_down},
  {"listed_lambda2", "λ₂ of the edges as listed", number, uncensored, neither,
   {.samples = 24, .sweep = 72, .moment = at_end}, &Sample::listed_lambda2},
  {"listed_components", "Components of the edges as listed", count, uncensored, neither,
   {.samples = 25, .sweep = 73, .moment = at_end}, &Sample::listed_components},
  {"shut_out", "Joiners shut out", count, uncensored, neither,
   {.samples = 26, .sweep = 74, .moment = at_end}, &Sample::shut_out},
  {"backlog_time", "Longest wait in a link's queue", seconds, uncensored, neither,
   {.samples = 27, .sweep = 75, .moment = at_end}, &Sample::backlog_time},
  {"backlog_bytes", "Traffic waiting in links' queues", bytes, uncensored, neither,
   {.samples = 28, .sweep = 76, .moment = at_end}, &Sample::backlog_bytes},
  {"longest_latency", "Longest latency", seconds, uncensored, neither,
   {.sweep = 80}, &Outcome::longest_latency},
  {"time_jammed", "Time with jammed links", seconds, running_total, less,
   {.sweep = 77}, &Outcome::time_jammed},

  // The bound and the first split.
  {"resolution", "Finest step of the watch", seconds, uncensored, neither,
   {.sweep = 53, .needs = watch}, of(&Outcome::watched, &Watched::resolution)},
  {"lambda2_min", "Lowest λ₂ of the run", number, uncensored, more,
   {.sweep = 9, .headline = 8, .needs = watch}, of(&Outcome::watched, &Watched::lambda2_min)},
  {"time_below_bound", "Time below the bound", seconds, running_total, less,
   {.sweep = 22, .headline = 9, .needs = watch, .covers_split = true},
   of(&Outcome::watched, &Watched::time_below_bound)},
  {"time_partitioned", "Time cut apart by a partition", seconds, running_total, less,
   {.sweep = 54}, &Outcome::time_partitioned},
  {"bound_round", "Rounds to reach the bound", rounds, awaited, less,
   {.sweep = 23, .headline = 13, .needs = watch, .limit = "rounds", .awaits = "reached the bound"}, bound_round},
  {"bound_time", "Time to reach the bound", seconds, awaited, less,
   {.sweep = 24, .needs = watch, .limit = "time", .awaits = "reached the bound"},
   of(at_bound, &Milestone::time)},
  {"bound_actions", "Actions to reach the bound", count, awaited, less,
   {.sweep = 25, .needs = watch, .limit = "actions", .awaits = "reached the bound"},
   of(at_bound, &Milestone::actions)},
  {"bound_messages", "Messages to reach the bound", count, awaited, less,
   {.sweep = 26, .needs = watch, .limit = "messages", .awaits = "reached the bound"},
   of(at_bound, &Milestone::traffic, &Traffic::messages)},
  {"bound_bytes", "Traffic to reach the bound", bytes, awaited, less,
   {.sweep = 27, .needs = watch, .limit = "bytes", .awaits = "reached the bound"},
   of(at_bound, &Milestone::traffic, &Traffic::bytes)},
  {"first_disconnected_round", "Round of the first split", rounds, awaited, more,
   {.sweep = 28, .limit = "rounds", .awaits = "split"}, split_round},
  {"first_disconnected_time", "Time of the first split", seconds, awaited, more,
   {.sweep = 55, .limit = "time", .awaits = "split"}, of(&Outcome::first_split, &Split::time)},
  {"removed_at_first_split", "Agents removed at the first split", count, awaited, more,
   {.sweep = 29, .headline = 14, .limit = "removed", .awaits = "split"},
   of(&Outcome::first_split, &Split::removed)},

  // Events and faults.
  {"removed", "Agents removed", count, running_total, neither,
   {.sweep = 30, .curve = Curve::axis}, of(&Outcome::turnover, &Turnover::removed)},
  {"joined", "Agents joined", count, running_total, neither,
   {.sweep = 31}, of(&Outcome::turnover, &Turnover::joined)},
  {"returned", "Agents back after an attack", count, running_total, neither,
   {.sweep = 32}, of(&Outcome::turnover, &Turnover::returned)},
  {"joining", "Agents still joining", count, uncensored, neither, {.sweep = 60},
   &Outcome::joining},
  {"events", "Events", count, running_total, neither,
   {.sweep = 33}, of<Measures>(&Measures::recoveries, &Recoveries::events)},
  {"faults", "Faults", count, running_total, neither,
   {.sweep = 78}, of<Measures>(&Measures::recoveries, &Recoveries::faults)},
  {"events_unrecovered", "Faults without recovery", count, running_total, less,
   {.sweep = 34, .needs = watch}, of<Measures>(&Measures::recoveries, &Recoveries::unrecovered)},
  {"recovery_time_mean", "Mean time to recover", seconds, lower_limit, less,
   {.sweep = 35, .needs = watch, .limit = "events_unrecovered"},
   of<Measures>(&Measures::recoveries, mean_recovery)},
  {"recovery_time_max", "Longest time to recover", seconds, lower_limit, less,
   {.sweep = 36, .needs = watch, .limit = "events_unrecovered"},
   of<Measures>(&Measures::recoveries, longest_recovery)},
  {"recovery_time_median", "Median time to recover", seconds, awaited, less,
   {.sweep = 56, .needs = watch, .limit = "recovery_time_max"},
   of<Measures>(&Measures::recoveries, &Recoveries::median, &Estimate::value)},
  {"recovery_time_median_low", "Lower 95% limit of the median time to recover",
   seconds, uncensored, less, {.sweep = 57, .needs = watch},
   of<Measures>(&Measures::recoveries, &Recoveries::median, &Estimate::low)},
  {"recovery_time_median_high", "Upper 95% limit of the median time to recover",
   seconds, uncensored, less, {.sweep = 58, .needs = watch},
   of<Measures>(&Measures::recoveries, &Recoveries::median, &Estimate::high)},
  {"suspicions", "Suspicions", count, running_total, neither, {.sweep = 37}, &Outcome::suspicions},
  {"false_suspicions", "False suspicions", count, running_total, neither,
   {.sweep = 38}, &Outcome::false_suspicions},
  {"retransmissions", "Retransmissions", count, running_total, neither,
   {.sweep = 39}, &Outcome::retransmissions},
  {"activations", "Activations", count, running_total, neither,
   {.sweep = 69}, &Outcome::activations},
  {"skipped_activations", "Skipped activations", count, running_total, neither,
   {.sweep = 40}, ReadCounter()},
  {"late_picks", "Late picks", count, running_total, neither, {.sweep = 41}, ReadCounter()},

  // Liars and audits.
  {"liars", "Liars present", count, uncensored, neither,
   {.samples = 19, .sweep = 62, .needs = liars, .moment = at_end},
   of<TimedSample>(&Sample::honest, &HonestPart::liars)},
  {"captured", "Share of honest links captured", share, uncensored, less,
   {.samples = 20, .sweep = 63, .headline = 2, .in_overview = true, .needs = liars,
    .curve = Curve::main, .moment = at_end},
   of<TimedSample>(&Sample::honest, &HonestPart::captured)},
  {"honest_components", "Components without the liars", count, uncensored, neither,
   {.samples = 21, .sweep = 64, .needs = liars, .curve = Curve::main, .moment = at_end},
   of<TimedSample>(&Sample::honest, &HonestPart::components)},
  {"honest_lambda2", "λ₂ without the liars", number, uncensored, more,
   {.samples = 22, .sweep = 65, .headline = 1, .in_overview = true, .needs = liars,
    .curve = Curve::main, .moment = at_end, .when_split = 0},
   of<TimedSample>(&Sample::honest, &HonestPart::lambda2)},
  {"audits", "Audits", count, running_total, neither, {.sweep = 66}, ReadCounter()},
  {"bans", "Bans", count, running_total, neither, {.sweep = 67}, &Outcome::bans},
  {"wrong_bans", "Wrong bans", count, running_total, neither, {.sweep = 68}, &Outcome::wrong_bans},

  // Operations, load and spectrum.
  {"operations_tried", "Operations tried", count, running_total, neither,
   {.sweep = 42}, summed(&OperationCounts::tried)},
  {"operations_done", "Operations done", count, running_total, neither,
   {.sweep = 43}, summed(&OperationCounts::done)},
  {"operations_aborted", "Operations aborted", count, running_total, neither,
   {.sweep = 44}, summed(&OperationCounts::aborted)},
  {"operations_open", "Operations open", count, uncensored, neither,
   {.sweep = 59}, summed(&OperationCounts::open)},
  {"operations_late", "Operations late", count, running_total, neither,
   {.sweep = 45}, summed(&OperationCounts::late)},
  {"handshake_time_mean", "Mean time of a handshake", seconds, uncensored, neither,
   {.sweep = 46}, of(handshakes, mean_duration)},
  {"handshake_time_max", "Longest time of a handshake", seconds, uncensored, neither,
   {.sweep = 47}, of(handshakes, longest_duration)},
  {"busiest_messages", "Messages of the busiest agent", count, running_total, neither,
   {.sweep = 48}, of(&Outcome::busiest_load, &Traffic::messages)},
  {"busiest_bytes", "Traffic of the busiest agent", bytes, running_total, neither,
   {.sweep = 49}, of(&Outcome::busiest_load, &Traffic::bytes)},
  {"spectrum_distance_kesten_mckay", "Distance from the Kesten–McKay law",
   number, uncensored, neither, {.sweep = 50, .needs = spectrum}, &Measures::kesten_mckay_distance},
  {"spectrum_distance_semicircle", "Distance from the semicircle law", number, uncensored, neither,
   {.sweep = 51, .needs = spectrum}, &Measures::semicircle_distance},
  {"wall_seconds", "Wall time", seconds, uncensored, neither, {.sweep = 52}, wall_seconds},

  // Families.
  {"message_types.*.messages", "Messages of type *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &Traffic::messages},
  {"message_types.*.bytes", "Traffic of type *", bytes, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &Traffic::bytes},
  {"operations.*.tried", "Operations tried: *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &OperationCounts::tried},
  {"operations.*.done", "Operations done: *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &OperationCounts::done},
  {"operations.*.aborted", "Operations aborted: *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &OperationCounts::aborted},
  {"operations.*.open", "Operations open: *", count, uncensored, neither,
   {.sweep = by_name, .zero_if_absent = true}, &OperationCounts::open},
  {"operations.*.late", "Operations late: *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}, &OperationCounts::late},
  {"operations.*.time_mean", "Mean time of the operation *", seconds, uncensored, neither,
   {.sweep = by_name}, mean_duration},
  {"operations.*.time_max", "Longest time of the operation *", seconds, uncensored, neither,
   {.sweep = by_name}, longest_duration},
  {"counters.*", "Count of *", count, running_total, neither,
   {.sweep = by_name, .zero_if_absent = true}},

  // What every workload has.
  {"workload.duration", "Time that the workload ran", seconds, running_total, neither,
   {.sweep = by_name, .needs = workload},
   of<WorkloadOutcome>(&WorkloadOutcome::last, &WorkloadSample::duration)},
  {"workload.messages", "Messages of the workload", count, running_total, neither,
   {.sweep = by_name, .needs = workload, .curve = Curve::minor},
   of<WorkloadOutcome>(&WorkloadOutcome::last, &WorkloadSample::messages)},
  {"workload.bytes", "Traffic of the workload", bytes, running_total, neither,
   {.sweep = by_name, .needs = workload, .curve = Curve::minor},
   of<WorkloadOutcome>(&WorkloadOutcome::last, &WorkloadSample::bytes)},
  {"workload.retransmissions", "Retransmissions of the workload", count, running_total, neither,
   {.sweep = by_name, .needs = workload}, &WorkloadOutcome::retransmissions},
  {"workload.busiest_bytes", "Workload's traffic of the busiest agent",
   bytes, running_total, neither, {.sweep = by_name, .needs = workload},
   of<WorkloadOutcome>(&WorkloadOutcome::busiest_load, &Traffic::bytes)},
};

/// What a workload's declaration does not say of one of its metrics.
struct WorkloadRow {
  std::string_view name;
  std::string label;
  Unit unit;
  Better better = neither;
  MetricUse use = {};
};

constexpr MetricUse of_ended = {.caveat = Caveat::open_broadcasts};

const std::vector<WorkloadRow> workload_rows = {
  {"broadcasts", "Broadcasts judged", count},
  {"broadcasts_open", "Broadcasts still under way", count},
  {"reliability", "Share of agents reached", share, more,
   {.headline = by_name, .in_overview = true, .caveat = Caveat::open_broadcasts,
    .covers_split = true}},
  {"reliability_min", "Share reached by the worst broadcast", share, more,
   {.caveat = Caveat::open_broadcasts, .covers_split = true}},
  {"messages_per_broadcast", "Messages a broadcast", number, neither, of_ended},
  {"latency_median", "Median time to deliver", seconds, less, of_ended},
  {"latency_p99", "99th percentile of the time to deliver", seconds, less, of_ended},
  {"last_delivery_hop", "Mean length of the longest delivery", hops, neither, of_ended},
  {"last_delivery_hop_max", "Length of the longest delivery", hops, neither, of_ended},
  {"redundancy", "Relative message redundancy", number, neither, of_ended},
  {"recent_reliability", "Share reached by recent broadcasts", share, more,
   {.curve = Curve::main, .caveat = Caveat::open_broadcasts, .when_split = 0}},
  {"recent_latency_median", "Recent median time to deliver", seconds, less,
   {.curve = Curve::main, .caveat = Caveat::open_broadcasts}},
  {"broadcast_deadline", "Longest deadline of a broadcast", seconds},
  {"broadcasts_after_split", "Broadcasts counted as lost after the split", count},
  {"error", "Error / spread at the start", number, less,
   {.headline = by_name, .in_overview = true, .curve = Curve::main, .moment = at_end,
    .caveat = Caveat::invalid_runs}},
  {"disagreement", "Disagreement / spread at the start", number, less, {.moment = at_end}},
  {"time_to_tolerance", "Time to reach the tolerance", seconds, less,
   {.awaits = "stayed within the tolerance"}},
  {"mass_lost", "Share of the mass lost", share, less},
  {"true_mean", "True mean", signed_number},
  {"held_sum", "Sum held by living agents", signed_number},
  {"travelling_sum", "Sum on its way", signed_number},
  {"lost_sum", "Sum lost", signed_number},
  {"total_sum", "Sum that all agents brought", signed_number},
  {"held_weight", "Weight held by living agents", number},
  {"travelling_weight", "Weight on its way", number},
  {"lost_weight", "Weight lost", number},
  {"total_weight", "Weight that all agents brought", number},
  {"time_to_agree", "Time to agree", seconds, less,
   {.awaits = "stayed within the tolerance while valid", .caveat = Caveat::invalid_runs}},
  {"validity", "Validity held (1 = yes)", flag, more},
  {"lowest", "Lowest honest value", signed_number},
  {"highest", "Highest honest value", signed_number},
  {"malicious", "Malicious agents alive", count},
  {"steps_over_f", "Steps with more than F malicious neighbours", count, less}};
// clang-format on

/// A user's workload has no rows above, so its label and unit follow from the declaration too.
Metric row_of(const workloads::Figure& declared) {
  using workloads::Scale;
  const Scale scale = declared.scale;
  WorkloadRow row{declared.name, "Workload " + declared.name, number};
  std::ranges::replace(row.label, '_', ' ');
  if (scale == Scale::count || scale == Scale::tally) row.unit = count;
  if (scale == Scale::flag) row.unit = flag;
  if (scale == Scale::wait) row.unit = seconds;
  const auto own = std::ranges::find(workload_rows, row.name, &WorkloadRow::name);
  if (own != workload_rows.end()) row = *own;
  row.use.in_summary = scale != Scale::recent;
  row.use.sweep = row.use.in_summary ? by_name : 0;
  row.use.needs = workload;
  row.use.curve = std::max(row.use.curve, Curve::minor);
  const Censoring censoring = scale == Scale::tally  ? running_total
                              : scale == Scale::wait ? awaited
                                                     : uncensored;
  return {"workload." + declared.name, row.label, row.unit, censoring, row.better, row.use};
}

}  // namespace
}  // namespace metric_table

std::vector<Metric> catalogue() {
  std::vector<Metric> all = metric_table::rows;
  for (const workloads::WorkloadInfo& info : workloads::known_workloads()) {
    for (const workloads::Figure& declared : info.figures) {
      // Several workloads may declare one name.
      if (workloads::find_figure(declared.name) == &declared)
        all.push_back(metric_table::row_of(declared));
    }
  }
  return all;
}

std::vector<Metric> catalogue_by(int MetricUse::*place) {
  std::vector<Metric> placed = catalogue();
  std::erase_if(placed, [&](const Metric& metric) { return metric.*place == 0; });
  std::ranges::stable_sort(placed, {}, place);
  return placed;
}

std::optional<Metric> catalogue_row(std::string_view name) {
  for (const Metric& row : metric_table::rows) {
    if (row.name == name) return row;
    const std::size_t star = row.name.find('*');
    if (star == std::string::npos || name.size() < row.name.size()) continue;
    const std::string_view member = name.substr(star, name.size() - row.name.size() + 1);
    if (std::string(row.name).replace(star, 1, member) != name) continue;
    Metric found = row;
    found.name = name;
    found.label.replace(found.label.find('*'), 1, member);
    return found;
  }
  constexpr std::string_view prefix = "workload.";
  if (!name.starts_with(prefix)) return std::nullopt;
  const workloads::Figure* declared = workloads::find_figure(name.substr(prefix.size()));
  return declared != nullptr ? std::optional(metric_table::row_of(*declared)) : std::nullopt;
}

bool is_met(Needs needs, const agents::Settings& settings) {
  if (needs == Needs::watch) return settings.observe.watch;
  if (needs == Needs::kirchhoff) return settings.observe.kirchhoff;
  if (needs == Needs::diameter) return settings.observe.diameter;
  if (needs == Needs::liars) return settings.liars.has_value();
  return needs != Needs::workload || settings.workload.has_value();
}

std::vector<MetricInfo> known_metrics() {
  const std::vector<Metric> all = catalogue();
  return {all.begin(), all.end()};
}

std::optional<MetricInfo> find_metric(std::string_view name) { return catalogue_row(name); }

}  // namespace rewire
