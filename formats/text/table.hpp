#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/refuse.hpp"

namespace rewire::formats {

inline constexpr std::size_t most_columns = 100'000;
/// How many rows may come before the data: titles, counts and the header.
inline constexpr std::size_t most_title_rows = 12;

/// Whether a table's first row names its columns.
enum class Header : std::uint8_t { detect, present, absent };

struct Row {
  std::size_t line = 0;
  /// The fields, trimmed, unquoted and in NFC. Empty ones at the end are left off; one remains.
  std::vector<std::string_view> fields;
  /// The number of fields with the empty ones at the end.
  std::size_t width = 0;
  /// The row as written.
  std::string_view text;
  /// Owns the fields that are not plain parts of `text`.
  std::vector<std::unique_ptr<std::string>> unescaped;

  std::size_t size() const { return fields.size(); }
  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? fields[column] : std::string_view();
  }
};

/// A field that is kept for a later message. Its line is 0 until one has been kept.
struct CitedField {
  std::string text;
  std::size_t line = 0;
};

/// Text in rows and columns, separated by whatever it turns out to use: blanks, tabs, commas,
/// semicolons or bars. Blank rows and comments are passed over. Throws InputError.
class Table {
 public:
  /// This separator stands for any run of blanks.
  static constexpr char blanks = ' ';

  class Cursor {
   public:
    /// Reads the next row. False at the end.
    bool next(Row& row);
    /// Notes for the user on the # lines so far that could be either comments or rows.
    std::vector<std::string> notes() const;

   private:
    friend class Table;
    explicit Cursor(const Table& table) : table_(&table), rest_(table.text_) {}

    bool at_comment();
    void split(Row& row);
    bool ends_field(std::size_t at) const;
    std::size_t skip_padding(std::size_t at) const;
    std::string_view take_quoted(Row& row);
    std::string_view take_bare();
    std::size_t enclosed_length();

    const Table* table_;
    std::string_view rest_;
    std::size_t line_ = 1;
    char separator_ = blanks;
    bool may_enclose_ = true;
    bool in_data_ = false;
    std::size_t ambiguous_comment_ = 0;
    std::size_t first_hash_name_ = 0;
  };

  /// The text must outlive the table.
  Table(std::string_view text, std::string source);

  Cursor rows(std::size_t skip = 0) const;
  std::size_t count_rows() const;
  /// The first rows, up to a thousand: enough to tell what kind of table this is.
  const std::vector<Row>& sample() const { return sample_; }
  /// The comments above the first row, without their marks.
  const std::vector<std::string_view>& comments() const { return comments_; }
  bool delimited() const { return separator_ != blanks; }
  char separator() const { return separator_; }
  /// Whether the sample has all the rows.
  bool is_short() const { return is_short_; }
  /// Whether empty columns at the left were passed over.
  bool has_margin() const { return margin_ > 0; }

  const std::string& source() const { return source_; }
  Origin at(const Row& row) const { return {source_, row.line}; }

 private:
  void take_sample();

  std::string_view text_;
  std::string source_;
  char separator_ = blanks;
  /// From this line on, a row may start with #; 0 if none does.
  std::size_t first_hash_row_ = 0;
  std::size_t margin_ = 0;
  bool is_short_ = false;
  std::vector<Row> sample_;
  std::vector<std::string_view> comments_;
};

/// Reads a table's numbers, with decimal points or decimal commas but not both.
class DecimalReader {
 public:
  explicit DecimalReader(const Table& table) : table_(&table) {}

  std::optional<double> read(std::string_view field, const Row& row);
  /// Throws InputError if the commas read so far may be separators of thousands.
  void check() const;

 private:
  std::optional<double> read_plain(std::string_view field, const Row& row);

  const Table* table_;
  CitedField point_;
  CitedField comma_;
  bool commas_are_decimal_ = false;
};

}  // namespace rewire::formats
