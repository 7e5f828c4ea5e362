#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace rewire::formats {

/// A JSON value, held as its text. A report's data is only ever written, and a tree of its
/// numbers would cost more than a short run does.
class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  /// Makes null.
  Json() = default;
  Json(bool value) : text_(value ? "true" : "false") {}
  Json(std::integral auto value) : text_(std::to_string(value)) {}
  /// NaN and infinity become null.
  Json(double value);
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

  template <class Range>
  static Json array(const Range& items) {
    std::string text = "[";
    for (const auto& item : items) text.append(text.size() > 1 ? "," : "").append(Json(item).text_);
    return verbatim(text + "]");
  }
  static Json object(std::span<const Member> members);
  static Json object(std::initializer_list<Member> members) {
    return object(std::span(members.begin(), members.size()));
  }
  /// Takes `text` as it is, so it must be valid JSON.
  static Json verbatim(std::string text);

  const std::string& text() const { return text_; }

 private:
  std::string text_ = "null";
};

/// Rounds to seven significant digits, which is finer than any chart. Whole numbers stay exact.
Json rounded(double value);
Json rounded(std::span<const double> values);

/// Puts the text in double quotes, with the escapes that JSON and TOML have in common.
std::string string_literal(std::string_view text);

}  // namespace rewire::formats
