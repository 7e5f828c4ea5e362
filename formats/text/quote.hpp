#pragma once

#include <string>
#include <string_view>

namespace rewire::formats {

/// Puts the text in double quotes, with the escapes that JSON and TOML have in common.
std::string string_literal(std::string_view text);

}  // namespace rewire::formats
