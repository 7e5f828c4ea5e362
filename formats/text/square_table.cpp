#include "square_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <span>

#include <fmt/core.h>

#include "cells.hpp"
#include "words.hpp"

namespace rewire::formats {
namespace {

using Rows = std::span<const Row>;
using Fields = std::span<const std::string_view>;

/// Whether the fields are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(Fields fields) {
  const std::uint64_t first = fields.empty() ? 2 : to_count(fields[0]).value_or(2);
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (to_count(fields[index]) != first + index) return false;
  }
  return first <= 1;
}

std::vector<std::string_view> first_column(Rows rows) {
  std::vector<std::string_view> column;
  for (const Row& row : rows) column.push_back(row[0]);
  return column;
}

bool mostly_labels(Fields fields) {
  std::size_t labels = std::ranges::count_if(fields, is_label);
  // Among other names, a single "x" is a name too, and so is "NO" for Norway.
  const auto may_be_name = [](std::string_view field) { return is_tick(field) || says_no(field); };
  if (labels > 0 && std::ranges::count_if(fields, may_be_name) == 1) ++labels;
  return 2 * labels > fields.size();
}

/// Whether the row is "n n" or "n m", above rows that are too wide to be edges.
bool is_size_line(Rows rows, std::size_t index) {
  const Row& row = rows[index];
  const auto is_wide = [&](const Row& below) { return below.width == rows.back().width; };
  const auto is_binary = [](const Row& below) {
    return std::ranges::all_of(below.fields,
                               [](std::string_view field) { return field == "0" || field == "1"; });
  };
  const Rows body = rows.subspan(index + 1);
  return row.size() == 2 && to_count(row[0]) > 1U && to_count(row[1]) &&
         (row.width == 2 || to_count(row[0]) == body.size()) &&
         std::ranges::all_of(body, is_wide) && rows.back().size() > 2 &&
         (rows.back().size() > 3 || std::ranges::all_of(body, is_binary));
}

std::size_t count_matrix_titles(const Table& table) {
  const Rows rows = table.sample();
  const std::size_t width = rows.back().size();
  const auto is_title = [&](std::size_t index) {
    const Row& row = rows[index];
    if (row.size() == 1) return is_label(row[0]) || (row.width == 1 && width > 1);
    if (!is_label(row[0])) return is_size_line(rows, index);
    const Row& next = rows[index + 1];
    if (!is_label(rows.back()[0]) && (row.size() + 1 < width || next.width == 1)) return true;
    const bool above_header = mostly_labels(next.fields) && width > 2;
    return mostly_labels(row.fields) && (above_header || row.size() + 1 < width);
  };
  std::size_t titles = 0;
  while (titles < most_title_rows && titles + 2 < rows.size() && is_title(titles)) ++titles;
  return titles;
}

/// Whether the inner cells only say yes or no, while the first row holds something else.
bool frames_only_marks(Rows rows) {
  const auto is_mark = [](std::string_view field) {
    const std::optional<double> number = to_number(field);
    return number ? *number == 0 || *number == 1 : !is_label(field);
  };
  const auto holds_marks = [&](const Row& row) {
    return std::all_of(row.fields.begin() + 1, row.fields.end(), is_mark);
  };
  return rows.size() > 3 && !holds_marks(rows[0]) &&
         std::all_of(rows.begin() + 1, rows.end(), holds_marks);
}

/// Whether the same distinct numbers stand above the matrix and at its left, as its names.
bool framed_by_numbers(Rows rows, std::size_t width) {
  const Row& top = rows[0];
  const bool has_corner = top.size() == width;
  if (rows.size() < 2 || top.size() + 1 < width || top.size() > width) return false;
  const Fields names = Fields(top.fields).subspan(has_corner ? 1 : 0);
  const std::vector<std::string_view> left = first_column(rows.subspan(1));
  const std::set<std::string_view> known(names.begin(), names.end());
  const auto is_known = [&](std::string_view name) { return known.contains(name); };
  if (known.size() < names.size() || !std::ranges::all_of(left, is_known)) return false;
  if (!has_corner || is_label(top[0])) return true;
  if (to_number(top[0]) || says_yes(top[0]) || says_no(top[0])) return false;
  if (frames_only_marks(rows)) return true;
  // A symmetric matrix with nothing on its diagonal starts the same way.
  return to_number(rows[1][1]) || (counts_up(names) && names.size() > 2) ||
         (marks_missing(top[0]) && (counts_up(names) || !marks_missing(rows[1][1])));
}

/// Whether the rows' names are in the last column, as when a spreadsheet's columns were reversed.
bool has_names_last(Rows rows) {
  const Row& top = rows[0];
  const std::set<std::string_view> names(top.fields.begin(), top.fields.end());
  const std::size_t last = rows.back().size() - 1;
  return rows.size() > 2 && last + 1 >= top.size() && last <= top.size() &&
         std::all_of(rows.begin() + 1, rows.end(), [&](const Row& row) {
           return is_label(row[last]) && names.contains(row[last]) && !is_label(row[0]);
         });
}

