#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "protocols/workloads/registry.hpp"
#include "workload_summary.hpp"

namespace rewire {
namespace {

nlohmann::ordered_json on_scale(std::optional<double> value, workloads::Scale scale) {
  using workloads::Scale;
  if (!value) return {};
  if (scale == Scale::flag) return *value != 0;
  if (scale == Scale::count || scale == Scale::tally) return std::llround(*value);
  return *value;
}

}  // namespace

nlohmann::ordered_json workload_json(const RunSummary& summary) {
  using Json = nlohmann::ordered_json;
  const agents::WorkloadOutcome& outcome = summary.outcome.workload.value();
  const auto& info = *workloads::find_workload(summary.settings.workload.value().kind);
  Json json = {{"kind", info.name},
               {"duration", to_seconds(outcome.last.duration)},
               {"messages", outcome.last.messages},
               {"bytes", outcome.last.bytes}};
  Json censored = Json::object();
  for (std::size_t at = 0; at < info.figures.size(); ++at) {
    const auto& [name, scale] = info.figures[at];
    const auto& [value, exceeds] = outcome.last.readings[at];
    if (scale == workloads::Scale::recent) continue;
    json[name] = on_scale(value, scale);
    if (!value && exceeds) censored[name] = std::isinf(*exceeds) ? Json("never") : Json(*exceeds);
  }
  json["retransmissions"] = outcome.retransmissions;
  json["busiest_bytes"] = outcome.busiest_load.bytes;
  json["fingerprint"] = fmt::format("{:016x}", outcome.fingerprint);
  json["censored"] = censored;
  return json;
}

}  // namespace rewire
