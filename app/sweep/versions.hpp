#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

struct EarlierVersion {
  std::string_view name;
  /// Keys that it did not have, each with the default that makes a setting the same as one of its.
  std::vector<std::pair<std::string_view, std::string_view>> later_keys;
  /// Why its runs are not used beside this version's.
  std::string_view difference;
};

/// The latest first.
const std::vector<EarlierVersion>& earlier_versions();

/// The settings as that version would have written them.
Value as_known_to(const EarlierVersion& version, Value settings);

}  // namespace rewire::app::sweep
