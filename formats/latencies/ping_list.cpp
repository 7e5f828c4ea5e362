#include "ping_list.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

#include <fmt/format.h>

#include "formats/graphs/graph_builder.hpp"
#include "formats/text/cells.hpp"
#include "formats/text/words.hpp"

namespace rewire::formats {
namespace {

/// How surely a column of this name holds the typical latency; below 0 if it holds something else.
int latency_rank(std::string_view name) {
  const std::string lower = lower_case(name);
  const auto has = [&](std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return lower.find(part) != lower.npos; });
  };
  if (has({"dev", "std", "jitter", "loss", "lost", "stamp", "date", "count", "hops", "dist",
           "bandwidth", "bps", "ttl", "size", "seq"})) {
    return -1;
  }
  if (has({"min", "max", "p9"})) return 1;
  const bool is_latency =
      has({"latenc", "rtt", "ping", "delay", "ms)", "ms]"}) || lower.ends_with("ms");
  if (is_one_of(lower, {"avg", "average", "mean", "median", "p50"})) return 4;
  // A mean may be that of something else, as in "avg_speed".
  if (has({"avg", "average", "mean", "median", "p50"})) return is_latency ? 4 : 2;
  if (is_latency) return 3;
  return lower == "time" ? 2 : 0;
}

std::size_t latency_column(const Table& table, const Row& header, EndColumns ends) {
  std::vector<std::size_t> best;
  int best_rank = 0;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const int rank = latency_rank(header[column]);
    if (column == ends.from || column == ends.to || header[column].empty() || rank < best_rank)
      continue;
    if (rank > best_rank) best.clear();
    best_rank = rank;
    best.push_back(column);
  }
  if (best.size() == 1) return best.front();
  throw InputError(table.at(header),
                   best.empty() ? "this list of pings has no column of latencies"
                                : fmt::format("the latency may be in the column {} or {}; call the "
                                              "right one \"mean\", and no other",
                                              excerpt(header[best[0]]), excerpt(header[best[1]])));
}

bool is_site_name(std::string_view field) {
  return !to_number(field) && !marks_missing(field) && !is_tick(field) && !is_error_value(field);
}

/// Whether a column's name also starts a row, as it does in a matrix.
bool heads_matrix(const Row& header, std::span<const Row> below) {
  return std::ranges::any_of(below, [&](const Row& row) {
    return row[0] != header[0] && std::ranges::count(header.fields, row[0]) > 0;
  });
}

/// Whether three rows are the three pairs of three numbered sites.
bool lists_three_pairs(std::span<const Row> rows) {
  std::set<std::string_view> sites;
  std::set<std::set<std::string_view>> pairs;
  for (const Row& row : rows) {
    sites.insert({row[0], row[1]});
    if (row[0] != row[1]) pairs.insert({row[0], row[1]});
  }
  const bool zero_diagonal = to_number(rows[1][1]) == 0.0 && to_number(rows[2][2]) == 0.0;
  return sites.size() == 3 && pairs.size() == 3 && !zero_diagonal;
}

std::optional<PingLayout> layout_by_content(const Table& table, const MatrixLayout& as_matrix) {
  std::span<const Row> rows = table.sample();
  PingLayout layout;
  if (rows.size() > 1 && rows[0].size() == 3 && is_site_name(rows[0][2]) &&
      !is_site_name(rows[1][2]) && !heads_matrix(rows[0], rows.subspan(1))) {
    layout.header = &rows[layout.skipped++];
    rows = rows.subspan(1);
  }
  const auto all_have = [&](auto is_site) {
    return std::ranges::all_of(rows, [&](const Row& row) {
      return row.size() <= 3 && is_site(row[0]) && is_site(row[1]);
    });
  };
  if (rows[0].size() == 3 && all_have(is_site_name)) return layout;
  if (rows[0].size() != 3 || !all_have(is_count)) {
    return std::nullopt;
  }
  if (!as_matrix.square()) return rows.size() > 4 ? std::optional(layout) : std::nullopt;
  if (rows.size() != 3 || !lists_three_pairs(rows)) return std::nullopt;
  refuse_at(table.at(rows[0]),
            "this may be a matrix or a list of pings; a list needs the header "
            "source,destination,latency, and a matrix names");
}

struct Repeats {
  /// How many pairs had several pings.
  std::size_t pairs = 0;
  /// How many pings were 0 beside longer ones of their pair. Some tools write a failure so.
  std::size_t zeros = 0;
};

