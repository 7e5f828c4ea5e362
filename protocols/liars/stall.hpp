#pragma once

#include <set>

#include "liar.hpp"

namespace rewire::protocols {

/// Takes locks and promises, and never goes on. It still answers for its list and sends heartbeats,
/// so that it is drawn into plans and nobody gives it up.
class Stall : public Liar {
 public:
  using Liar::Liar;

 protected:
  void on_message(Step& step, const Message& message) override;
  void on_sending(Step& step) override;

 private:
  std::set<AgentId> heard_since_beat_;
};

}  // namespace rewire::protocols
