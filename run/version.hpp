#pragma once

#include <string_view>

namespace rewire {

/// The format of scenarios and results. It rises when an earlier version would misread them.
inline constexpr int file_format = 1;

/// Such as "1.0.0".
inline std::string_view version() { return REWIRE_VERSION; }

}  // namespace rewire
