#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/refuse.hpp"
#include "words.hpp"

namespace rewire::formats {

/// Reads a text line by line, for formats that need none of a Table's guessing.
class Lines {
 public:
  /// The text and the source must outlive this object.
  Lines(std::string_view text, const std::string& source) : rest_(text), source_(&source) {}

  /// Moves to the next line that is no comment, which starts with # or %. False at the end.
  bool next_or_blank() {
    while (!rest_.empty()) {
      ++number_;
      text_ = trimmed(take_line(rest_));
      if (!text_.starts_with('#') && !text_.starts_with('%')) return true;
    }
    text_ = {};
    return false;
  }

  /// Moves to the next line that is neither a comment nor blank. False at the end.
  bool next() {
    while (next_or_blank()) {
      if (!text_.empty()) return true;
    }
    return false;
  }

  /// The current line, trimmed.
  std::string_view text() const { return text_; }
  std::size_t number() const { return number_; }
  Origin origin() const { return {*source_, number_}; }
  template <class... Values>
  [[noreturn]] void refuse(fmt::format_string<Values...> cause, Values&&... values) const {
    refuse_at(origin(), cause, std::forward<Values>(values)...);
  }

 private:
  std::string_view rest_;
  const std::string* source_;
  std::string_view text_;
  std::size_t number_ = 0;
};

}  // namespace rewire::formats
