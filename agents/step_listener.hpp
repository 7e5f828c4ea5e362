#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "platform/network/envelope.hpp"
#include "platform/network/seat.hpp"
#include "protocols/protocol.hpp"

namespace rewire::agents {

using platform::Seat;
using protocols::AgentId;

/// What made an agent step: a message's type and its sender, or such words as "a timer".
struct Occasion {
  std::string_view what;
  std::optional<AgentId> sender = std::nullopt;
};

/// Hears of all that the agents do. It cannot change any of it, and agents read nothing from it.
class StepListener {
 public:
  virtual ~StepListener() = default;
  /// Is called for each edge of the start graph.
  virtual void start_edge(Seat a, Seat b) = 0;
  virtual void admitted(Seat seat, const protocols::Birth& birth) = 0;
  virtual void received(Seat seat, const platform::Envelope& envelope, std::size_t bytes) = 0;
  /// `copies` counts those that were lost too.
  virtual void sent(Seat seat, AgentId from, const protocols::Step& step,
                    const protocols::Step::Outgoing& message, std::size_t copies) = 0;
  /// Is called after the step's messages have been sent.
  virtual void stepped(Seat seat, const protocols::Protocol& protocol, const protocols::Step& step,
                       const Occasion& occasion) = 0;
  virtual void departed(Seat seat, Time now) = 0;
};

}  // namespace rewire::agents
