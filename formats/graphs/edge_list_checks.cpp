#include "edge_list_checks.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/text/cells.hpp"
#include "formats/text/words.hpp"
#include "graph_file.hpp"
#include "neighbour_lists.hpp"

namespace rewire::formats {
namespace {

/// What one column of the first rows holds.
struct ColumnProfile {
  ColumnProfile(std::span<const Row> rows, std::size_t column) {
    for (const Row& row : rows) {
      const std::optional<double> number = to_number(row[column]);
      values.insert(row[column]);
      numbers += number ? 1 : 0;
      if (number && !to_count(row[column]) && *number != std::floor(*number) && !fraction) {
        fraction = &row;
      }
    }
    numeric = numbers == rows.size();
    distinct = values.size() == rows.size();
  }

  std::set<std::string_view> values;
  std::size_t numbers = 0;
  const Row* fraction = nullptr;
  bool numeric = false;
  bool distinct = false;
};

[[noreturn]] void refuse_ambiguous(const Origin& origin, const std::string& cause) {
  refuse_at(origin, "{}. If the first two columns are the ends of edges, set {}", cause,
            format_setting("edge-list"));
}

[[noreturn]] void refuse_ragged(const Origin& origin) {
  refuse_ambiguous(origin,
                   fmt::format("the rows differ in length, as in an adjacency list, or in a "
                               "METIS file with a wrong first line. If each is a node and "
                               "its neighbours, set {}",
                               format_setting("adjacency-list")));
}

/// Whether the first column counts up by one, as in 7, 8, 9.
bool counts_rows(std::span<const Row> rows) {
  const std::uint64_t start = to_count(rows.front()[0]).value_or(0);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (to_count(rows[index][0]) != start + index) return false;
  }
  return true;
}

std::size_t count_shared(const std::set<std::string_view>& values, const ColumnProfile& column) {
  return std::ranges::count_if(
      values, [&](std::string_view value) { return column.values.contains(value); });
}

/// Cytoscape's SIF has the kind of an edge between its ends: "a pp b".
void rule_out_sif(const Table& table, std::span<const Row> rows, const ColumnProfile& first) {
  std::set<std::string_view> kinds;
  std::set<std::string_view> targets;
  for (const Row& row : rows) {
    if (row.size() == 1) continue;
    if (row.size() == 2 || to_number(row[1]) || first.values.contains(row[1])) return;
    kinds.insert(row[1]);
    targets.insert(row.fields.begin() + 2, row.fields.end());
  }
  const bool usual = kinds.contains("pp") || kinds.contains("pd") || kinds.contains("interacts");
  const bool few = rows.size() > 1 && kinds.size() <= (first.numeric ? 1 : (rows.size() + 1) / 2);
  const auto like_first = [&](std::string_view id) { return is_number(id) == first.numeric; };
  const bool one_kind = kinds.size() == 1 && rows.size() > 2 && targets.size() > 1 &&
                        std::ranges::all_of(targets, like_first);
  if (kinds.empty() || !(usual || one_kind || (few && count_shared(targets, first) > 0))) return;
  refuse_ambiguous(table.at(rows.front()),
                   "this looks like SIF, with the kind of an edge between its ends; export the "
                   "network from Cytoscape as GraphML, or delete the second column");
}

void rule_out_lone_row(const Table& table, std::span<const Row> rows) {
  const Row& row = rows.front();
  const std::size_t numbers = std::ranges::count_if(row.fields, is_count);
  if (rows.size() > 1 || row.size() < 5) return;
  if (numbers < row.size() && std::ranges::any_of(row.fields, is_number)) return;
  refuse_ambiguous(table.at(row),
                   "the file has only this row, which may be a header or an adjacency list");
}

/// A colon, as in "7: 3 5", marks a row of an adjacency list, whatever follows it.
void rule_out_colons(const Table& table, std::span<const Row> rows) {
  const auto has_colon = [](const Row& row) { return row[0].ends_with(':') || row[1] == ":"; };
  if (!std::ranges::all_of(rows, has_colon)) return;
  refuse_ambiguous(table.at(rows.front()),
                   "this looks like an adjacency list with more in it than nodes");
}

/// Refuses several nodes in one cell, as in `a,"b,c,d"`.
void rule_out_lists_in_cells(const Table& table, std::span<const Row> rows,
                             const ColumnProfile& first) {
  if (!first.distinct) return;
  for (const Row& row : rows) {
    if (first.values.contains(row[1])) continue;
    std::size_t nodes = 0;
    std::size_t parts = 0;
    for (std::string_view rest = row[1]; !rest.empty();) {
      const std::string_view part = rest.substr(0, rest.find_first_of(",;| []'"));
      rest.remove_prefix(std::min(part.size() + 1, rest.size()));
      parts += part.empty() ? 0 : 1;
      nodes += first.values.contains(part) ? 1 : 0;
    }
    if (nodes < 2 || nodes < parts) continue;
    refuse_ambiguous(table.at(row),
                     fmt::format("{} is several nodes in one cell; an adjacency list "
                                 "needs a cell for each",
                                 excerpt(row[1])));
  }
}

[[noreturn]] void refuse_row_names(const Table& table, std::span<const Row> rows) {
  refuse_ambiguous(
      table.at(rows.front()),
      "the first column may only number or name the rows. If the ends of edges follow, "
      "give it a header such as \"id,source,target\"");
}

void rule_out_row_numbers(const Table& table, std::span<const Row> rows,
                          const ColumnProfile& second) {
  if (rows.size() < 4 || !counts_rows(rows)) return;
  const auto is_loop = [](const Row& row) { return row[0] == row[1] && row.size() > 2; };
  if (std::ranges::all_of(rows, is_loop)) refuse_row_names(table, rows);
  if (second.numbers > 0 || second.values.size() == 1) return;
  refuse_ambiguous(table.at(rows.front()),
                   "the first column only numbers the rows, as in a table of nodes");
}

/// Whether no node is the first end of two edges, and whether no first end is also a second one.
struct EndProfile {
  explicit EndProfile(const GraphBuilder& builder) {
    std::vector<bool> is_first(builder.ids().size());
    for (const analysis::Edge& edge : builder.edges()) {
      firsts_distinct = firsts_distinct && !is_first[edge.a];
      is_first[edge.a] = true;
    }
    for (const analysis::Edge& edge : builder.edges()) apart = apart && !is_first[edge.b];
  }

