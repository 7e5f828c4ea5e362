#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "activation_clock.hpp"
#include "agents/observer/settings.hpp"
#include "agents/script/event.hpp"
#include "detection.hpp"
#include "formats/input_error.hpp"
#include "limits.hpp"
#include "platform/network/settings.hpp"
#include "protocols/liars/liar_policy.hpp"
#include "protocols/settings.hpp"
#include "protocols/workloads/options.hpp"

namespace rewire::agents {

struct LiarSettings {
  /// A share of the starting agents and of the joiners, or starting agents by the user's ids.
  std::variant<double, std::vector<std::string>> who;
  protocols::LiarPolicy policy;
  /// Where the scenario gave `who`.
  Origin origin;
};

struct WorkloadSettings {
  std::string kind;
  Time start{};
  /// The time between one agent's ticks, or the stretch of time that holds one request.
  Time interval = std::chrono::seconds(1);
  /// Bytes that each message carries beyond its content.
  std::size_t payload = 0;
  /// So many malicious agents are drawn at the start, unless `malicious_ids` names them.
  std::size_t malicious = 0;
  std::vector<std::string> malicious_ids;
  workloads::Options options;
  Origin start_origin;
  Origin malicious_origin;
};

struct Settings {
  std::uint64_t seed = 1;
  protocols::ProtocolSettings protocol;
  ActivationSettings activation;
  platform::NetworkSettings network;
  DetectionSettings detection;
  std::optional<LiarSettings> liars;
  ObserveSettings observe;
  StopSettings stop;
  std::vector<Event> events;
  Actors actors = Actors::per_agent;
  std::optional<WorkloadSettings> workload;

  RunLength length() const { return {activation.period, stop.rounds * activation.period}; }
};

}  // namespace rewire::agents
