#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/core.h>

#include "column_names.hpp"
#include "formats/text/cells.hpp"
#include "formats/text/words.hpp"
#include "geometry.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

using analysis::Node;

struct PositionLayout {
  /// Without a column of ids, nodes are numbered from 0.
  std::optional<std::size_t> id;
  std::size_t x = 0;
  std::size_t y = 1;
  bool geographic = false;
  /// The width of the header, or of a typical row. A longer row has lost quotes or decimal marks.
  std::size_t width = 0;
  std::size_t skipped = 0;
};

std::optional<PositionLayout> named_position_columns(const Row& header) {
  for (const bool geographic : {true, false}) {
    const auto x = column_meaning(geographic ? Meaning::longitude : Meaning::x, header);
    const auto y = column_meaning(geographic ? Meaning::latitude : Meaning::y, header);
    if (!x || !y) continue;
    std::optional<std::size_t> id = column_meaning(Meaning::id, header);
    if (!id && *x != 0 && *y != 0) id = 0;
    return PositionLayout{id, *x, *y, geographic, header.width};
  }
  return std::nullopt;
}

PositionLayout find_position_layout(const Table& table, Header header) {
  const std::span<const Row> rows = table.sample();
  if (rows.empty()) return {};
  const Row& typical = rows[rows.size() / 2];
  PositionLayout layout =
      typical.size() > 2 ? PositionLayout{.id = 0, .x = 1, .y = 2} : PositionLayout{};
  layout.width = typical.width;
  if (header == Header::absent) return layout;
  for (; layout.skipped < std::min(most_title_rows, rows.size()); ++layout.skipped) {
    const Row& row = rows[layout.skipped];
    if (auto named = named_position_columns(row)) {
      named->skipped = layout.skipped + 1;
      return *named;
    }
    const bool numbers = to_number(row[layout.x]) || to_number(row[layout.y]);
    if (row.size() > 1 && (to_number(row[0]) || (numbers && row.width == layout.width))) break;
  }
  if (header == Header::present && layout.skipped == 0) layout.skipped = 1;
  if (!layout.id && layout.skipped > 0) {
    const Row& top = rows[layout.skipped - 1];
    if (top.size() == 2 && column_meaning(Meaning::id, top)) {
      refuse_at(table.at(top), "{} names an id and only one coordinate", excerpt(top.text));
    }
  }
  return layout;
}

/// Sorts the points into cubes as wide as the range, so that only neighbouring cubes are compared.
void link_within_range(const std::vector<Point>& points, double range, GraphBuilder& builder,
                       const std::string& source) {
  // Nodes exactly a range apart are linked, however their decimals round.
  const double reach = range * (1 + 1e-9);
  using Cube = std::array<std::int64_t, 3>;
  std::vector<std::pair<Cube, Node>> sorted;
  for (const Point& point : points) {
    Cube cube{};
    for (std::size_t axis = 0; axis < cube.size(); ++axis) {
      if (!(std::abs(point[axis] / reach) < 1e12)) {
        refuse_at({source}, "the coordinates are more than 10^12 times the range");
      }
      cube[axis] = std::llround(std::floor(point[axis] / reach));
    }
    sorted.emplace_back(cube, sorted.size());
  }
  std::ranges::sort(sorted);
  // The x and y offsets of the five columns of cubes that touch a cube and follow it in this order.
  constexpr std::array<std::array<int, 2>, 5> runs = {{{0, 0}, {0, 1}, {1, -1}, {1, 0}, {1, 1}}};
  for (const auto& run : runs) {
    auto start = sorted.begin();
    for (auto one = sorted.begin(); one != sorted.end(); ++one) {
      const Cube low = {one->first[0] + run[0], one->first[1] + run[1], one->first[2] - 1};
      const Cube high = {low[0], low[1], low[2] + 2};
      while (start != sorted.end() && (start <= one || start->first < low)) ++start;
      for (auto other = start; other != sorted.end() && other->first <= high; ++other) {
        const Point& a = points[one->second];
        if (distance_between(a, points[other->second], builder.geographic) <= reach) {
          builder.edge(one->second, other->second);
        }
      }
    }
  }
}

