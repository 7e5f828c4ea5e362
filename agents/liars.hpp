#pragma once

#include <memory>
#include <string>
#include <vector>

#include "names.hpp"
#include "protocols/liars/liar.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// Decides who lies. It holds their coalition, so it must outlive the liars that it makes.
class Liars {
 public:
  /// Throws InputError if an id is unknown, or if no agent would be honest.
  Liars(const Settings& settings, const Names& names, std::size_t starting_agents);

  /// What the user should know before the run.
  std::vector<std::string> warnings() const;
  /// Returns null for an honest agent. One that is back from an attack lies if its `original` did.
  std::unique_ptr<protocols::Liar> recruit(AgentId id, AgentId original);

 private:
  bool is_chosen(AgentId original) const;

  const Settings& settings_;
  /// Whether each starting agent lies. It is empty in a run without liars.
  std::vector<bool> starting_;
  protocols::Coalition coalition_;
};

}  // namespace rewire::agents
