#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "table.hpp"

namespace rewire::formats {

/// Where the entries of a matrix stand in a table.
struct MatrixLayout {
  std::size_t titles = 0;
  bool header = false;
  bool name_column = false;
  /// The column of names is the last one, not the first.
  bool names_last = false;
  /// A last row of totals, and last columns of totals or remarks, are no part of the matrix.
  bool totals_row = false;
  std::size_t further_columns = 0;
  /// The size of the matrix, without the names around it.
  std::size_t rows = 0;
  std::size_t columns = 0;

  bool square() const { return rows == columns && rows > 0; }
  bool named() const { return header || name_column; }
  std::size_t first_column() const { return name_column && !names_last ? 1 : 0; }
  std::string_view name_in(const Row& row) const { return row[names_last ? columns : 0]; }
};

MatrixLayout find_matrix_layout(const Table& table, Header header = Header::detect);

/// A matrix whose rows and columns stand for the same things. Throws InputError.
class SquareTable {
 public:
  using Visitor =
      std::function<void(std::size_t from, std::size_t to, std::string_view field, const Row& row)>;

  SquareTable(const Table& table, const MatrixLayout& layout);

  std::size_t size() const { return layout_.rows; }
  /// The names of the rows, which all differ. Empty if the table has none.
  const std::vector<std::string>& names() const { return names_; }
  /// Notes for the user on what was assumed.
  const std::vector<std::string>& notes() const { return notes_; }
  /// Visits every entry. Columns are matched to rows by name, so `to` is a row's index too.
  void visit(const Visitor& visitor) const;

 private:
  Table::Cursor body() const { return table_->rows(layout_.titles + (layout_.header ? 1 : 0)); }
  void check_rows();
  [[noreturn]] void refuse_shape() const;
  void check_count_line() const;
  void check_numbers_as_names(const Row& top);
  void match_columns(const std::vector<std::string>& column_names);

  const Table* table_;
  MatrixLayout layout_;
  std::vector<std::string> names_;
  std::vector<std::size_t> row_of_column_;
  std::vector<std::string> notes_;
};

}  // namespace rewire::formats
