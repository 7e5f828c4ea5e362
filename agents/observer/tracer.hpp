#pragma once

#include <optional>

#include "agents/names.hpp"
#include "agents/result_sink.hpp"
#include "platform/network/envelope.hpp"
#include "protocols/handshake.hpp"

namespace rewire::agents {

/// Hands each copy of each message to the sink.
class Tracer {
 public:
  Tracer(const Names& names, const platform::TailStore& tails, ResultSink& sink)
      : names_(names), tails_(tails), sink_(sink) {}

  void trace(const platform::Envelope& envelope, AgentId to, std::optional<Time> delivered) const {
    if (envelope.content.is<protocols::messages::Gone>()) return;
    const std::size_t tail_bytes = tails_.read(envelope.tail).size();
    sink_.message({envelope.content.type->name, names_.of(envelope.from), names_.of(to),
                   platform::wire_bytes(envelope.content, tail_bytes), envelope.sent, delivered,
                   protocols::handshake_of(envelope.from, to, envelope.content)});
  }

 private:
  const Names& names_;
  const platform::TailStore& tails_;
  ResultSink& sink_;
};

}  // namespace rewire::agents
