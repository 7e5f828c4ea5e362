#pragma once

#include <cstddef>
#include <string_view>

namespace rewire::formats {

/// Whether the line starts with #, % or "// ", or is a spreadsheet's "sep=;".
bool is_comment(std::string_view line);

/// Guesses a table's separator from its first lines. A space stands for any run of blanks.
char find_separator(std::string_view text);

/// Whether a line that starts with # could be a row, like "#a,b" and unlike "# a,b".
bool may_be_hash_row(std::string_view line, char separator);

/// Returns the first line from which such lines are rows, whose first name starts with #. Returns 0
/// if they are all comments.
std::size_t first_hash_row(std::string_view text, char separator);

}  // namespace rewire::formats
