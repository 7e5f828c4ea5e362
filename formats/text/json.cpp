#include "json.hpp"

#include <cmath>

#include <fmt/core.h>

#include "numbers.hpp"

namespace rewire::formats {

Json::Json(double value) : text_(std::isfinite(value) ? number_text(value) : "null") {}

Json::Json(std::string_view text) : text_(string_literal(text)) {}

Json Json::object(std::span<const Member> members) {
  std::string text = "{";
  for (const auto& [name, value] : members) {
    if (text.size() > 1) text += ',';
    text.append(string_literal(name)).append(":").append(value.text_);
  }
  return verbatim(text + "}");
}

Json Json::verbatim(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json rounded(double value) {
  if (!std::isfinite(value) || value == std::floor(value)) return value;
  return Json::verbatim(fmt::format("{:.7g}", value));
}

Json rounded(std::span<const double> values) {
  std::vector<Json> items;
  items.reserve(values.size());
  for (const double value : values) items.push_back(rounded(value));
  return Json::array(items);
}

std::string string_literal(std::string_view text) {
  std::string result = "\"";
  for (const unsigned char letter : text) {
    if (letter < 0x20 || letter == 0x7f) {
      result += fmt::format("\\u{:04x}", letter);
    } else {
      if (letter == '"' || letter == '\\') result += '\\';
      result += static_cast<char>(letter);
    }
  }
  result += '"';
  return result;
}

}  // namespace rewire::formats
