#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rewire::formats {

/// The name in NFC, in which an accent and its letter are one character. None if it already is.
std::optional<std::string> recomposed(std::string_view name);

inline std::string in_nfc(std::string_view name) {
  return recomposed(name).value_or(std::string(name));
}

/// Folds case and full-width forms, so that names which differ only in those become equal.
std::string without_case_and_width(std::string_view name);

/// Encodes a code point. Empty if it is not a valid one.
std::string utf8_of(std::uint32_t code);

/// The length of the well-formed character that `bytes` start with, or 0.
std::size_t utf8_length(std::string_view bytes);

}  // namespace rewire::formats