  bool firsts_distinct = true;
  bool apart = true;
};

void rule_out_ragged_rows(const Table& table, const RowLengths& rows, const EndProfile& ends,
                          GraphBuilder& builder) {
  std::uint64_t largest = 0;
  for (const std::string& id : builder.ids().ids())
    largest = std::max(largest, to_count(id).value_or(0));
  std::size_t nodes = 0;
  std::size_t named_nodes = 0;
  std::size_t like_nodes = 0;
  for (const std::string& field : rows.further) {
    const bool is_node = builder.ids().find(field).has_value();
    nodes += is_node ? 1 : 0;
    named_nodes += is_node && !to_number(field) ? 1 : 0;
    // Some lists end with -1.
    like_nodes +=
        is_node || field == "-1" || to_count(field).value_or(UINT64_MAX) / 2 < largest ? 1 : 0;
  }
  const bool beyond_a_weight = *rows.lengths.rbegin() > 3;
  const bool all_nodes = nodes == rows.further.size();
  if ((beyond_a_weight && like_nodes == rows.further.size()) ||
      (ends.firsts_distinct && (all_nodes || named_nodes > 0))) {
    refuse_ragged({table.source(), rows.longest_line});
  }
  if (like_nodes < rows.further.size()) return;
  builder.note(
      fmt::format("the third field on line {} is taken as a weight; if it is a neighbour, set {}",
                  rows.longest_line, format_setting("adjacency-list")));
}

/// Refuses what may be a METIS file without its first line: row i lists j, and row j lists i.
void rule_out_rows_of_neighbours(const Table& table, std::span<const Row> rows,
                                 std::uint64_t first) {
  NeighbourLists lists;
  Row row;
  for (Table::Cursor cursor = table.rows(); cursor.next(row);) {
    if (row.line < rows.front().line) continue;
    for (const std::string_view field : row.fields) {
      const std::uint64_t node = to_count(field).value_or(UINT64_MAX) - first;
      if (node >= most_nodes || node == lists.rows()) return;
      lists.add(node);
    }
    lists.end_row();
    if (lists.rows() == rows.size() && lists.agreement().one_sided > 0) return;
  }
  if (lists.agreement().mutual < lists.entries()) return;
  refuse_ambiguous(table.at(rows.front()),
                   "each row may list the neighbours of a node, as in a METIS file, which starts "
                   "with \"nodes edges\" and counts from 1");
}

/// Rows of one length may still be a node and its neighbours, or a node's row in a METIS file.
void rule_out_equal_lists(const Table& table, std::span<const Row> rows,
                          const ColumnProfile& first) {
  const std::size_t width = rows.back().size();
  if (width < 3 || rows.size() < 4) return;
  const ColumnProfile second(rows, 1);
  const auto holds_nodes = [&](std::size_t column) {
    const ColumnProfile further(rows, column);
    const std::size_t nodes = std::ranges::count_if(further.values, [&](auto id) {
      return first.values.contains(id) || second.values.contains(id);
    });
    if (first.numbers == 0) {
      return (table.delimited() || first.distinct) && further.numbers == 0 && nodes > 1 &&
             2 * nodes > further.values.size();
    }
    // Small weights are often ids too, but seldom this many different ones.
    return width > 3 && first.distinct && nodes == further.values.size() && nodes > 2 &&
           3 * nodes > rows.size();
  };
  if (!holds_nodes(2) && !(width > 3 && holds_nodes(3))) return;
  refuse_ambiguous(table.at(rows.front()),
                   fmt::format("the further columns hold nodes too. For an adjacency list, set {}",
                               format_setting("adjacency-list")));
}

/// Many wide rows that all start with 0s and 1s are a broken or triangular matrix.
void rule_out_zeros_and_ones(const Table& table, std::span<const Row> rows) {
  const auto starts_binary = [](const Row& row) {
    return to_count(row[0]).value_or(2) <= 1 && to_count(row[1]).value_or(0) <= 1;
  };
  if (rows.size() < 3 || rows[rows.size() / 2].size() < 3) return;
  if (!std::ranges::all_of(rows, starts_binary)) return;
  refuse_ambiguous(table.at(rows.front()),
                   "this looks like an adjacency matrix, but is not square");
}

/// Whether the third field is a word, and not a weight, a gap or NetworkX's attributes.
bool has_third_word(const Row& row) {
  return !to_number(row[2]) && !marks_missing(row[2]) && !row[2].starts_with('{');
}

/// NetworkX and igraph write "New York" without quotes, and its halves would pass for an edge.
void rule_out_spaced_names(const Table& table, std::span<const Row> rows, GraphBuilder& builder) {
  if (table.delimited()) return;
  const auto may_be_spaced = [](const Row& row) {
    return row.size() > 2 && !to_number(row[0]) &&
           (has_third_word(row) || (to_number(row[1]) && row.size() == 3));
  };
  const auto is_pair = [](const Row& row) { return row.size() == 2; };
  const bool some_pairs = std::ranges::any_of(rows, is_pair);
  const auto suspect = std::ranges::find_if(rows, [&](const Row& row) {
    return may_be_spaced(row) && (some_pairs || has_third_word(row));
  });
  if (suspect == rows.end()) return;
  std::set<std::string_view> firsts;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (const Row& row : rows) {
    firsts.insert(row[0]);
    pairs.emplace(row[0], row[1]);
  }
  const auto confirms_it = [&](const Row& row) {
    return !has_third_word(row) || firsts.contains(row[2]) || row.fields.back().starts_with('{');
  };
  const std::string advice = "a name with spaces needs double quotes";
  if (2 * pairs.size() <= rows.size() || std::ranges::any_of(rows, confirms_it)) {
    refuse_ambiguous(table.at(*suspect), fmt::format("{} has more words than two ids; {}",
                                                     excerpt(suspect->text), advice));
  }
  builder.note(fmt::format("the first two words of {} are taken as its ends; {}",
                           excerpt(suspect->text), advice));
}

/// A table with one row a node (`id x y`) or with row numbers (`0 a b`) never repeats its first id.
void rule_out_row_per_node(const Table& table, std::span<const Row> rows,
                           const ColumnProfile& first, const ColumnProfile& second,
                           GraphBuilder& builder) {
  const ColumnProfile third(rows, 2);
  if (rows.size() < 4 || !first.distinct || third.values.size() == 1) return;
  if (third.values.contains("") || second.numeric != third.numeric) return;
  const auto is_stranger = [&](std::string_view id) { return !first.values.contains(id); };
  const bool has_unknown_ends =
      table.is_short() && std::ranges::count_if(second.values, is_stranger) > 2;
  const std::string positions = fmt::format("positions (id x y), which need {}", range_setting);
  const bool later_ends = 4 * count_shared(third.values, second) >= 3 * third.values.size() &&
                          third.distinct && rows.size() > 5;
  if (counts_rows(rows) && (!second.distinct || later_ends) && !third.fraction) {
    refuse_ambiguous(table.at(rows.front()),
                     "the first column may be row numbers, which need a header such as "
                     "\",source,target\"" +
                         (second.numeric ? ", or the rows " + positions : ""));
  }
  if (!second.numeric) return;
  if (has_unknown_ends) refuse_ambiguous(table.at(rows.front()), "the rows may be " + positions);
  builder.note("the rows are taken as weighted edges, not as " + positions);
}

/// A third name in only some rows is a neighbour, unless it recurs as the label of edges would.
void rule_out_ragged_words(const Table& table, std::span<const Row> rows,
                           const ColumnProfile& first) {
  if (!table.delimited() || first.numbers > 0) return;
  const ColumnProfile second(rows, 1);
  std::set<std::string_view> further;
  std::size_t words = 0;
  const Row* longer = nullptr;
  for (const Row& row : rows) {
    if (row.size() < 3 || !has_third_word(row)) continue;
    further.insert(row[2]);
    ++words;
    longer = &row;
  }
  const auto is_narrower = [&](const Row& row) { return row.width < longer->size(); };
  if (longer == nullptr || std::ranges::none_of(rows, is_narrower)) return;
  const bool has_nodes = count_shared(further, first) + count_shared(further, second) > 0;
  if (has_nodes || (first.distinct && further.size() == words)) refuse_ragged(table.at(*longer));
}

/// Under "source,target", a row may still list several targets.
void check_rows_beyond_header(const Table& table, std::span<const Row> rows,
                              const EdgeListLayout& layout, GraphBuilder& builder) {
  if (layout.header == nullptr || layout.header->size() > 2) return;
  const ColumnProfile first(rows, 0);
  rule_out_lists_in_cells(table, rows, first);
  rule_out_spaced_names(table, rows, builder);
  rule_out_adjacency_list(table, rows);
  rule_out_ragged_words(table, rows, first);
}

}  // namespace

