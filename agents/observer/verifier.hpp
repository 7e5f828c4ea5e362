#pragma once

#include "agents/roster.hpp"
#include "protocols/invariants.hpp"

namespace rewire::agents {

/// Holds the agents to their protocol's invariants. Its checks throw InvariantBroken.
class Verifier {
 public:
  Verifier(const protocols::ProtocolInfo& protocol, const Roster& roster);

  void check_step(const protocols::Protocol& agent, const protocols::Step& step,
                  const Occasion& occasion);
  void note_departure() { invariants_.note_departure(); }
  /// Checks what must hold once all messages have drained.
  void check_rest() const;

 private:
  const Roster& roster_;
  protocols::Invariants invariants_;
};

}  // namespace rewire::agents
