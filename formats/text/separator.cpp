#include "separator.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <vector>

#include "cells.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

using LineSpan = std::span<const std::string_view>;

std::vector<std::string_view> first_data_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < 1000) {
    const std::string_view line = take_line(text).substr(0, 4096);
    if (!trimmed(line).empty() && !is_comment(line)) lines.push_back(line);
  }
  return lines;
}

/// Whether `mark` stands outside quotes and brackets, and before any comment.
bool separates_fields(char mark, std::string_view line) {
  line = trimmed(line.substr(0, line.find(" # ")));
  bool quoted = false;
  int depth = 0;
  char previous = 0;
  for (const char c : line) {
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == '(' || c == '{') ++depth;
    if ((c == ')' || c == '}') && depth > 0) --depth;
    const bool padding = c == '\t' && (previous == ',' || previous == ';');
    if (c == mark && depth == 0 && !padding) return true;
    previous = c;
  }
  return false;
}

/// Whether blanks separate the fields and each comma is a decimal mark, as in "7 21,5 23".
bool has_only_decimal_commas(std::string_view line) {
  std::size_t words = 0;
  for (std::string_view word; !(word = take_word(line)).empty(); ++words) {
    if (word.find(',') != word.npos && !to_number(word)) return false;
  }
  return words > 1;
}

/// Whether words with a comma recur whole as the ends of edges, as in "Oslo,Norway Bern,CH 4".
bool commas_are_within_names(LineSpan lines) {
  std::set<std::string_view> firsts;
  for (std::string_view line : lines) firsts.insert(take_word(line));
  const std::size_t recurring = std::ranges::count_if(lines, [&](std::string_view line) {
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    return !first.ends_with(',') && second.find(',') != second.npos && firsts.contains(second);
  });
  return 3 * recurring > lines.size();
}

/// Whether tabs are the separator and not just blanks: names hold spaces, or fields may be empty.
bool tabs_delimit(LineSpan lines) {
  bool same_count = true;
  bool spaced_numbers = false;
  const auto tabs = [](std::string_view line) { return std::ranges::count(line, '\t'); };
  for (std::string_view line : lines) {
    if (tabs(line) == 0) continue;
    same_count = same_count && tabs(line) == tabs(lines.back());
    std::string_view field = line.substr(0, line.find('\t'));
    const std::string_view first = take_word(field);
    const std::string_view second = take_word(field);
    if (to_number(first) && to_number(second)) {
      spaced_numbers = true;
    } else if (trimmed(line).find(' ') != line.npos && !to_number(first)) {
      return true;
    }
  }
  return same_count && !spaced_numbers;
}

}  // namespace

bool is_comment(std::string_view line) {
  while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
  if (line.starts_with('#')) {
    const std::string_view start = line.substr(0, 24);
    return !is_error_value(start.substr(0, start.find_first_of(" \t\n,;|")));
  }
  return line.starts_with('%') || line.starts_with("// ") || line.starts_with("sep=");
}

char find_separator(std::string_view text) {
  std::vector<std::string_view> lines = first_data_lines(text);
  // A lone id, as in an adjacency list, says nothing about the separator.
  std::erase_if(lines, [](std::string_view line) {
    return line.find_first_of("\t;,|") == line.npos && trimmed(line).find(' ') == line.npos;
  });
  // Titles may hold anything, so a separator must win among the later lines.
  const LineSpan later = LineSpan(lines).subspan(lines.size() / 2);
  char best = ' ';
  std::size_t best_count = 0;
  for (const char mark : {'\t', ';', ',', '|'}) {
    const auto count_in = [mark](LineSpan some) -> std::size_t {
      return std::ranges::count_if(
          some, [mark](std::string_view line) { return separates_fields(mark, line); });
    };
    if (2 * count_in(later) <= later.size() || count_in(lines) <= best_count) continue;
    if (mark == ',' && std::ranges::all_of(later, has_only_decimal_commas)) continue;
    if (mark == ',' && commas_are_within_names(lines)) continue;
    best = mark;
    best_count = count_in(lines);
  }
  return best == '\t' && !tabs_delimit(lines) ? ' ' : best;
}

}  // namespace rewire::formats
