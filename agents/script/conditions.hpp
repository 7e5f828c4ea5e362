#pragma once

#include "agents/activation.hpp"
#include "platform/network/network.hpp"
#include "protocols/settings.hpp"

namespace rewire::agents {

/// The conditions that the agents run under, as far as events may change them.
struct Conditions {
  protocols::ProtocolSettings& protocol;
  ActivationSettings& activation;
  platform::Network& network;
};

}  // namespace rewire::agents