/// Leaves out the totals and remarks that people add below a named matrix and at its right.
void set_margins_aside(const Table& table, Rows rows, MatrixLayout& layout) {
  const Row& top = rows[0];
  const Rows body = rows.subspan(1);
  const std::vector<std::string_view> left = first_column(body);
  if (top.size() != layout.columns + 1 || body.size() < 3) return;
  // The sample may lack the last row, which in a square table has the last column's name.
  layout.totals_row = table.is_short() ? names_summary(left.back())
                                       : layout.square() && names_summary(top.fields.back());
  layout.rows -= layout.totals_row ? 1 : 0;
  for (; layout.columns > layout.rows; --layout.columns, ++layout.further_columns) {
    const std::size_t last = layout.columns;
    // Numbers under a name that no row has are not remarks: they show that a row was lost.
    const bool remarks =
        table.is_short() && std::ranges::count(left, top[last]) == 0 &&
        std::ranges::none_of(body, [&](const Row& row) { return is_number(row[last]); }) &&
        std::ranges::any_of(body, [&](const Row& row) { return is_label(row[last]); });
    if (!names_summary(top[last]) && !remarks) break;
  }
}

}  // namespace

MatrixLayout find_matrix_layout(const Table& table, Header header) {
  if (table.sample().empty()) return {};
  MatrixLayout layout{.titles = count_matrix_titles(table)};
  const Rows rows = Rows(table.sample()).subspan(layout.titles);
  const std::size_t height = table.count_rows() - layout.titles;
  const Row& top = rows[0];
  std::size_t width = 0;
  for (const Row& row : rows) width = std::max(width, row.size());

  const bool framed = framed_by_numbers(rows, width);
  const bool labelled = mostly_labels(Fields(top.fields).subspan(1));
  const bool numbered = height == width + 1 && counts_up(top.fields);
  layout.header =
      header == Header::detect ? framed || labelled || numbered : header == Header::present;
  layout.rows = height - (layout.header ? 1 : 0);

  if (layout.header && has_names_last(rows)) {
    layout.name_column = layout.names_last = true;
    layout.columns = rows.back().size() - 1;
    return layout;
  }
  const std::vector<std::string_view> left = first_column(rows.subspan(layout.header ? 1 : 0));
  const bool one_too_wide = width == layout.rows + 1;
  const bool has_corner = top.size() < width || !to_number(top[0]) || header != Header::detect;
  layout.name_column = mostly_labels(left) || (layout.header && framed) ||
                       (one_too_wide && (counts_up(left) || (layout.header && top[0].empty()))) ||
                       (one_too_wide && layout.header && has_corner && left.size() > 1 &&
                        left[0] == top[1] && left[1] == top[2]);
  layout.columns = width - (layout.name_column ? 1 : 0);
  // The last column may be empty in the whole sample.
  if (!layout.named() && layout.columns < height && top.width == height) layout.columns = height;
  if (layout.header && layout.name_column) set_margins_aside(table, rows, layout);
  return layout;
}

SquareTable::SquareTable(const Table& table, const MatrixLayout& layout)
    : table_(&table), layout_(layout), row_of_column_(layout.columns) {
  if (table.sample().empty()) refuse_at({table.source()}, "the file holds no matrix");
  check_rows();
  if (!layout.square()) refuse_shape();
  check_count_line();
  std::iota(row_of_column_.begin(), row_of_column_.end(), 0);
  const Row& top = table.sample()[layout.titles];
  if (layout.titles > 0) notes_.push_back(fmt::format("the matrix starts on line {}", top.line));
  if (layout.header && top.size() < size()) {
    refuse_at(table.at(top), "the header has {} for {}", counted(top.size(), "name"),
              counted(size(), "column"));
  }
  std::vector<std::string> column_names;
  if (layout.header) {
    const std::size_t start = layout.names_last ? 0 : top.size() - layout.further_columns - size();
    column_names.assign(top.fields.begin() + start, top.fields.begin() + start + size());
  }
  if (layout.totals_row) notes_.emplace_back("the last row sums up the others, and is ignored");
  if (layout.further_columns > 0) {
    notes_.push_back(
        fmt::format("{} at the right ignored", counted(layout.further_columns, "column")));
  }
  if (!layout.name_column) names_ = column_names;
  if (layout.header && layout.first_column() > 0) check_numbers_as_names(top);
  match_columns(column_names);
}

void SquareTable::check_rows() {
  const std::vector<Row>& sample = table_->sample();
  // Where the matrix is not square, the row to blame is the one that differs from the others.
  const std::size_t width = layout_.square() ? size() + (layout_.name_column ? 1 : 0)
                                             : sample[(layout_.titles + sample.size()) / 2].width;
  const std::size_t widest = width + layout_.further_columns;
  Table::Cursor cursor = body();
  Row row;
  for (std::size_t index = 0; index < size() && cursor.next(row); ++index) {
    if (row.width < width || row.size() > widest) {
      refuse_at(table_->at(row), "this row of the matrix has {}, not {}",
                counted(row.width, "column"), width);
    }
    if (layout_.name_column && layout_.square()) names_.emplace_back(layout_.name_in(row));
  }
  notes_ = cursor.notes();
}

