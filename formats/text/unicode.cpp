#include "unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#include <utf8proc.h>

#include "words.hpp"

namespace rewire::formats {
namespace {

/// No name is this long, and utf8proc takes quadratic time over a run of accents.
constexpr std::size_t longest_mapped = 8192;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool has_byte_from(unsigned char least, std::string_view text) {
  return std::ranges::any_of(text, [&](unsigned char byte) { return byte >= least; });
}

std::string mapped(std::string_view text, int options) {
  if (text.size() > longest_mapped) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (length < 0) return std::string(text);
  return {result, result + length};
}

}  // namespace

std::optional<std::string> recomposed(std::string_view name) {
  // Nothing below U+0300, the first combining mark, ever changes.
  if (!has_byte_from(0xCC, name)) return std::nullopt;
  std::string composed = mapped(name, 0);
  if (composed == name) return std::nullopt;
  return composed;
}

std::string without_case_and_width(std::string_view name) {
  if (!has_byte_from(0x80, name)) return lower_case(name);
  return mapped(name, UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
}

std::string utf8_of(std::uint32_t code) {
  const auto point = static_cast<utf8proc_int32_t>(code);
  if (!utf8proc_codepoint_valid(point)) return "";
  std::array<utf8proc_uint8_t, 4> bytes{};
  return {bytes.data(), bytes.data() + utf8proc_encode_char(point, bytes.data())};
}

std::size_t utf8_length(std::string_view bytes) {
  utf8proc_int32_t code = 0;
  const auto size = static_cast<utf8proc_ssize_t>(std::min<std::size_t>(bytes.size(), 4));
  return std::max<utf8proc_ssize_t>(utf8proc_iterate(bytes_of(bytes), size, &code), 0);
}

}  // namespace rewire::formats
