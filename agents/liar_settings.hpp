#pragma once

#include <string>
#include <variant>
#include <vector>

#include "formats/input_error.hpp"
#include "protocols/liars/liar_policy.hpp"

namespace rewire::agents {

struct LiarSettings {
  /// A share of the starting agents and of the joiners, or starting agents by the user's ids.
  std::variant<double, std::vector<std::string>> who;
  protocols::LiarPolicy policy;
  /// Where the scenario gave `who`.
  Origin origin;
};

}  // namespace rewire::agents
