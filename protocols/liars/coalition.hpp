#pragma once

#include <algorithm>
#include <span>
#include <unordered_set>
#include <vector>

#include "protocols/message.hpp"

namespace rewire::protocols {

/// All that liars know without a message: who the others are.
class Coalition {
 public:
  /// Liars must enter in ascending order of id.
  void enter(AgentId liar) {
    ever_.insert(liar);
    present_.push_back(liar);
  }
  void leave(AgentId liar) {
    present_.erase(std::lower_bound(present_.begin(), present_.end(), liar));
  }

  /// A liar stays included after it has gone.
  bool includes(AgentId agent) const { return ever_.contains(agent); }
  std::span<const AgentId> present() const { return present_; }

 private:
  std::unordered_set<AgentId> ever_;
  std::vector<AgentId> present_;
};

}  // namespace rewire::protocols
