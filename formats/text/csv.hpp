#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input_error.hpp"

namespace rewire::formats {

/// One cell, quoted where RFC 4180 needs it. Text that a spreadsheet would take for a formula,
/// such as "=1+1", gets an apostrophe in front; a number such as "-3" does not.
std::string csv_cell(std::string_view text);

/// Each text through csv_cell, with commas between and a line feed after.
std::string csv_row(const std::vector<std::string>& texts);

/// Reads a file of csv_row's rows, the first of which names the columns, one row at a time.
/// Texts come back as they went in. All members throw InputError.
class CsvReader {
 public:
  explicit CsvReader(const std::filesystem::path& path)
      : CsvReader(std::make_unique<std::ifstream>(path, std::ios::binary), path.string()) {}
  /// Errors call the stream by that name.
  CsvReader(std::unique_ptr<std::istream> stream, const std::string& name);

  const std::vector<std::string>& header() const { return header_; }
  std::optional<std::size_t> find_column(std::string_view name) const;
  std::size_t column(std::string_view name) const;

  /// Moves to the next row. False at the end.
  bool next();
  /// As many cells as the header has.
  const std::vector<std::string>& row() const { return row_; }
  /// None for an empty cell.
  std::optional<double> number(std::size_t column) const;

 private:
  bool read_row();
  void read_quoted(std::size_t& position, std::string& cell);
  bool read_line();

  std::unique_ptr<std::istream> file_;
  Origin origin_;
  std::string line_;
  std::vector<std::string> header_;
  std::vector<std::string> row_;
};

/// Agent ids for one cell, with spaces between. An id that is empty or holds white space or a
/// quotation mark is put in quotation marks, with `\"` and `\\` inside.
std::string join_ids(const std::vector<std::string>& ids);
std::vector<std::string> split_ids(const std::string& text);

}  // namespace rewire::formats