Position position_in(const Row& row, const PositionLayout& layout, DecimalReader& decimals,
                     const Table& table) {
  const auto x = decimals.read(row[layout.x], row);
  const auto y = decimals.read(row[layout.y], row);
  if (!x || !y) {
    refuse_at(table.at(row), "{} lacks a number in column {}", excerpt(row.text),
              1 + (x ? layout.y : layout.x));
  }
  if (row.size() > layout.width) {
    refuse_at(table.at(row), "{} has more than the {} of the other rows", excerpt(row.text),
              counted(layout.width, "column"));
  }
  if (layout.geographic && !is_on_earth({*x, *y})) {
    refuse_at(table.at(row), "latitude {}, longitude {} is not on earth", *y, *x);
  }
  return {*x, *y};
}

/// Whether a header names columns x and y, or latitude and longitude.
bool has_position_header(const Table& table) {
  const std::vector<Row>& rows = table.sample();
  for (std::size_t index = 0; index < most_title_rows && index + 1 < rows.size(); ++index) {
    const auto named = named_position_columns(rows[index]);
    if (named && !column_meaning(Meaning::source, rows[index])) {
      // An adjacency matrix may have nodes called x and y, but then has such rows too.
      const auto is_row_x = [&](const Row& row) { return row[0] == rows[index][named->x]; };
      return to_number(rows[index + 1][named->x]) && to_number(rows[index + 1][named->y]) &&
             std::none_of(rows.begin() + index + 1, rows.end(), is_row_x);
    }
  }
  return false;
}

}  // namespace

Resemblance resembles_positions(const GraphFile& file) {
  return {file.settings().range || has_position_header(file.table())};
}

Topology read_positions(const GraphFile& file, Evidence /*evidence*/) {
  const Table& table = file.table();
  const GraphFileSettings& settings = file.settings();
  if (!settings.range) {
    refuse_at({table.source()},
              "these are positions, so {} must say how far apart two linked nodes may be. For an "
              "edge list, set {}",
              range_setting, format_setting("edge-list"));
  }
  if (!(*settings.range > 0 && *settings.range < 1e100)) {
    refuse_at({table.source()}, "{} must be above 0 and finite", range_setting);
  }
  const PositionLayout layout = find_position_layout(table, settings.header);
  GraphBuilder builder(table.source(), "positions");
  builder.geographic = layout.geographic;
  DecimalReader decimals(table);
  std::vector<Point> points;
  Row row;
  Table::Cursor cursor = table.rows(layout.skipped);
  while (cursor.next(row)) {
    if (points.empty() && layout.skipped > 0 && holds_units(row, layout.x, layout.y)) {
      builder.note(fmt::format("line {}, {}, is taken as units", row.line, excerpt(row.text)));
      continue;
    }
    const Position position = position_in(row, layout, decimals, table);
    const std::string name =
        layout.id ? std::string(row[*layout.id]) : std::to_string(points.size());
    if (names_summary(name)) {
      refuse_at(table.at(row),
                "{} looks like a spreadsheet's summary; remove the row, or rename the node",
                excerpt(row.text));
    }
    if (builder.node(name, row.line) < points.size()) {
      refuse_at(table.at(row), "node {} has a position already", excerpt(name));
    }
    builder.place(points.size(), position);
    points.push_back(to_point(position, builder.geographic));
    if (row.size() > (layout.id ? 3 : 2)) builder.ignored = "other columns";
  }
  decimals.check();
  for (const std::string& note : cursor.notes()) builder.note(note);
  link_within_range(points, *settings.range, builder, table.source());
  builder.note(fmt::format("nodes at most {}{} apart are linked", *settings.range,
                           builder.geographic ? " km" : ""));
  return std::move(builder).finish();
}

}  // namespace rewire::formats
