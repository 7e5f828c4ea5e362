#include <fmt/core.h>

#include "formats/text/separator.hpp"
#include "formats/text/table.hpp"
#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

using analysis::Node;

class MatrixMarketReader {
 public:
  MatrixMarketReader(std::string_view text, const std::string& source)
      : text_(text),
        table_(text, source),
        cursor_(table_.rows()),
        builder_(source, "Matrix Market") {
    text = trimmed(text);
    const std::string banner = lower_case(take_line(text));
    const auto says = [&](std::string_view word) { return banner.find(word) != banner.npos; };
    array_ = says("matrixmarket") && says("array");
    skew_ = says("skew");
    triangle_ = says("symmetric") || says("hermitian");
    builder_.mirrored = !triangle_;
  }

  Topology read() && {
    const std::uint64_t entries = read_size_line();
    const std::size_t size_line = row_.line;
    std::uint64_t found = 0;
    for (row_index_ = skew_ ? 1 : 0; cursor_.next(row_); ++found) {
      if (found == entries)
        refuse_at(table_.at(row_), "line {} promises only {} entries", size_line, entries);
      if (array_) {
        read_array_entry();
      } else {
        read_coordinate_entry();
      }
    }
    if (found < entries) {
      refuse_at({table_.source(), size_line}, "this line promises {} entries, but only {} follow",
                entries, found);
    }
    builder_.numbered_nodes(1, size_, size_line);
    if (zeros_ > 0 && !array_) {
      builder_.note(fmt::format("{} of the stored entries are 0 and make no edge", zeros_));
    }
    return std::move(builder_).finish();
  }

 private:
  std::uint64_t array_entries(std::uint64_t size) const {
    return !triangle_ ? size * size : skew_ ? size * (size - 1) / 2 : size * (size + 1) / 2;
  }

  /// The number of entries, if these fields are the size line of a square matrix.
  std::optional<std::uint64_t> entries_promised_by(const Row& row) const {
    const auto size = to_count(row[0]);
    if (!size || to_count(row[1]) != size || row.size() != (array_ ? 2 : 3)) return std::nullopt;
    return array_ ? array_entries(*size) : to_count(row[2]);
  }

  /// The last of the comments at the top that reads like a size line. Some collections put a %
  /// before it, for programs that read edge lists.
  std::optional<Row> commented_size_line() const {
    std::optional<Row> found;
    std::string_view text = text_;
    for (std::size_t number = 1; !text.empty(); ++number) {
      Row row;
      row.line = number;
      row.text = trimmed(take_line(text));
      if (!row.text.empty() && !is_comment(row.text)) break;
      std::string_view rest =
          row.text.substr(std::min(row.text.find_first_not_of("%#"), row.text.size()));
      while (row.size() < 4 && !rest.empty()) row.fields.push_back(take_word(rest));
      if (entries_promised_by(row)) found = std::move(row);
    }
    return found;
  }

  /// Moves to the size line. If that is a comment, the entries start with the first row.
  void find_size_line() {
    std::optional<Row> comment = commented_size_line();
    const bool has_rows = cursor_.next(row_);
    if (comment) {
      const std::uint64_t rows = table_.count_rows();
      const auto promised = has_rows ? entries_promised_by(row_) : std::nullopt;
      const bool comment_is_true = entries_promised_by(*comment) == rows;
      // An entry on the diagonal looks like a size line too.
      const bool repeats_comment = row_.fields == comment->fields;
      const bool no_size_line = !promised && (comment_is_true || row_.size() != comment->size());
      if (no_size_line ||
          (promised && *promised + 1 != rows && comment_is_true && !repeats_comment)) {
        row_ = std::move(*comment);
        cursor_ = table_.rows();
        return builder_.note(fmt::format("the comment on line {} is taken as the size", row_.line));
      }
    }
    if (!has_rows) refuse_at(table_.at(row_), "the size line is missing");
  }

  /// Returns the number of entries.
  std::uint64_t read_size_line() {
    find_size_line();
    const auto rows = to_count(row_[0]);
    const auto columns = to_count(row_[1]);
    const auto entries = array_ ? 0 : to_count(row_[2]);
    if (!rows || !columns || !entries || row_.size() != (array_ ? 2 : 3)) {
      refuse_at(table_.at(row_), "the size line should be \"rows columns{}\", not {}",
                array_ ? "" : " entries", excerpt(row_.text));
    }
    if (*rows != *columns) {
      refuse_at(table_.at(row_), "the matrix is not square: it has {} and {}",
                counted(*rows, "row"), counted(*columns, "column"));
    }
    size_ = *rows;
    check_node_count(size_, table_.at(row_));
    return array_ ? array_entries(size_) : *entries;
  }

  void read_coordinate_entry() {
    const std::uint64_t from = to_count(row_[0]).value_or(0);
    const std::uint64_t to = to_count(row_[1]).value_or(0);
    if (from < 1 || from > size_ || to < 1 || to > size_) {
      refuse_at(table_.at(row_), "an entry starts with a row and a column from 1 to {}, unlike {}",
                size_, excerpt(row_.text));
    }
    add_entry(from, to, 2);
  }

  /// An array is stored column by column, and of a symmetric matrix only the lower triangle.
  void read_array_entry() {
    if (row_.size() > 2) refuse_at(table_.at(row_), "an array has one entry a line");
    add_entry(row_index_ + 1, column_index_ + 1, 0);
    if (++row_index_ < size_) return;
    ++column_index_;
    row_index_ = triangle_ ? column_index_ + (skew_ ? 1 : 0) : 0;
  }

  void add_entry(std::uint64_t from, std::uint64_t to, std::size_t first_value) {
    bool zero = row_.size() > first_value;
    for (std::size_t column = first_value; column < row_.size(); ++column) {
      const std::optional<double> value = to_number(row_[column]);
      if (!value) refuse_at(table_.at(row_), "the value {} is not a number", excerpt(row_[column]));
      zero = zero && *value == 0;
      if (*value != 0 && *value != 1) builder_.ignored = "weights";
    }
    if (zero) {
      ++zeros_;
      return;
    }
    const Node first = builder_.node(std::to_string(from));
    builder_.edge(first, builder_.node(std::to_string(to)));
  }

  std::string_view text_;
  Table table_;
  Table::Cursor cursor_;
  GraphBuilder builder_;
  Row row_;
  bool array_ = false;
  bool triangle_ = false;
  bool skew_ = false;
  std::uint64_t size_ = 0;
  std::uint64_t zeros_ = 0;
  std::uint64_t row_index_ = 0;
  std::uint64_t column_index_ = 0;
};

}  // namespace

bool looks_like_matrix_market(const GraphFile& file) {
  const std::string top = lower_case(trimmed(file.text().substr(0, 4096)).substr(0, 20));
  return top.starts_with('%') && top.find("matrixmarket") != top.npos;
}

Topology read_matrix_market(const GraphFile& file, Evidence /*evidence*/) {
  return MatrixMarketReader(file.text(), file.source()).read();
}

}  // namespace rewire::formats
