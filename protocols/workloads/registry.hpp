#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "meter.hpp"

namespace rewire::workloads {

/// What happens `workload.rate` times a round.
enum class Pacing : std::uint8_t {
  staggered,  ///< each agent gets a tick, at a phase of its own
  aligned,    ///< all get a tick at once
  requests    ///< one random agent gets a request, at a random moment of the interval
};

/// What the simulator needs to know of a workload.
struct WorkloadInfo {
  std::string name;
  std::unique_ptr<Workload> (*make)(const Birth&) = nullptr;
  Pacing pacing = Pacing::staggered;
  /// Keys of the [workload] table. Their `fallback_for`, `objection` and `idle` stay null.
  std::vector<protocols::Option> options = {};
  /// Null if it has no figures beyond its traffic.
  std::unique_ptr<Meter> (*make_meter)(const Options&) = nullptr;
  std::vector<Figure> figures = {};
  /// The default of `workload.malicious`. Null if the workload has no malicious agents.
  std::int64_t (*malicious)(const Options&) = nullptr;
  /// Whether `workload.deadline` applies. The meter finds it in `Options::deadline`.
  bool has_deadline = false;
};

template <class Machine>
std::unique_ptr<Workload> make(const Birth& birth) {
  return std::make_unique<Machine>(birth);
}

template <class Instrument>
std::unique_ptr<Meter> make_meter(const Options& options) {
  return std::make_unique<Instrument>(options);
}

/// Offers a workload to scenarios under its name. Throws std::invalid_argument if that, or the name
/// of an option or a figure, is taken.
void register_workload(WorkloadInfo info);

/// The built-in workloads, then the registered ones.
const std::vector<WorkloadInfo>& known_workloads();

/// Both give null if there is none of that name. A figure's name has one scale in all workloads.
const WorkloadInfo* find_workload(std::string_view name);
const Figure* find_figure(std::string_view name);

}  // namespace rewire::workloads
