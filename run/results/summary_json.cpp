#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "agents/simulation.hpp"
#include "run/scenario/names.hpp"
#include "run/version.hpp"
#include "summary.hpp"
#include "workload_summary.hpp"

namespace rewire {
namespace {

using SummaryJson = nlohmann::ordered_json;

template <class Figure>
SummaryJson null_unless(bool known, Figure figure) {
  return known ? SummaryJson(figure) : SummaryJson();
}

template <class Figure>
SummaryJson or_null(const std::optional<Figure>& figure) {
  return figure ? SummaryJson(*figure) : SummaryJson();
}

SummaryJson mean_or_null(double total, std::uint64_t count) {
  return count > 0 ? SummaryJson(total / static_cast<double>(count)) : SummaryJson();
}

void add_run_figures(SummaryJson& json, const RunSummary& summary) {
  const agents::StopReason reason = summary.outcome.stop_reason;
  json["format"] = file_format;
  json["version"] = version();
  json["simgrid_version"] = agents::simgrid_version();
  json["protocol"] = summary.settings.protocol.name;
  json["seed"] = summary.settings.seed;
  json["rounds"] = summary.outcome.rounds;
  json["time"] = to_seconds(summary.outcome.last.time);
  json["stop_reason"] = name_of(reason, stop_reasons);
  json["goal_reached"] = null_unless(
      summary.settings.stop.when != agents::Goal::never,
      reason != agents::StopReason::rounds && reason != agents::StopReason::interrupted);
}

void add_end_state(SummaryJson& json, const agents::Sample& last) {
  json["nodes"] = last.nodes;
  json["edges"] = last.edges;
  json["min_degree"] = last.min_degree;
  json["max_degree"] = last.max_degree;
  json["mean_degree"] = last.mean_degree;
  json["components"] = last.components;
  json["largest_component"] = last.largest_component;
  json["lambda2"] = last.lambda2;
  json["lambda2_bound"] = last.lambda2_bound;
  json["actions"] = last.actions;
  json["messages"] = last.messages;
  json["bytes"] = last.bytes;
  json["kirchhoff"] = or_null(last.kirchhoff);
  json["diameter"] = or_null(last.diameter);
  json["robustness"] = last.robustness();
  json["k"] = last.k;
  json["lambda2_margin"] =
      last.lambda2_bound > 0 ? SummaryJson((last.lambda2 - last.lambda2_bound) / last.lambda2_bound)
                             : SummaryJson();
}

void add_bound_history(SummaryJson& json, const agents::Outcome& outcome, Time period) {
  const bool watched = outcome.watched.has_value();
  const agents::Watched found = outcome.watched.value_or(agents::Watched{});
  const bool reached = found.first_above_bound.has_value();
  const agents::Milestone first = found.first_above_bound.value_or(agents::Milestone{});
  json["resolution"] = null_unless(watched, to_seconds(found.resolution));
  json["lambda2_min"] = null_unless(watched, found.lambda2_min);
  json["time_below_bound"] = null_unless(watched, to_seconds(found.time_below_bound));
  json["time_partitioned"] = to_seconds(outcome.time_partitioned);
  json["bound_round"] = null_unless(reached, to_rounds(first.time, period));
  json["bound_time"] = null_unless(reached, to_seconds(first.time));
  json["bound_actions"] = null_unless(reached, first.actions);
  json["bound_messages"] = null_unless(reached, first.traffic.messages);
  json["bound_bytes"] = null_unless(reached, first.traffic.bytes);
}

void add_split(SummaryJson& json, const std::optional<agents::Split>& first, Time period) {
  const agents::Split split = first.value_or(agents::Split{});
  json["first_disconnected_round"] =
      null_unless(first.has_value(), (split.time + period - Time{1}) / period);
  json["first_disconnected_time"] = null_unless(first.has_value(), to_seconds(split.time));
  json["removed_at_first_split"] = null_unless(first.has_value(), split.removed);
}

void add_recoveries(SummaryJson& json, const Recoveries& recoveries, bool watched) {
  const std::uint64_t timed = watched ? recoveries.events : 0;
  const Estimate median = watched ? recoveries.median : Estimate{};
  json["events"] = recoveries.events;
  json["events_unrecovered"] = null_unless(watched, recoveries.unrecovered);
  json["recovery_time_mean"] = mean_or_null(recoveries.total_seconds, timed);
  json["recovery_time_max"] = null_unless(timed > 0, to_seconds(recoveries.longest));
  json["recovery_time_median"] = or_null(median.value);
  json["recovery_time_median_low"] = or_null(median.low);
  json["recovery_time_median_high"] = or_null(median.high);
}

void add_faults(SummaryJson& json, const agents::Outcome& outcome, const Recoveries& recoveries) {
  json["removed"] = outcome.turnover.removed;
  json["joined"] = outcome.turnover.joined;
  json["returned"] = outcome.turnover.returned;
  json["joining"] = outcome.joining;
  add_recoveries(json, recoveries, outcome.watched.has_value());
  json["suspicions"] = outcome.suspicions;
  json["false_suspicions"] = outcome.false_suspicions;
  json["retransmissions"] = outcome.retransmissions;
  json["skipped_activations"] = outcome.counters.at("skipped_activations");
  json["late_picks"] = outcome.counters.at("late_picks");
}

void add_liars(SummaryJson& json, const agents::Outcome& outcome, bool has_liars) {
  const agents::HonestPart& honest = outcome.last.honest;
  json["liars"] = null_unless(has_liars, honest.liars);
  json["captured"] = null_unless(has_liars, or_null(honest.captured));
  json["honest_components"] = null_unless(has_liars, honest.components);
  json["honest_lambda2"] = null_unless(has_liars, honest.lambda2);
  json["audits"] = outcome.counters.at("audits");
  json["bans"] = outcome.bans;
  json["wrong_bans"] = outcome.wrong_bans;
}

void add_operation_counts(SummaryJson& json, const agents::OperationCounts& counts,
                          const std::string& prefix) {
  json[prefix + "tried"] = counts.tried;
  json[prefix + "done"] = counts.done;
  json[prefix + "aborted"] = counts.aborted;
  json[prefix + "open"] = counts.open;
  json[prefix + "late"] = counts.late;
}

void add_operation_times(SummaryJson& json, const agents::OperationCounts& counts,
                         const std::string& prefix) {
  json[prefix + "time_mean"] = mean_or_null(to_seconds(counts.total_duration), counts.done);
  json[prefix + "time_max"] = null_unless(counts.done > 0, to_seconds(counts.longest_duration));
}

/// One-way notices, which are done as soon as they are sent, are no handshakes.
enum class Among : std::uint8_t { all, handshakes };

agents::OperationCounts sum_operations(const agents::Outcome& outcome, Among among) {
  agents::OperationCounts sum;
  for (const auto& [name, counts] : outcome.operations) {
    if (among == Among::handshakes && counts.longest_duration == Time::zero()) continue;
    sum.tried += counts.tried;
    sum.done += counts.done;
    sum.aborted += counts.aborted;
    sum.open += counts.open;
    sum.late += counts.late;
    sum.total_duration += counts.total_duration;
    sum.longest_duration = std::max(sum.longest_duration, counts.longest_duration);
  }
  return sum;
}

void add_breakdowns(SummaryJson& json, const agents::Outcome& outcome) {
  SummaryJson types = SummaryJson::object();
  for (const auto& [type, traffic] : outcome.traffic_by_type) {
    types[type] = {{"messages", traffic.messages}, {"bytes", traffic.bytes}};
  }
  json["message_types"] = types;
  SummaryJson operations = SummaryJson::object();
  for (const auto& [name, counts] : outcome.operations) {
    add_operation_counts(operations[name], counts, "");
    add_operation_times(operations[name], counts, "");
  }
  json["operations"] = operations;
}

}  // namespace

std::string summary_json(const RunSummary& summary) {
  const agents::Outcome& outcome = summary.outcome;
  SummaryJson json;
  add_run_figures(json, summary);
  add_end_state(json, outcome.last);
  add_bound_history(json, outcome, summary.settings.activation.period);
  add_split(json, outcome.first_split, summary.settings.activation.period);
  add_faults(json, outcome, summary.measures.recoveries);
  add_liars(json, outcome, summary.settings.liars.has_value());
  add_operation_counts(json, sum_operations(outcome, Among::all), "operations_");
  add_operation_times(json, sum_operations(outcome, Among::handshakes), "handshake_");
  json["busiest_agent"] = null_unless(outcome.busiest_load.messages > 0, outcome.busiest_agent);
  json["busiest_messages"] = outcome.busiest_load.messages;
  json["busiest_bytes"] = outcome.busiest_load.bytes;
  json["spectrum_distance_kesten_mckay"] = or_null(summary.measures.kesten_mckay_distance);
  json["spectrum_distance_semicircle"] = or_null(summary.measures.semicircle_distance);
  json["fingerprint"] = fmt::format("{:016x}", outcome.fingerprint);
  json["wall_seconds"] = std::round(summary.wall_seconds * 1000) / 1000;
  add_breakdowns(json, outcome);
  if (outcome.workload) json["workload"] = workload_json(summary);
  return json.dump(2, ' ', false, SummaryJson::error_handler_t::replace) + "\n";
}

}  // namespace rewire
