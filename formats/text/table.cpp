#include "table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "separator.hpp"
#include "unicode.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

/// Turns "1,200.5" or "1 200.5" into "1200.5". None if the mark may be decimal, as in "1,200".
std::optional<std::string> without_grouping(std::string_view field) {
  const std::size_t sign = field.starts_with('-') ? 1 : 0;
  const std::size_t lead = field.find_first_not_of("0123456789", sign);
  if (lead == field.npos || lead == sign || lead > sign + 3 || field[sign] == '0')
    return std::nullopt;
  for (const std::string_view mark : {",", ".", "'", "\u2019", "\u00A0", "\u202F"}) {
    std::string plain(field.substr(0, lead));
    std::string_view rest = field.substr(lead);
    for (; rest.starts_with(mark); rest.remove_prefix(mark.size() + 3)) {
      const std::string_view group = rest.substr(mark.size(), 3);
      if (group.size() < 3 || !std::ranges::all_of(group, is_digit)) return std::nullopt;
      plain += group;
    }
    if (plain.size() == lead) continue;
    const bool has_decimals = rest.starts_with('.') || rest.starts_with(',');
    if (has_decimals || (rest.empty() && mark != "," && mark != ".")) return plain.append(rest);
  }
  return std::nullopt;
}

/// Whether the line is a ruler, such as Markdown, SQL shells and pandas draw under a header.
bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: \t\r") == line.npos &&
         (line.find("--") != line.npos || line.find("==") != line.npos);
}

}  // namespace

Table::Table(std::string_view text, std::string source)
    : text_(text),
      source_(std::move(source)),
      separator_(find_separator(text)),
      first_hash_row_(first_hash_row(text, separator_)) {
  while (!text.empty() && comments_.size() < 100) {
    const std::string_view line = trimmed(take_line(text));
    if (line.empty()) continue;
    if (!is_comment(line)) break;
    comments_.push_back(trimmed(line.substr(1)));
  }
  take_sample();
  const auto column_is_empty = [&](std::size_t column) {
    return std::ranges::all_of(sample_, [&](const Row& row) { return row[column].empty(); });
  };
  while (!sample_.empty() && column_is_empty(margin_)) ++margin_;
  if (has_margin()) take_sample();
}

void Table::take_sample() {
  sample_.clear();
  std::size_t fields = 0;
  Cursor cursor = rows();
  while (sample_.size() < 1000 && (fields < 1'000'000 || sample_.size() < 2 * most_title_rows)) {
    Row row;
    is_short_ = !cursor.next(row);
    if (is_short_) break;
    fields += row.width;
    sample_.push_back(std::move(row));
  }
}

Table::Cursor Table::rows(std::size_t skip) const {
  Cursor cursor(*this);
  for (Row row; skip > 0 && cursor.next(row);) --skip;
  return cursor;
}

std::size_t Table::count_rows() const {
  std::size_t count = 0;
  Row row;
  for (Cursor cursor = rows(); cursor.next(row);) ++count;
  return count;
}

std::vector<std::string> Table::Cursor::notes() const {
  std::vector<std::string> notes;
  if (first_hash_name_ > 0) {
    notes.push_back(
        fmt::format("the # on line {} is taken as part of a name; a comment needs a "
                    "space after it",
                    first_hash_name_));
  }
  if (ambiguous_comment_ > 0) {
    notes.push_back(
        fmt::format("line {} is taken as a comment; an id that starts with # or % "
                    "needs double quotes",
                    ambiguous_comment_));
  }
  return notes;
}

bool Table::Cursor::at_comment() {
  if (is_digit(rest_.front()) || !is_comment(rest_)) return false;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  const char separator = table_->separator_;
  // A spreadsheet may call its column of row numbers "#".
  const bool heads_numbers = !in_data_ && separator != blanks && separator != '\t' &&
                             line.size() > 2 && line[0] == '#' && line[1] == separator &&
                             line[2] != separator;
  if (heads_numbers) return false;
  const std::size_t first = table_->first_hash_row_;
  if (first == 0 || line_ < first || !may_be_hash_row(line, separator)) return true;
  if (first_hash_name_ == 0) first_hash_name_ = line_;
  return false;
}

bool Table::Cursor::next(Row& row) {
  while (!rest_.empty()) {
    if (!at_comment()) {
      split(row);
      if (row.fields.empty() || is_rule(row.text)) continue;
      in_data_ = true;
      return true;
    }
    const std::string_view comment = trimmed(take_line(rest_));
    const bool like_row = comment.find_first_of(" \t#%", 1) > 1 &&
                          comment.find(table_->separator_) != std::string_view::npos;
    if (like_row && (in_data_ || table_->delimited()) && ambiguous_comment_ == 0) {
      ambiguous_comment_ = line_;
    }
    ++line_;
  }
  return false;
}