void SquareTable::refuse_shape() const {
  Origin origin{table_->source()};
  std::string cause = fmt::format("the matrix is not square: it has {} and {}",
                                  counted(layout_.rows, "row"), counted(layout_.columns, "column"));
  if (!layout_.header || !layout_.name_column) throw InputError(origin, cause);
  const Row& top = table_->sample()[layout_.titles];
  const Fields above = Fields(top.fields).last(std::min(top.size(), layout_.columns));
  std::set<std::string_view> rowless(above.begin(), above.end());
  Row row;
  for (Table::Cursor cursor = body(); cursor.next(row);) {
    const std::string_view name = layout_.name_in(row);
    if (rowless.erase(name) > 0 || layout_.rows < layout_.columns) continue;
    refuse_at(table_->at(row), "{}, and the row {} has no column of its own", cause,
              excerpt(row.text));
  }
  if (!rowless.empty()) {
    origin = table_->at(top);
    cause += fmt::format(", and the column {} has no row", excerpt(*rowless.begin()));
  }
  throw InputError(origin, cause);
}

/// If lines of whole numbers stand above the matrix, one of them must give its size.
void SquareTable::check_count_line() const {
  const Row* wrong = nullptr;
  for (const Row& title : Rows(table_->sample()).first(layout_.titles)) {
    if (to_count(title[0]) == size()) return;
    if (to_count(title[0])) wrong = &title;
  }
  if (wrong == nullptr) return;
  refuse_at(table_->at(*wrong),
            "{} looks like the size of the matrix, but that has {}. Mend it, or put a # before it",
            excerpt(wrong->text), counted(size(), "row"));
}

/// A symmetric matrix whose first entry is missing or damaged looks as if numbers framed it.
void SquareTable::check_numbers_as_names(const Row& top) {
  const Fields names = Fields(top.fields).first(top.size() - layout_.further_columns).last(size());
  if (counts_up(names) || std::ranges::any_of(names, is_label)) return;
  const auto is_fraction = [](std::string_view name) {
    const double number = to_number(name).value_or(0);
    return number != std::floor(number);
  };
  if (std::ranges::any_of(names, is_fraction)) {
    refuse_at(table_->at(top),
              "the numbers after {} may be names or entries; make the first entry a number, or put "
              "a letter in front of each name",
              excerpt(top[0]));
  }
  notes_.push_back(
      fmt::format("the numbers on line {} and in the first column are taken as names", top.line));
}

void SquareTable::match_columns(const std::vector<std::string>& column_names) {
  std::map<std::string, std::size_t> row_named;
  std::map<std::string, std::size_t> row_in_any_case;
  for (const std::string& name : names_) {
    row_in_any_case.emplace(lower_case(name), row_named.size());
    if (name.empty() || !row_named.emplace(name, row_named.size()).second) {
      throw InputError({table_->source()},
                       name.empty() ? "a row of the matrix has no name"
                                    : "two rows of the matrix are named " + excerpt(name));
    }
  }
  const bool fold = row_in_any_case.size() == row_named.size();
  const auto& rows = fold ? row_in_any_case : row_named;
  const std::string* unknown = nullptr;
  for (std::size_t column = 0; column < column_names.size(); ++column) {
    const auto found = rows.find(fold ? lower_case(column_names[column]) : column_names[column]);
    if (found != rows.end()) row_of_column_[column] = found->second;
    if (found == rows.end() && unknown == nullptr) unknown = &column_names[column];
  }
  const std::set<std::size_t> matched(row_of_column_.begin(), row_of_column_.end());
  const bool reordered = !std::ranges::is_sorted(row_of_column_);
  if (matched.size() < size() || (unknown != nullptr && reordered)) {
    throw InputError(table_->at(table_->sample()[layout_.titles]),
                     "the columns of the matrix do not have the names of its rows" +
                         (unknown != nullptr ? ": no row is named " + excerpt(*unknown) : ""));
  }
  if (unknown != nullptr) {
    notes_.push_back(fmt::format(
        "no row is named {}, so columns are taken in the order of the rows", excerpt(*unknown)));
  }
}

void SquareTable::visit(const Visitor& visitor) const {
  const std::size_t first = layout_.first_column();
  Table::Cursor cursor = body();
  Row row;
  for (std::size_t from = 0; from < size() && cursor.next(row); ++from) {
    if (from == 1 && row[0].empty() && table_->has_margin() && !layout_.named()) {
      refuse_at(table_->at(row),
                "the empty first column may be a margin or missing entries; write NA for those");
    }
    for (std::size_t column = 0; column < size(); ++column) {
      visitor(from, row_of_column_[column], row[first + column], row);
    }
  }
}

}  // namespace rewire::formats
