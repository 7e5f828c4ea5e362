#pragma once

#include <span>

#include "protocols/neighbours.hpp"

namespace rewire::agents {

/// Runs beside an agent's protocol: last in each of the agent's turns, and unseen by the protocol.
class Application {
 public:
  virtual ~Application() = default;
  virtual void take_turn(std::span<const protocols::Peer> neighbours) = 0;
};

}  // namespace rewire::agents
