#include <algorithm>
#include <set>
#include <span>

#include <fmt/core.h>

#include "column_names.hpp"
#include "edge_list_checks.hpp"
#include "formats/text/cells.hpp"
#include "formats/text/square_table.hpp"
#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// What the entries of a table look like, if it were a matrix.
struct EntryProfile {
  EntryProfile(const Table& table, const MatrixLayout& layout) {
    auto rows = std::span(table.sample()).subspan(layout.titles + (layout.header ? 1 : 0));
    rows = rows.first(std::min(rows.size(), layout.rows));
    const std::size_t first = layout.first_column();
    for (std::size_t from = 0; from < rows.size(); ++from) {
      for (std::size_t to = 0; to < layout.columns && to + first < rows[from].size(); ++to) {
        const std::string_view field = rows[from][first + to];
        const std::optional<double> entry = to_number(field);
        const bool plain = entry || !is_label(field);
        const bool bit = plain && (entry.value_or(0) == 0 || entry == 1);
        ++cells;
        words += plain ? 0 : 1;
        bits += bit ? 1 : 0;
        zero_diagonal = zero_diagonal && (from != to || entry.value_or(0) == 0);
        symmetric = symmetric && (to >= rows.size() || from >= layout.columns ||
                                  rows[to][first + from] == field);
      }
    }
  }

  bool numeric() const { return words == 0; }
  bool binary() const { return bits == cells; }

  std::size_t cells = 0;
  std::size_t words = 0;
  std::size_t bits = 0;
  bool zero_diagonal = true;
  bool symmetric = true;
};

enum class Likeness : std::uint8_t {
  edge_list,
  probably_edge_list,
  either,
  probably_matrix,
  matrix
};

bool header_names_ends(const Table& table, const MatrixLayout& layout) {
  const Row& top = table.sample()[layout.titles];
  return (column_meaning(Meaning::source, top) && column_meaning(Meaning::target, top)) ||
         name_two_ends(top[0], top[1]);
}

/// Whether the header names most rows, as in a matrix that has gained remarks or totals.
bool header_names_rows(const Table& table, const MatrixLayout& layout) {
  const Row& top = table.sample()[layout.titles];
  std::set<std::string_view> names(top.fields.begin(), top.fields.end());
  std::size_t named = 0;
  for (const Row& row : std::span(table.sample()).subspan(layout.titles + 1)) {
    named += names.erase(layout.name_in(row));
  }
  return layout.header && named >= 3 && named + 2 >= layout.rows;
}

Likeness likeness_to_matrix(const Table& table, const MatrixLayout& layout) {
  // An edge list seldom has this many columns of numbers.
  constexpr std::size_t wide = 7;
  const EntryProfile entries(table, layout);
  const bool framed = layout.header && layout.name_column;
  if (header_names_ends(table, layout) && !(framed && layout.square())) return Likeness::edge_list;
  if ((framed || !layout.square()) && header_names_rows(table, layout)) return Likeness::matrix;
  // One bad cell must not turn a matrix into an edge list.
  const bool spoilt = entries.words > 0 && 8 * entries.words < entries.cells;
  if (layout.square() && spoilt &&
      (entries.bits + entries.words == entries.cells || entries.zero_diagonal)) {
    return Likeness::matrix;
  }
  if (!layout.square()) {
    const bool part_of_one = layout.columns >= 4 && layout.rows >= 3 && entries.numeric() &&
                             layout.rows <= layout.columns + 2;
    if (part_of_one && entries.zero_diagonal) return Likeness::matrix;
    const bool broken_matrix = layout.columns >= 3 && layout.rows >= 2 && entries.binary();
    const bool very_wide = layout.columns >= 2 * wide && entries.numeric();
    const bool nearly_square = layout.columns >= wide && layout.rows <= layout.columns + 2;
    return broken_matrix || very_wide || (nearly_square && entries.numeric()) ? Likeness::matrix
                                                                              : Likeness::edge_list;
  }
  if (layout.columns >= wide && (entries.numeric() || entries.zero_diagonal))
    return Likeness::matrix;
  if (!entries.numeric() || layout.columns < (framed ? 2 : 3)) return Likeness::edge_list;
  if (entries.binary() ||
      (framed && table.sample()[layout.titles][0].empty() && entries.zero_diagonal)) {
    return Likeness::matrix;
  }
  if (entries.zero_diagonal) return Likeness::probably_matrix;
  if (layout.titles > 0 && to_count(table.sample()[layout.titles - 1][0]) && layout.columns > 3) {
    return Likeness::either;
  }
  return entries.symmetric || framed ? Likeness::either : Likeness::probably_edge_list;
}

/// The value of an entry that is no number. None for a tick, which only the whole matrix explains.
std::optional<double> worded_entry(std::string_view field, bool on_diagonal, const Table& table,
                                   const Row& row) {
  if (says_yes(field)) return 1;
  if (says_no(field) || marks_missing(field)) return 0;
  if (on_diagonal && (is_tick(field) || is_error_value(field) || field == "\\")) return 0;
  if (is_tick(field)) return std::nullopt;
  refuse_at(table.at(row), "the entry {} is {}", excerpt(field),
            is_error_value(field) ? "a spreadsheet's error value" : "not a number");
}

}  // namespace

Resemblance resembles_adjacency_matrix(const GraphFile& file) {
  const Table& table = file.table();
  const bool narrow =
      std::ranges::all_of(table.sample(), [](const Row& row) { return row.size() < 14; });
  if (table.sample().empty() || (narrow && table.sample().size() == 1000)) return {};

  const MatrixLayout layout = find_matrix_layout(table, file.settings().header);
  const Likeness likeness = likeness_to_matrix(table, layout);
  if (likeness == Likeness::matrix && !layout.square())
    rule_out_adjacency_list(table, table.sample());
  const std::string choice =
      fmt::format("set {} or {}", format_setting("adjacency-matrix"), format_setting("edge-list"));
  if (likeness == Likeness::either) {
    throw InputError({table.source()},
                     "this may be an adjacency matrix or an edge list; " + choice);
  }
  const bool fits = likeness > Likeness::either;
  if (likeness == Likeness::matrix || likeness == Likeness::edge_list) return {fits};
  return {fits, fmt::format("the table is square and is taken as {}; to decide, {}",
                            fits ? "an adjacency matrix" : "an edge list", choice)};
}

Topology read_adjacency_matrix(const GraphFile& file, Evidence /*evidence*/) {
  const Table& table = file.table();
  const SquareTable matrix(table, find_matrix_layout(table, file.settings().header));
  GraphBuilder builder(table.source(), "adjacency matrix");
  builder.mirrored = true;
  for (const std::string& note : matrix.notes()) builder.note(note);
  for (const std::string& name : matrix.names()) builder.node(name);
  if (matrix.names().empty()) builder.numbered_nodes(0, matrix.size(), 0);
  bool has_numbers = false;
  std::size_t tick_line = 0;
  matrix.visit([&](std::size_t from, std::size_t to, std::string_view field, const Row& row) {
    if (field == "0") return;
    const std::optional<double> number = field == "1" ? 1 : to_number(field);
    const std::optional<double> entry =
        number ? number : worded_entry(field, from == to, table, row);
    if (entry == 0) return;
    has_numbers = has_numbers || (number && from != to);
    if (!entry && tick_line == 0) tick_line = row.line;
    builder.edge(from, to);
    if (entry.value_or(1) != 1) builder.ignored = "weights";
  });
  if (tick_line > 0 && has_numbers) {
    refuse_at({table.source(), tick_line},
              "among numbers, an x or a tick may mean an edge or none; write 1 or 0");
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
