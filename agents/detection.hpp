#pragma once

#include <chrono>
#include <cstdint>
#include <memory>

#include "protocols/heartbeat.hpp"
#include "protocols/random.hpp"

namespace rewire::agents {

enum class Detection : std::uint8_t { reset, heartbeat };

struct DetectionSettings {
  Detection kind = Detection::reset;
  /// With `reset`, an agent learns of a crash after one latency and this delay.
  Time delay{};
  /// With `heartbeat`: how often one is sent, and the silence after which a peer is given up.
  Time interval = std::chrono::seconds(1);
  Time timeout = std::chrono::seconds(3);
};

/// How one agent learns that a peer has gone.
struct Detector {
  Detector(const DetectionSettings& settings, Time birth, Random random) {
    if (settings.kind == Detection::reset) {
      delay = settings.delay;
      return;
    }
    const Time first_beat = birth + Time(random.below(settings.interval.count()));
    heartbeats = std::make_unique<protocols::HeartbeatDetector>(first_beat, settings.interval,
                                                                settings.timeout);
  }

  /// If this is null, the network tells the agent of a crash, `delay` late.
  std::unique_ptr<protocols::HeartbeatDetector> heartbeats;
  Time delay{};
};

}  // namespace rewire::agents
