#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "catalogue.hpp"
#include "platform/network/engine.hpp"
#include "protocols/workloads/registry.hpp"
#include "run/scenario/names.hpp"
#include "run/version.hpp"
#include "summary.hpp"

namespace rewire {
namespace {

using SummaryJson = nlohmann::ordered_json;

SummaryJson value_json(const MetricValue& value) {
  if (!value.number) return {};
  return std::visit([](auto number) { return SummaryJson(number); }, *value.number);
}

/// Adds the metric, under the last part of its name, if it is read from a source of this type.
template <class Source>
void add_from(const Source& source, const Metric& metric, SummaryJson& json) {
  if (const auto* read = std::get_if<ReadFrom<Source>>(&metric.read)) {
    json[metric.name.substr(metric.name.rfind('.') + 1)] = value_json((*read)(source));
  }
}

template <class Source>
SummaryJson family_json(const std::map<std::string, Source>& members,
                        const std::vector<Metric>& metrics) {
  SummaryJson json = SummaryJson::object();
  for (const auto& [name, member] : members) {
    for (const Metric& metric : metrics) add_from(member, metric, json[name]);
  }
  return json;
}

/// The keys that are no metrics stand at fixed places among those that are.
void add_texts_before(std::string_view metric, const agents::Outcome& outcome, SummaryJson& json) {
  if (metric == "goal_reached") json["stop_reason"] = name_of(outcome.stop_reason, stop_reasons);
  if (metric == "wall_seconds") json["fingerprint"] = fmt::format("{:016x}", outcome.fingerprint);
  if (metric == "busiest_messages") {
    json["busiest_agent"] =
        outcome.busiest_load.messages > 0 ? SummaryJson(outcome.busiest_agent) : SummaryJson();
  }
}

SummaryJson summary_tree(const RunSummary& summary) {
  const agents::Outcome& outcome = summary.outcome;
  const std::vector<Metric> metrics = catalogue();
  SummaryJson json = {{"format", file_format},
                      {"version", version()},
                      {"simgrid_version", platform::engine_version()},
                      {"protocol", summary.settings.protocol.name},
                      {"seed", summary.settings.seed}};
  const TimedSample last{outcome.last, summary.settings.activation.period};
  auto other_counters = outcome.counters;
  for (const Metric& metric : metrics) {
    if (!metric.in_summary) continue;
    add_texts_before(metric.name, outcome, json);
    add_from(last, metric, json);
    add_from(outcome, metric, json);
    add_from(summary.measures, metric, json);
    add_from(summary, metric, json);
    if (std::holds_alternative<ReadCounter>(metric.read)) {
      json[metric.name] = other_counters[metric.name];
      other_counters.erase(metric.name);
    }
    // What the scenario does not measure is null, whatever its reader has found.
    if (!is_met(metric.needs, summary.settings) && json.contains(metric.name))
      json[metric.name] = nullptr;
  }
  json["message_types"] = family_json(outcome.traffic_by_type, metrics);
  json["operations"] = family_json(outcome.operations, metrics);
  if (!other_counters.empty()) json["counters"] = other_counters;
  if (outcome.workload) json["workload"] = workload_json(summary);
  return json;
}

SummaryJson reading_json(std::optional<double> value, workloads::Scale scale) {
  using workloads::Scale;
  if (!value) return {};
  if (scale == Scale::flag) return *value != 0;
  if (scale == Scale::count || scale == Scale::tally) return std::llround(*value);
  return *value;
}

void add_values(const SummaryJson& object, const std::string& prefix, Metrics& values) {
  for (const auto& item : object.items()) {
    const SummaryJson& value = item.value();
    const std::string name = prefix + item.key();
    if (value.is_object()) {
      add_values(value, name + ".", values);
    } else if (catalogue_row(name)) {
      std::optional<double>& number = values[name];
      if (value.is_boolean()) number = value.get<bool>() ? 1 : 0;
      if (value.is_number() && std::isfinite(value.get<double>())) number = value.get<double>();
    }
  }
}

}  // namespace

SummaryJson workload_json(const RunSummary& summary) {
  const agents::WorkloadOutcome& outcome = summary.outcome.workload.value();
  const auto& info = *workloads::find_workload(summary.settings.workload.value().kind);
  SummaryJson declared = SummaryJson::object();
  SummaryJson censored = SummaryJson::object();
  for (std::size_t at = 0; at < info.figures.size(); ++at) {
    const auto& [name, scale] = info.figures[at];
    const auto& [value, exceeds] = outcome.last.readings[at];
    if (scale == workloads::Scale::recent) continue;
    declared[name] = reading_json(value, scale);
    if (value || !exceeds) continue;
    censored[name] = std::isinf(*exceeds) ? SummaryJson("never") : SummaryJson(*exceeds);
  }
  SummaryJson json = {{"kind", info.name}};
  for (const Metric& metric : catalogue()) {
    if (metric.name == "workload.retransmissions") json.update(declared);
    add_from(outcome, metric, json);
  }
  json["fingerprint"] = fmt::format("{:016x}", outcome.fingerprint);
  json["censored"] = censored;
  return json;
}

std::string summary_json(const RunSummary& summary) {
  return summary_tree(summary).dump(2, ' ', false, SummaryJson::error_handler_t::replace) + "\n";
}

Metrics metrics_in(const SummaryJson& summary) {
  Metrics values;
  add_values(summary, "", values);
  return values;
}

Metrics summary_metrics(const RunSummary& summary) { return metrics_in(summary_tree(summary)); }

}  // namespace rewire
