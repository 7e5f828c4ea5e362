#pragma once

#include <string_view>

namespace rewire::formats {

/// Whether the line starts with #, % or "// ", or is a spreadsheet's "sep=;".
bool is_comment(std::string_view line);

/// Guesses a table's separator from its first lines. A space stands for any run of blanks.
char find_separator(std::string_view text);

}  // namespace rewire::formats
