#include "figures.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <utility>

#include <nlohmann/json.hpp>

#include "protocols/workloads/registry.hpp"
#include "run/scenario/names.hpp"

namespace rewire::app::sweep {
namespace {

using enum FigureKind;

const std::vector<std::pair<std::string_view, FigureKind>> known_figures = {
    {"reached", share},
    {"split", share},
    {"rounds", total},
    {"time", total},
    {"actions", total},
    {"messages", total},
    {"bytes", total},
    {"lambda2", state},
    {"lambda2_min", state},
    {"lambda2_bound", state},
    {"lambda2_margin", state},
    {"nodes", state},
    {"edges", state},
    {"k", state},
    {"min_degree", state},
    {"max_degree", state},
    {"mean_degree", state},
    {"components", state},
    {"largest_component", state},
    {"kirchhoff", state},
    {"diameter", state},
    {"time_below_bound", total},
    {"bound_round", awaited},
    {"bound_time", awaited},
    {"bound_actions", awaited},
    {"bound_messages", awaited},
    {"bound_bytes", awaited},
    {"first_disconnected_round", awaited},
    {"removed_at_first_split", awaited},
    {"removed", total},
    {"joined", total},
    {"returned", total},
    {"events", total},
    {"events_unrecovered", total},
    {"recovery_time_mean", state},
    {"recovery_time_max", state},
    {"suspicions", total},
    {"false_suspicions", total},
    {"retransmissions", total},
    {"skipped_activations", total},
    {"late_picks", total},
    {"operations_tried", total},
    {"operations_done", total},
    {"operations_aborted", total},
    {"operations_late", total},
    {"handshake_time_mean", state},
    {"handshake_time_max", state},
    {"busiest_messages", total},
    {"busiest_bytes", total},
    {"spectrum_distance_kesten_mckay", state},
    {"spectrum_distance_semicircle", state},
    {"wall_seconds", state},
    {"resolution", state},
    {"time_partitioned", total},
    {"first_disconnected_time", awaited},
    {"recovery_time_median", awaited},
    {"recovery_time_median_low", state},
    {"recovery_time_median_high", state},
    {"operations_open", state},
    {"joining", state},
    {"robustness", state},
    {"liars", state},
    {"captured", state},
    {"honest_components", state},
    {"honest_lambda2", state},
    {"audits", total},
    {"bans", total},
    {"wrong_bans", total}};

const std::map<std::string_view, std::string_view> limits = {
    {"bound_round", "rounds"},
    {"bound_time", "time"},
    {"bound_actions", "actions"},
    {"bound_messages", "messages"},
    {"bound_bytes", "bytes"},
    {"first_disconnected_round", "rounds"},
    {"first_disconnected_time", "time"},
    {"removed_at_first_split", "removed"},
    {"recovery_time_median", "recovery_time_max"}};

/// A wait is a state here, since the summary itself says where one is censored.
std::map<std::string, FigureKind, std::less<>> workload_figures() {
  using workloads::Scale;
  std::map<std::string, FigureKind, std::less<>> kinds;
  for (const std::string name :
       {"duration", "messages", "bytes", "retransmissions", "busiest_bytes"}) {
    kinds["workload." + name] = total;
  }
  for (const workloads::WorkloadInfo& info : workloads::known_workloads()) {
    for (const auto& [name, scale] : info.figures) {
      if (scale == Scale::recent) continue;
      kinds["workload." + name] = scale == Scale::flag    ? share
                                  : scale == Scale::tally ? total
                                                          : state;
    }
  }
  return kinds;
}

/// Whether the name is SECTION.ANYTHING.FIELD.
bool is_nested(std::string_view name, std::string_view section,
               std::initializer_list<std::string_view> fields) {
  const std::size_t first = name.find('.');
  const std::size_t last = name.rfind('.');
  return first != last && name.substr(0, first) == section &&
         std::find(fields.begin(), fields.end(), name.substr(last + 1)) != fields.end();
}

std::optional<double> json_number(const nlohmann::json& value) {
  if (value.is_boolean()) return value.get<bool>() ? 1 : 0;
  if (value.is_number()) return value.get<double>();
  return std::nullopt;
}

void add_figures(const nlohmann::json& object, const std::string& prefix,
                 std::vector<Figure>& figures) {
  for (const auto& item : object.items()) {
    const std::string name = prefix + item.key();
    if (item.value().is_object()) {
      add_figures(item.value(), name + ".", figures);
    } else if (figure_kind(name)) {
      figures.push_back({name, json_number(item.value())});
    }
  }
}

void mark_censored(const nlohmann::json& summary, std::vector<Figure>& figures) {
  const nlohmann::json::json_pointer where("/workload/censored");
  if (!summary.contains(where)) return;
  for (const auto& item : summary[where].items()) {
    for (Figure& figure : figures) {
      if (figure.name == "workload." + item.key())
        figure.exceeds = json_number(item.value()).value_or(HUGE_VAL);
    }
  }
}

std::string json_text(const nlohmann::json& value) {
  return value.is_string() ? value.get<std::string>() : "";
}

}  // namespace

std::optional<FigureKind> figure_kind(std::string_view name) {
  for (const auto& [known, kind] : known_figures) {
    if (known == name) return kind;
  }
  if (name.starts_with("workload.")) {
    static const auto kinds = workload_figures();
    if (const auto found = kinds.find(name); found != kinds.end()) return found->second;
  }
  if (is_nested(name, "operations", {"open", "time_mean", "time_max"})) return state;
  if (is_zero_if_absent(name)) return total;
  return std::nullopt;
}

std::string_view limit_of(std::string_view awaited) { return limits.at(awaited); }

bool needs_watch(std::string_view name) {
  return name.starts_with("bound_") || name.starts_with("recovery_time") || name == "lambda2_min" ||
         name == "time_below_bound" || name == "events_unrecovered" || name == "resolution";
}

const std::vector<std::string>& figure_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all;
    all.reserve(known_figures.size());
    for (const auto& figure : known_figures) all.emplace_back(figure.first);
    return all;
  }();
  return names;
}

std::vector<std::string> workload_figure_names() {
  std::vector<std::string> names;
  for (const auto& figure : workload_figures()) names.push_back(figure.first);
  return names;
}

bool is_zero_if_absent(std::string_view name) {
  return is_nested(name, "message_types", {"messages", "bytes"}) ||
         is_nested(name, "operations", {"tried", "done", "aborted", "open", "late"});
}

std::optional<RunSummary> read_summary(const std::filesystem::path& run_folder) {
  std::ifstream file(run_folder / "summary.json");
  if (!file) return std::nullopt;
  nlohmann::json json = nlohmann::json::parse(file, nullptr, false);
  if (!json.is_object()) return std::nullopt;
  RunSummary summary{json_text(json["stop_reason"]),
                     json_text(json["fingerprint"]),
                     json_text(json["busiest_agent"]),
                     {}};
  if (summary.stop_reason.empty() ||
      summary.stop_reason == name_of(agents::StopReason::interrupted, stop_reasons))
    return std::nullopt;
  add_figures(json, "", summary.figures);
  mark_censored(json, summary.figures);
  summary.figures.push_back({"reached", json_number(json["goal_reached"])});
  summary.figures.push_back({"split", json["first_disconnected_round"].is_null() ? 0 : 1});
  return summary;
}

}  // namespace rewire::app::sweep