void rule_out_adjacency_list(const Table& table, std::span<const Row> rows) {
  if (rows.empty()) return;
  const auto [shortest, longest] = std::ranges::minmax_element(rows, {}, &Row::size);
  if (longest->size() < 3 || longest->size() == shortest->size()) return;
  const ColumnProfile first(rows, 0);
  const ColumnProfile second(rows, 1);
  const std::set<std::string_view> listed(longest->fields.begin(), longest->fields.end());
  if (!first.distinct || listed.size() < longest->size()) return;
  // One more field may be a weight that only some edges have, unless it is a node.
  const bool ragged = longest->size() > shortest->size() + 1;
  const auto may_be_node = [&](std::string_view field) {
    if (first.values.contains(field) || second.values.contains(field)) return true;
    return ragged && (first.numeric ? is_count(field) : !to_number(field));
  };
  if (!std::ranges::all_of(listed, may_be_node)) return;
  refuse_ragged(table.at(*longest));
}

void RowLengths::add(const Row& row) {
  if (lengths.empty() || row.size() > *lengths.rbegin()) longest_line = row.line;
  lengths.insert(row.size());
  // While all rows have one length, a few fields are enough for the checks.
  const std::size_t enough = lengths.size() > 1 ? 1000 : 10;
  for (std::size_t column = 2; column < row.size() && further.size() < enough; ++column) {
    further.insert(std::string(row[column]));
  }
}

