#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

struct EarlierVersion {
  std::string_view name;
  /// The keys that this version lacked, each with the value that keeps this version's behaviour.
  std::vector<std::pair<std::string_view, std::string_view>> later_keys;
  /// Why its runs are not used beside those of the present version.
  std::string_view difference;
};

/// The latest version comes first.
const std::vector<EarlierVersion>& earlier_versions();

/// The settings as that version would have written them.
Value as_known_to(const EarlierVersion& version, Value settings);

}  // namespace rewire::app::sweep
