#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "protocols/message.hpp"

namespace rewire::agents {

using protocols::AgentId;

/// The user's id of each agent. Joiners are numbered on from the greatest number among those ids.
///
/// An agent that is back from an attack has a new AgentId, so that no message from before the
/// attack reaches it. It keeps its name, which is that of its `original` id.
class Names {
 public:
  explicit Names(std::vector<std::string> starting);

  std::string of(AgentId id) const;
  /// The original id of that name, whether or not such a joiner has come yet.
  std::optional<AgentId> find(const std::string& name) const;
  bool is_starting(AgentId id) const { return number(id) < starting_.size(); }

  void came_back(AgentId former, AgentId now);
  AgentId original(AgentId id) const;
  AgentId latest(AgentId id) const;

 private:
  std::vector<std::string> starting_;
  std::uint64_t first_joiner_ = 0;
  std::unordered_map<AgentId, AgentId> originals_;
  std::unordered_map<AgentId, AgentId> latest_;
  /// This index is built when it is first needed.
  mutable std::unordered_map<std::string, AgentId> by_name_;
};

}  // namespace rewire::agents
