#pragma once

#include <string_view>

namespace rewire::formats {

// What people and spreadsheets write in a cell instead of a number.

/// Whether the field is empty, or a word such as NA, NaN or "-".
bool marks_missing(std::string_view field);

/// Whether the field is what a failed formula leaves, such as #DIV/0!.
bool is_error_value(std::string_view field);

/// Whether the field is an x or a check mark.
bool is_tick(std::string_view field);

/// These match "true" and "yes", or "false" and "no", in any case.
bool says_yes(std::string_view field);
bool says_no(std::string_view field);

/// Whether the field is neither a number nor any of the above, and so can only be a name.
bool is_label(std::string_view field);

/// Whether the field names a row or column that sums up the others, such as Total.
bool names_summary(std::string_view field);

}  // namespace rewire::formats
