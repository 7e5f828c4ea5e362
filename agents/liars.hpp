#pragma once

#include <memory>
#include <string>
#include <vector>

#include "names.hpp"
#include "protocols/liars/liar.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// Decides who lies. It must outlive them.
class Liars {
 public:
  /// Throws InputError.
  Liars(const Settings& settings, const Names& names, std::size_t starting_agents);

  /// What the user should know before the run.
  std::vector<std::string> warnings() const;
  /// Null for an honest agent. One that is back from an attack is what its `original` was.
  std::unique_ptr<protocols::Liar> recruit(AgentId id, AgentId original);

 private:
  bool is_chosen(AgentId original) const;

  const Settings& settings_;
  /// By id. Empty without liars.
  std::vector<bool> starting_;
  protocols::Coalition coalition_;
};

}  // namespace rewire::agents
