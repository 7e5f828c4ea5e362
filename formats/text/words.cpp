#include "words.hpp"

#include <charconv>
#include <cmath>
#include <limits>

namespace rewire::formats {
namespace {

/// The UTF-8 prefix of the full-width digits, point and signs that East Asian keyboards type.
constexpr std::string_view full_width = "\xEF\xBC";

std::optional<double> full_width_number(std::string_view text) {
  std::string plain;
  for (; text.size() >= 3 && text.starts_with(full_width); text.remove_prefix(3)) {
    plain += static_cast<char>(static_cast<unsigned char>(text[2]) - 0x60);
  }
  const bool has_letters = plain.find_first_not_of("0123456789.+-") != plain.npos;
  return text.empty() && !has_letters ? to_number(plain) : std::nullopt;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto plain = [](char c) { return c > ' ' && c < 0x7F; };
  for (std::size_t before = 0; !text.empty() && before != text.size();) {
    if (plain(text.front()) && plain(text.back())) break;
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\v", "\f", "\u00A0", "\u200B"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lower;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  const auto* start = std::ranges::find_if_not(text, is_blank);
  const auto* end = std::find_if(start, text.end(), is_blank);
  text = {end, text.end()};
  return {start, end};
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

std::optional<double> to_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (end == text.end()) {
    return error == std::errc() && std::isfinite(value) ? std::optional(value) : std::nullopt;
  }
  if (text.starts_with(full_width)) return full_width_number(text);
  constexpr std::string_view typeset_minus = "\u2212";
  const bool negative = text.starts_with(typeset_minus);
  if (!negative && (*end != ',' || end == text.begin() || text.ends_with(','))) return std::nullopt;
  if (text.size() > 64) return std::nullopt;
  std::string plain = negative ? "-" : "";
  plain += text.substr(negative ? typeset_minus.size() : 0);
  std::ranges::replace(plain, ',', '.');
  return to_number(plain);
}

std::optional<std::uint64_t> to_count(std::string_view text) {
  constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  if (end == text.end() && !text.empty()) return error == std::errc() ? count : largest;
  const std::optional<double> number = to_number(text);
  if (!number || *number < 0 || *number != std::floor(*number)) return std::nullopt;
  return *number < 0x1p53 ? static_cast<std::uint64_t>(*number) : largest;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>({text.size(), text.find('\n'), 60});
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown = "\"";
  shown += text.substr(0, length);
  return shown + (length < text.size() ? "...\"" : "\"");
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace rewire::formats