void check_all_edges(const Table& table, std::span<const Row> rows, const RowLengths& lengths,
                     bool ends_known, GraphBuilder& builder) {
  if (lengths.further.empty()) return;
  const EndProfile ends(builder);
  if (lengths.lengths.size() > 1) rule_out_ragged_rows(table, lengths, ends, builder);
  if (ends_known || rows.size() < 3) return;
  const ColumnProfile second(rows, 1);
  const ColumnProfile third(rows, 2);
  const bool alike = second.numbers == third.numbers && !third.fraction && third.values.size() > 1;
  if (ends.firsts_distinct && ends.apart && second.values.size() > 1 && alike) {
    refuse_row_names(table, rows);
  }
  const std::size_t shared = count_shared(third.values, second);
  const bool star = to_number(rows.front()[0]) && rows.front()[0] == rows.back()[0];
  if (ends.apart && alike && !star && shared > (second.numeric ? 4 : 1) &&
      2 * shared >= std::max(second.values.size(), third.values.size())) {
    refuse_ambiguous(table.at(rows.front()),
                     "the first column may be a time or a kind, since the next two share their "
                     "values and it shares none. If so, give it a header such as "
                     "\"time,source,target\"");
  }
  if (third.numbers > 0 && !third.fraction) {
    for (const std::uint64_t first : {0, 1}) rule_out_rows_of_neighbours(table, rows, first);
  }
}

