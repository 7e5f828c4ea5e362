#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "separator.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

/// Splits a line without regard to quotes, since a comment need not close its own.
std::vector<std::string_view> rough_fields(std::string_view line, char separator) {
  std::vector<std::string_view> fields;
  if (separator == ' ') {
    for (std::string_view word; !(word = take_word(line)).empty();) fields.push_back(word);
    return fields;
  }
  for (std::size_t at = 0; at != line.npos; line.remove_prefix(at + 1)) {
    at = line.find(separator);
    fields.push_back(trimmed(line.substr(0, at)));
  }
  return fields;
}

bool is_word(std::string_view field) { return !field.empty() && !to_number(field); }

/// Weighs the evidence on lines that start with #: are they data, or rows that were commented out?
class HashSurvey {
 public:
  HashSurvey(std::string_view text, char separator) : text_(text), separator_(separator) {
    visit(&HashSurvey::count);
    if (!lines_.empty()) visit(&HashSurvey::look_up);
  }

  std::size_t first_row() const {
    if (first_recurring_ > 0) {
      return top_line_ > 0 ? std::min(first_recurring_, top_line_) : first_recurring_;
    }
    // Without a header, a table is not a spreadsheet's, and may well have comments.
    if (separator_ == ' ' || !has_header_ || fitting_ == 0) return 0;
    if (plain_rows_ == 0 || (fitting_ > plain_rows_ && !known_without_mark_)) return top_line_;
    return known_without_mark_ || before_numbers_ == fitting_ || !joins_the_rest_ ? 0 : top_line_;
  }

 private:
  using Fields = std::vector<std::string_view>;

  void visit(void (HashSurvey::*take)(std::size_t number, const Fields& fields, bool hashed)) {
    std::string_view text = text_;
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::string_view line = take_line(text);
      const bool hashed = is_comment(line);
      if (trimmed(line).empty() || (hashed && !may_be_hash_row(line, separator_))) continue;
      (this->*take)(number, rough_fields(line, separator_), hashed);
    }
  }

  void count(std::size_t number, const Fields& fields, bool hashed) {
    if (!hashed && top_line_ == 0 && fields.size() > 1 && !fields[1].empty()) {
      top_line_ = number;
      top_ = fields;
      has_header_ = std::ranges::none_of(fields, is_number);
    } else if (!hashed) {
      plain_rows_ += top_line_ > 0 ? 1 : 0;
    } else {
      lines_.emplace(fields[0], number);
      if (top_line_ == 0 || fields.size() != top_.size()) return;
      ++fitting_;
      partners_.insert(fields[1]);
      before_numbers_ += std::none_of(fields.begin() + 1, fields.end(), is_word) ? 1 : 0;
    }
  }

  void look_up(std::size_t number, const Fields& fields, bool hashed) {
    for (std::size_t column = 1; column < fields.size(); ++column) {
      const auto found = lines_.find(fields[column]);
      if (found == lines_.end() || (separator_ == ' ' && column > 1 && number != top_line_))
        continue;
      if (first_recurring_ == 0 || found->second < first_recurring_)
        first_recurring_ = found->second;
    }
    if (hashed || top_line_ == 0 || number == top_line_) return;
    for (std::size_t column = 0; column < std::min<std::size_t>(fields.size(), 2); ++column) {
      if (number > top_line_ && fields[column] == top_[1 - column]) has_header_ = false;
      joins_the_rest_ = joins_the_rest_ || partners_.contains(fields[column]);
      const auto found = lines_.find(std::string("#").append(fields[column]));
      known_without_mark_ = known_without_mark_ || found != lines_.end();
    }
  }

  std::string_view text_;
  char separator_;
  /// The first line on which each name that starts with # is the first field.
  std::unordered_map<std::string_view, std::size_t> lines_;
  /// The line of the top row, which is the first that is neither a comment nor a title.
  std::size_t top_line_ = 0;
  Fields top_;
  bool has_header_ = false;
  std::size_t plain_rows_ = 0;
  /// How many # lines below the top row have its width, and how many of those go on with numbers.
  std::size_t fitting_ = 0;
  std::size_t before_numbers_ = 0;
  /// The first # line whose name also stands in another column, which a comment would not do.
  std::size_t first_recurring_ = 0;
  bool known_without_mark_ = false;
  /// The second fields of the fitting # lines, and whether a plain row has one of them.
  std::unordered_set<std::string_view> partners_;
  bool joins_the_rest_ = false;
};

}  // namespace

bool may_be_hash_row(std::string_view line, char separator) {
  if (line.size() < 2 || line[0] != '#' || is_blank(line[1]) || line[1] == '#') return false;
  if (line[1] == separator) return false;
  return line.find(separator) != line.npos || (separator == ' ' && line.find('\t') != line.npos);
}

std::size_t first_hash_row(std::string_view text, char separator) {
  for (std::size_t at = text.find('#'); at != text.npos; at = text.find('#', at + 1)) {
    if (at > 0 && text[at - 1] != '\n') continue;
    if (may_be_hash_row(text.substr(at, text.find('\n', at) - at), separator)) {
      return HashSurvey(text, separator).first_row();
    }
  }
  return 0;
}

}  // namespace rewire::formats
