#include "workload_text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "protocols/workloads/registry.hpp"
#include "run/text/amounts.hpp"

namespace rewire {
namespace {

using WorkloadJson = nlohmann::ordered_json;

constexpr std::string_view next_line = "\n           ";

std::string metric_text(const WorkloadJson& metric) {
  if (metric.is_null()) return "none";
  if (!metric.is_number_float()) return metric.dump();
  return brief(metric);
}

/// The reliability is never rounded up to 1, which would say that nobody was missed.
std::string reliability_text(const WorkloadJson& metric) {
  const std::string text = metric_text(metric);
  return text == "1" && metric < 1 ? "above 0.9999" : text;
}

std::string seconds_text(const WorkloadJson& metric) { return metric_text(metric) + " s"; }

std::string latency_text(const WorkloadJson& metric) {
  return metric.is_null() ? "missed" : seconds_text(metric);
}

std::string broadcast_text(const WorkloadJson& json, const workloads::Deadline& deadline) {
  const std::uint64_t open = json["broadcasts_open"];
  const std::uint64_t after_split = json["broadcasts_after_split"];
  std::string count = counted(json["broadcasts"], "broadcast") +
                      (open > 0 ? fmt::format(" ({} more under way)", grouped(open)) : "");
  if (json["reliability"].is_null()) return "no reliability yet: " + count;
  if (after_split > 0)
    count += fmt::format(" and {} counted as lost after the split", grouped(after_split));
  std::string text =
      fmt::format("reliability {} over {}", reliability_text(json["reliability"]), count);
  if (json["messages_per_broadcast"].is_null()) return text;
  return fmt::format(
      "{}, of {} messages each{}latency: median {}, 99th percentile {}; last hop {}; deadline {}{}",
      text, metric_text(json["messages_per_broadcast"]), next_line,
      latency_text(json["latency_median"]), latency_text(json["latency_p99"]),
      metric_text(json["last_delivery_hop"]), deadline.fixed ? "" : "up to ",
      seconds_text(json["broadcast_deadline"]));
}

std::string convergence_text(const WorkloadJson& error, const WorkloadJson& time,
                             double tolerance) {
  if (error.is_null()) return "fewer than two agents are left to agree";
  if (time.is_null())
    return fmt::format("error {}; not within {:g} at the end", metric_text(error), tolerance);
  return fmt::format("error {}; within {:g} from {} on", metric_text(error), tolerance,
                     seconds_text(time));
}

std::string push_sum_text(const WorkloadJson& json, double tolerance) {
  std::string text = convergence_text(json["error"], json["time_to_tolerance"], tolerance);
  if (json["mass_lost"].is_null() || json["mass_lost"] == 0) return text;
  return fmt::format("{}{}{:.3g}% of the mass is lost; the estimates differ by {}", text, next_line,
                     100 * json["mass_lost"].get<double>(), metric_text(json["disagreement"]));
}

std::string w_msr_text(const WorkloadJson& json, double tolerance) {
  const bool held = json["validity"];
  std::string text = held ? convergence_text(json["error"], json["time_to_agree"], tolerance)
                          : "error " + metric_text(json["error"]);
  text += held ? "; validity held" : "; validity was broken";
  if (json["steps_over_f"] == 0) return text;
  return fmt::format("{}{}in {} an agent heard more than F malicious ones", text, next_line,
                     counted(json["steps_over_f"], "step"));
}

std::string workload_metrics_text(const WorkloadJson& json,
                                  const agents::WorkloadSettings& settings) {
  if (json["duration"] == 0) return "never ran";
  if (settings.kind == "broadcast") return broadcast_text(json, settings.options.deadline);
  if (settings.kind == "push-sum")
    return push_sum_text(json, settings.options.get<double>("tolerance"));
  if (settings.kind == "w-msr") return w_msr_text(json, settings.options.get<double>("tolerance"));
  std::string text;
  for (const auto& [name, scale] : workloads::find_workload(settings.kind)->figures) {
    if (json.contains(name))
      text += (text.empty() ? "" : ", ") + name + " " + metric_text(json[name]);
  }
  return text.empty() ? "ran" : text;
}

}  // namespace

std::string workload_text(const RunSummary& summary) {
  const agents::WorkloadSettings& settings = summary.settings.workload.value();
  const agents::WorkloadSample& last = summary.outcome.workload.value().last;
  return fmt::format("  workload {}: {}{}{} ({}) of its own\n", settings.kind,
                     workload_metrics_text(workload_json(summary), settings), next_line,
                     counted(last.messages, "message"), bytes_text(last.bytes));
}

}  // namespace rewire