void check_first_edges(const Table& table, std::span<const Row> rows, const EdgeListLayout& layout,
                       Evidence evidence, GraphBuilder& builder) {
  if (rows.empty() || layout.to != 1) return;
  if (layout.named) return check_rows_beyond_header(table, rows, layout, builder);
  const ColumnProfile first(rows, 0);
  rule_out_sif(table, rows, first);
  if (evidence.by_extension) return rule_out_spaced_names(table, rows, builder);
  const ColumnProfile second(rows, 1);
  const Row* fraction = first.fraction ? first.fraction : second.fraction;
  if (fraction && second.numeric && (first.numeric || rows.front().size() > 2)) {
    refuse_ambiguous(table.at(*fraction),
                     fmt::format("{} has a fraction where an id should be. Positions (id x y) need "
                                 "{}, and a matrix must be square",
                                 excerpt(fraction->text), range_setting));
  }
  rule_out_zeros_and_ones(table, rows);
  rule_out_colons(table, rows);
  rule_out_lone_row(table, rows);
  rule_out_spaced_names(table, rows, builder);
  rule_out_adjacency_list(table, rows);
  rule_out_row_per_node(table, rows, first, second, builder);
  rule_out_row_numbers(table, rows, second);
  rule_out_equal_lists(table, rows, first);
  rule_out_lists_in_cells(table, rows, first);
  rule_out_ragged_words(table, rows, first);
}

}  // namespace rewire::formats
