#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace rewire::formats {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Drops blanks, line ends, no-break spaces and zero-width spaces from both ends.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change.
std::string lower_case(std::string_view text);

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Removes the first line from `text` and returns it without its end.
std::string_view take_line(std::string_view& text);

/// Removes the first run of characters that are not blank from `text`. Empty if there is none.
std::string_view take_word(std::string_view& text);

/// The line, from 1, that holds `text[offset]`.
std::size_t line_at(std::string_view text, std::size_t offset);

/// Parses a finite number, with a decimal point or a decimal comma.
std::optional<double> to_number(std::string_view text);

/// Parses a whole number from 0, also as "3.0" or "3e+00". A huge one gives the largest value.
std::optional<std::uint64_t> to_count(std::string_view text);

inline bool is_number(std::string_view text) { return to_number(text).has_value(); }
inline bool is_count(std::string_view text) { return to_count(text).has_value(); }

/// The user's text for a message: in quotes, on one line, and cut short if long.
std::string excerpt(std::string_view text);

/// Gives "1 edge" or "1200 edges". Unlike rewire::counted, it does not group the digits.
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace rewire::formats
