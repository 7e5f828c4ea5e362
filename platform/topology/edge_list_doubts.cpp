#include "rewire/platform/topology/edge_list_doubts.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "rewire/platform/text/words.hpp"
#include "rewire/platform/topology/readers.hpp"

namespace rewire::platform {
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

[[noreturn]] void refuse_doubtful(const Origin& origin, const std::string& doubt) {
  throw InputError(origin, fmt::format("{}. If the first two columns are the ends of edges, set {}",
                                       doubt, format_setting("edge-list")));
}

/// Many rows on no more than the nodes 0 and 1 are a matrix, broken or triangular.
void doubt_zeros_and_ones(const Table& table, std::span<const Row> rows) {
  const auto starts_binary = [](const Row& row) {
    return to_count(row[0]).value_or(2) <= 1 && to_count(row[1]).value_or(0) <= 1;
  };
  if (rows.size() < 3 || rows[rows.size() / 2].size() < 3) return;
  if (!std::all_of(rows.begin(), rows.end(), starts_binary)) return;
  refuse_doubtful(table.at(rows.front()), "this looks like an adjacency matrix, but is not square");
}

void doubt_row_lengths(const Table& table, std::span<const Row> rows, const ColumnProfile& first) {
  const auto [shortest, longest] = std::minmax_element(
      rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.width < b.width; });
  if (!first.distinct || longest->width == shortest->width || shortest->size() < 2) return;
  const auto is_node = [&](std::string_view field) { return first.values.contains(field); };
  const bool lists_nodes = longest->width > shortest->width + 1 &&
                           std::all_of(longest->fields.begin(), longest->fields.end(), is_node);
  if (!lists_nodes) return;
  refuse_doubtful(table.at(*longest),
                  "the rows differ in length like those of an adjacency list, "
                  "which is not read: write one edge a row");
}

/// "New York Boston" has lost its quotes if the rows around it have two words.
void doubt_spaced_names(const Table& table, std::span<const Row> rows) {
  if (table.delimited()) return;
  const auto is_pair = [](const Row& row) { return row.size() == 2; };
  if (std::none_of(rows.begin(), rows.end(), is_pair)) return;
  for (const Row& row : rows) {
    if (row.size() < 3 || to_number(row[0]) || row[2].starts_with('{')) continue;
    if (to_number(row[2]) && !to_number(row[1])) continue;
    refuse_doubtful(table.at(row), fmt::format("{} has more words than other rows; a name with "
                                               "spaces needs double quotes",
                                               excerpt(row.text)));
  }
}

/// A table with one row a node (`id x y`) or with row numbers (`0 a b`) never repeats its first id.
void doubt_one_row_each(const Table& table, std::span<const Row> rows, const ColumnProfile& first,
                        const ColumnProfile& second, GraphBuilder& builder) {
  const ColumnProfile third(rows, 2);
  if (rows.size() < 4 || !first.distinct || third.values.size() == 1) return;
  if (third.values.contains("") || second.numeric != third.numeric) return;
  const auto is_stranger = [&](std::string_view id) { return !first.values.contains(id); };
  const bool whole_file = table.sample().size() < 1000;
  const bool strangers =
      whole_file && std::count_if(second.values.begin(), second.values.end(), is_stranger) > 2;
  const bool numbered =
      to_count(rows.front()[0]) <= 1 &&
      to_count(rows.back()[0]) == to_count(rows.front()[0]).value_or(0) + rows.size() - 1;
  const std::string positions = fmt::format("positions (id x y), which need {}", range_setting);
  if (numbered && !second.distinct && !third.fraction) {
    refuse_doubtful(table.at(rows.front()),
                    "the first column may be row numbers, which need a header such as "
                    "\",source,target\"" +
                        (second.numeric ? ", or the rows " + positions : ""));
  }
  if (!second.numeric) return;
  if (strangers) refuse_doubtful(table.at(rows.front()), "the rows may be " + positions);
  builder.note("the rows are taken as weighted edges, not as " + positions);
}

}  // namespace

void doubt_edge_list(const Table& table, std::span<const Row> rows, const EdgeListLayout& layout,
                     GraphBuilder& builder) {
  if (rows.empty() || layout.named || layout.to != 1) return;
  const ColumnProfile first(rows, 0);
  const ColumnProfile second(rows, 1);
  const Row* fraction = first.fraction ? first.fraction : second.fraction;
  if (fraction && second.numeric && (first.numeric || rows.front().size() > 2)) {
    refuse_doubtful(table.at(*fraction),
                    fmt::format("{} has a fraction where an id should be. Positions (id x y) need "
                                "{}, and a matrix must be square",
                                excerpt(fraction->text), range_setting));
  }
  doubt_zeros_and_ones(table, rows);
  doubt_row_lengths(table, rows, first);
  doubt_spaced_names(table, rows);
  doubt_one_row_each(table, rows, first, second, builder);
}

}  // namespace rewire::platform