void Table::Cursor::split(Row& row) {
  row.line = line_;
  row.fields.clear();
  row.unescaped.clear();
  row.text = rest_.substr(0, rest_.find('\n'));
  separator_ = table_->separator_;
  if (separator_ == '\t' && row.text.find('\t') == std::string_view::npos) separator_ = blanks;
  may_enclose_ = true;
  while (true) {
    rest_.remove_prefix(skip_padding(0));
    row.fields.push_back(rest_.starts_with('"') ? take_quoted(row) : take_bare());
    if (auto composed = recomposed(row.fields.back())) {
      row.fields.back() =
          *row.unescaped.emplace_back(std::make_unique<std::string>(std::move(*composed)));
    }
    if (row.size() > most_columns) {
      refuse_at(table_->at(row), "a row may have {} columns", most_columns);
    }
    rest_.remove_prefix(skip_padding(0));
    if (rest_.empty() || rest_.front() == '\n') break;
    const bool comment =
        separator_ == blanks
            ? rest_.starts_with("# ") ||
                  (row.size() > 1 && table_->first_hash_row_ == 0 && is_comment(rest_))
            : rest_.front() != separator_;
    if (comment) break;
    if (separator_ != blanks) rest_.remove_prefix(1);
  }
  take_line(rest_);
  ++line_;
  const auto margin_end = row.fields.begin() + std::min(table_->margin_, row.size());
  if (std::any_of(row.fields.begin(), margin_end, [](auto field) { return !field.empty(); })) {
    refuse_at(table_->at(row), "this row fills a column that is empty in the rows above");
  }
  row.fields.erase(row.fields.begin(), margin_end);
  row.width = row.size();
  while (!row.fields.empty() && row.fields.back().empty()) row.fields.pop_back();
}

bool Table::Cursor::ends_field(std::size_t at) const {
  if (at >= rest_.size() || rest_[at] == '\n') return true;
  return separator_ == blanks ? is_blank(rest_[at]) : rest_[at] == separator_;
}

std::size_t Table::Cursor::skip_padding(std::size_t at) const {
  while (at < rest_.size() && is_blank(rest_[at]) && !(separator_ == '\t' && rest_[at] == '\t')) {
    ++at;
  }
  return at;
}

std::string_view Table::Cursor::take_quoted(Row& row) {
  std::size_t close = rest_.find('"', 1);
  while (close != rest_.npos && rest_.substr(close).starts_with("\"\"")) {
    close = rest_.find('"', close + 2);
  }
  if (close == rest_.npos || !(ends_field(close + 1) || ends_field(skip_padding(close + 1)))) {
    refuse_at(table_->at(row),
              "a quote is not closed at the end of its field; write \"\" for one within");
  }
  const std::string_view field = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  line_ += std::ranges::count(field, '\n');
  if (field.find('"') == field.npos) return field;
  std::string& plain = *row.unescaped.emplace_back(std::make_unique<std::string>());
  for (std::size_t at = 0; at < field.size(); at += field[at] == '"' ? 2 : 1) plain += field[at];
  return plain;
}

/// The length of a field such as 'a b', (0, 1) or {'weight': 2}, as Python prints them; else 0.
std::size_t Table::Cursor::enclosed_length() {
  const char open = rest_.empty() ? '\n' : rest_.front();
  if (!may_enclose_ || (open != '(' && open != '{' && open != '\'')) return 0;
  const char close = open == '(' ? ')' : open == '{' ? '}' : open;
  std::size_t depth = 1;
  std::size_t at = 1;
  for (; at < rest_.size() && rest_[at] != '\n' && depth > 0; ++at) {
    depth += rest_[at] == close ? -1 : rest_[at] == open ? 1 : 0;
  }
  // After one failure the line is not tried again, as that would take quadratic time.
  may_enclose_ = depth == 0 && ends_field(at);
  return may_enclose_ ? at : 0;
}

std::string_view Table::Cursor::take_bare() {
  const std::size_t enclosed = enclosed_length();
  std::size_t end = enclosed;
  const auto starts_comment = [&] { return rest_[end] == ' ' && rest_.substr(end, 3) == " # "; };
  while (!ends_field(end) && !starts_comment()) ++end;
  const std::string_view field = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return enclosed > 0 && field.front() == '\'' ? field.substr(1, end - 2) : trimmed(field);
}

std::optional<double> DecimalReader::read(std::string_view field, const Row& row) {
  if (const std::optional<double> number = read_plain(field, row)) return number;
  const std::optional<std::string> plain = without_grouping(field);
  return plain ? read_plain(*plain, row) : std::nullopt;
}

std::optional<double> DecimalReader::read_plain(std::string_view field, const Row& row) {
  const std::optional<double> number = to_number(field);
  if (!number) return number;
  const std::size_t mark = field.find_first_of(".,");
  if (mark == field.npos) return number;
  CitedField& example = field[mark] == '.' ? point_ : comma_;
  if (example.line == 0) example = {std::string(field), row.line};
  const bool like_thousands = field.size() == mark + 4 && std::abs(*number) >= 1 && mark <= 4;
  if (field[mark] == ',' && !like_thousands) commas_are_decimal_ = true;
  return number;
}

void DecimalReader::check() const {
  if (comma_.line == 0) return;
  const Origin origin{table_->source(), comma_.line};
  if (point_.line > 0) {
    refuse_at(origin,
              "{} has a comma, but {} on line {} has a point; use one decimal mark and no "
              "separator of thousands",
              excerpt(comma_.text), excerpt(point_.text), point_.line);
  }
  if (!commas_are_decimal_) {
    refuse_at(origin,
              "the comma in {} may mark decimals or thousands; write decimal points and no "
              "separator of thousands",
              excerpt(comma_.text));
  }
}

}  // namespace rewire::formats
