#include "cells.hpp"

#include "words.hpp"

namespace rewire::formats {

bool marks_missing(std::string_view field) {
  return is_one_of(lower_case(field),
                   {"", "-", "--", "\u2013", "\u2014", "?", "*", "na", "n/a", "#n/a", "<na>", "nan",
                    "-nan", "null", "none", "inf", "infinity", "timeout"});
}

bool is_error_value(std::string_view field) {
  if (field.starts_with("Err:")) return to_count(field.substr(4)).has_value();
  if (!field.starts_with('#') || field.size() < 3 || field.size() > 20) return false;
  // Each language has its own words, but all are in capitals and end alike.
  const auto fits = [](char c) { return c != ' ' && c != '\t' && (c < 'a' || c > 'z'); };
  const bool exclaims = field.ends_with('!') || field.ends_with('?');
  return (exclaims && std::ranges::all_of(field, fits)) ||
         is_one_of(field, {"#N/A", "#NV", "#N/D", "#N/B"});
}

bool is_tick(std::string_view field) {
  return is_one_of(field, {"x", "X", "\u00D7", "\u2713", "\u2714", "\u2714\uFE0F", "\u2705",
                           "\u2611", "\u2022", "\u25CF"});
}

bool says_yes(std::string_view field) { return is_one_of(lower_case(field), {"true", "yes"}); }

bool says_no(std::string_view field) { return is_one_of(lower_case(field), {"false", "no"}); }

bool is_label(std::string_view field) {
  return !to_number(field) && !marks_missing(field) && !is_error_value(field) && !is_tick(field) &&
         !says_yes(field) && !says_no(field);
}

bool names_summary(std::string_view field) {
  if (field.ends_with(':')) field.remove_suffix(1);
  return is_one_of(lower_case(field), {"total", "totals", "grand total", "sum", "mean", "average"});
}

}  // namespace rewire::formats