/// Replaces the pings of each pair by their median.
Repeats take_medians(std::vector<PingList::Pair>& pairs) {
  std::ranges::sort(pairs, [](const auto& a, const auto& b) {
    return std::tie(a.from, a.to, a.latency) < std::tie(b.from, b.to, b.latency);
  });
  std::size_t kept = 0;
  Repeats repeats;
  for (std::size_t start = 0, end = 0; start < pairs.size(); start = end) {
    const PingList::Pair first = pairs[start];
    while (end < pairs.size() && pairs[end].from == first.from && pairs[end].to == first.to) ++end;
    repeats.pairs += end - start > 1 ? 1 : 0;
    for (; pairs[start].latency == 0 && pairs[end - 1].latency > 0; ++start) ++repeats.zeros;
    const double median =
        (pairs[(start + end - 1) / 2].latency + pairs[(start + end) / 2].latency) / 2;
    pairs[kept++] = {first.from, first.to, median};
  }
  pairs.resize(kept);
  return repeats;
}

}  // namespace

std::optional<PingLayout> find_ping_layout(const Table& table, const MatrixLayout& as_matrix) {
  const std::span<const Row> rows = table.sample();
  if (rows.empty()) return std::nullopt;
  if (rows.size() == 1 && source_and_target(rows[0])) {
    refuse_at(table.at(rows[0]), "there are no pings below this header");
  }
  for (std::size_t index = 0; index < most_title_rows && index + 1 < rows.size(); ++index) {
    const Row& header = rows[index];
    const std::span<const Row> below = rows.subspan(index + 1);
    std::optional<EndColumns> ends = source_and_target(header);
    // Sites may well be called host1 and host2, so the rows must bear such a header out.
    if (!ends && index == 0) ends = twin_columns(header);
    if (!ends || heads_matrix(header, below)) continue;
    const bool named_sites =
        is_site_name(below.back()[ends->from]) && is_site_name(below.back()[ends->to]);
    const bool ranked = std::ranges::any_of(
        header.fields, [](std::string_view name) { return latency_rank(name) > 1; });
    if (!source_and_target(header) && !named_sites && (as_matrix.square() || !ranked)) continue;
    if (!source_and_target(header) && std::ranges::any_of(header.fields, is_number)) {
      continue;
    }
    return PingLayout{index + 1, &header, *ends, latency_column(table, header, *ends)};
  }
  return layout_by_content(table, as_matrix);
}

PingList read_ping_list(const Table& table, const PingLayout& layout, std::size_t most_sites,
                        const LatencyCell& latency_in) {
  PingList list;
  IdTable sites;
  const std::size_t width = layout.header != nullptr ? layout.header->width : 3;
  Table::Cursor cursor = table.rows(layout.skipped);
  for (Row row; cursor.next(row);) {
    if (layout.header != nullptr && row.fields == layout.header->fields) continue;
    const std::string_view from = row[layout.ends.from];
    const std::string_view to = row[layout.ends.to];
    if (from.empty() && to.empty() && holds_units(row, layout.ends.from, layout.ends.to)) continue;
    if (names_summary(row[0]) && (from.empty() || to.empty())) continue;
    if (from.empty() || to.empty() || row.width <= layout.latency || row.size() > width) {
      refuse_at(table.at(row), "a ping has two sites and a latency in {}, unlike {}",
                counted(width, "column"), excerpt(row.text));
    }
    const std::size_t first = number_within_limits(sites, from, table.source(), row.line);
    const std::size_t second = number_within_limits(sites, to, table.source(), row.line);
    if (sites.size() > most_sites) {
      refuse_at(table.at(row), "there are more sites than the limit of {}", most_sites);
    }
    if (const auto latency = latency_in(row[layout.latency], row)) {
      list.pairs.push_back({first, second, *latency});
    }
  }
  if (sites.size() == 0) refuse_at({table.source()}, "the file holds no pings");
  list.sites = std::move(sites).release();
  const std::vector<analysis::Node> rank = sort_ids(list.sites);
  for (PingList::Pair& pair : list.pairs) pair = {rank[pair.from], rank[pair.to], pair.latency};
  const Repeats repeats = take_medians(list.pairs);
  list.notes = cursor.notes();
  std::string note = fmt::format("a list of pings among {}", counted(list.sites.size(), "site"));
  if (layout.header != nullptr)
    note += ", in the column " + excerpt((*layout.header)[layout.latency]);
  if (repeats.pairs > 0)
    note += fmt::format("; the median serves for {} with several", counted(repeats.pairs, "pair"));
  if (repeats.zeros > 0) note += fmt::format(", without {} of 0", counted(repeats.zeros, "ping"));
  list.notes.push_back(note);
  return list;
}

}  // namespace rewire::formats
