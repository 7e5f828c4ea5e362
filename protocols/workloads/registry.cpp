#include "registry.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace rewire::workloads {

/// In built_in.cpp, since the workloads need this file's header.
std::vector<WorkloadInfo> built_in_workloads();

namespace {

std::vector<WorkloadInfo>& registry() {
  static std::vector<WorkloadInfo> all = built_in_workloads();
  return all;
}

void demand(bool holds, const WorkloadInfo& info, const std::string& complaint) {
  if (!holds) throw std::invalid_argument("workload " + info.name + ": " + complaint);
}

/// The name becomes a key and a column.
void demand_free_name(const std::string& name, std::set<std::string>& taken,
                      const WorkloadInfo& info) {
  const bool is_plain =
      !name.empty() &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
  demand(is_plain, info, "the name '" + name + "' must be of small letters, digits and _");
  demand(taken.insert(name).second, info, "the name '" + name + "' is taken");
}

void check_options(const WorkloadInfo& info) {
  std::set<std::string> taken = {"kind", "start", "rate", "size", "malicious", "malicious_ids"};
  for (const protocols::Option& option : info.options) {
    demand_free_name(option.name, taken, info);
    demand(!option.fallback_for && !option.objection && !option.idle, info,
           "option " + option.name + " has a function that only a protocol's options can have");
  }
}

void check_figures(const WorkloadInfo& info) {
  demand(info.figures.empty() || info.make_meter != nullptr, info, "figures need `make_meter`");
  std::set<std::string> taken = {
      "kind",  "round",           "time",          "duration",    "messages",
      "bytes", "retransmissions", "busiest_bytes", "fingerprint", "censored"};
  for (const Figure& figure : info.figures) {
    demand_free_name(figure.name, taken, info);
    const Figure* namesake = find_figure(figure.name);
    demand(namesake == nullptr || namesake->scale == figure.scale, info,
           "another workload's figure " + figure.name + " has another scale");
  }
}

}  // namespace

void register_workload(WorkloadInfo info) {
  demand(info.name != "none" && find_workload(info.name) == nullptr, info, "its name is taken");
  demand(info.make != nullptr, info, "it lacks `make`");
  check_options(info);
  check_figures(info);
  registry().push_back(std::move(info));
}

const std::vector<WorkloadInfo>& known_workloads() { return registry(); }

const WorkloadInfo* find_workload(std::string_view name) {
  const auto found = std::ranges::find(registry(), name, &WorkloadInfo::name);
  return found == registry().end() ? nullptr : &*found;
}

const Figure* find_figure(std::string_view name) {
  for (const WorkloadInfo& info : registry()) {
    for (const Figure& figure : info.figures) {
      if (figure.name == name) return &figure;
    }
  }
  return nullptr;
}

}  // namespace rewire::workloads
