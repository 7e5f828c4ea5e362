#pragma once

#include <cstdint>
#include <filesystem>
#include <variant>

#include "latency_map.hpp"
#include "protocols/time.hpp"

namespace rewire::platform {

enum class NetworkModel : std::uint8_t { flow, delay };

/// Under the flow model: how one sender's messages share the link that is narrowest for them.
enum class Sharing : std::uint8_t {
  queued,  ///< one after another
  fair     ///< all at once, one a receiver; slow to simulate in large simultaneous bursts
};

/// The one-way latency between two agents of the star. Each agent's link has half of a draw.
struct LatencyRange {
  Time least = std::chrono::milliseconds(20);
  Time most = std::chrono::milliseconds(20);
};

struct PlatformFile {
  std::filesystem::path path;
};

struct NetworkSettings {
  NetworkModel model = NetworkModel::flow;
  std::variant<LatencyRange, PlatformFile, formats::LatencyMatrixSettings, CoordinateSettings>
      latency;
  /// The bandwidth of each agent's link, each way. A platform file has its own.
  double bytes_per_second = 10e6 / 8;
  Sharing sharing = Sharing::queued;
  /// Each message is late by a uniform draw from 0 to this.
  Time jitter{};
  /// The chance that one copy of a message is lost; below 1.
  double loss = 0;
  /// The wait before a lost message is sent again. It doubles with each loss, up to 64 times this.
  Time retry_timeout = std::chrono::milliseconds(200);
  /// Under the delay model, messages that need no reply wait for their receiver's next wake-up.
  bool defer = true;
};

}  // namespace rewire::platform
