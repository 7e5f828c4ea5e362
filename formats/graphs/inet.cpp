// Inet: "n m", then n rows of `id x y`, then m rows of `from to weight`.

#include "formats/text/lines.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

struct InetCounts {
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
};

std::optional<InetCounts> inet_counts(std::string_view line) {
  const auto nodes = to_count(take_word(line));
  const auto edges = to_count(take_word(line));
  if (!nodes || !edges || !line.empty()) return std::nullopt;
  return InetCounts{*nodes, *edges};
}

/// The position, if the line is `id x y` with this id.
std::optional<Position> inet_position(std::string_view line, std::uint64_t id) {
  if (to_count(take_word(line)) != id) return std::nullopt;
  const auto x = to_number(take_word(line));
  const auto y = to_number(take_word(line));
  if (!x || !y || !line.empty()) return std::nullopt;
  return Position{*x, *y};
}

/// Inet counts from 0, and some who imitate it from 1.
std::uint64_t first_inet_id(std::string_view line) { return take_word(line) == "1" ? 1 : 0; }

}  // namespace

bool looks_like_inet(const GraphFile& file) {
  Lines lines(file.text(), file.source());
  const auto counts = lines.next() ? inet_counts(lines.text()) : std::nullopt;
  if (!counts || !lines.next()) return false;
  const std::uint64_t first = first_inet_id(lines.text());
  std::uint64_t numbered = 0;
  // Weighted edges may be numbered so too, but their second column holds nodes.
  bool beyond_the_nodes = false;
  for (; const auto position = inet_position(lines.text(), first + numbered); lines.next()) {
    beyond_the_nodes = beyond_the_nodes || position->x > static_cast<double>(counts->nodes);
    ++numbered;
  }
  if (numbered < 2 || lines.text().empty()) return false;
  std::uint64_t rows = numbered + 1;
  while (lines.next()) ++rows;
  if (rows == counts->nodes + counts->edges && numbered == counts->nodes) return true;
  const bool about_right = numbered > counts->nodes / 2 && numbered / 2 < counts->nodes;
  return beyond_the_nodes && about_right && numbered > 3 &&
         (rows != counts->edges || numbered == counts->nodes);
}

Topology read_inet(const GraphFile& file, Evidence /*evidence*/) {
  Lines lines(file.text(), file.source());
  const auto counts = lines.next() ? inet_counts(lines.text()) : std::nullopt;
  if (!counts) lines.refuse("an Inet file starts with its numbers of nodes and edges");
  const Origin top = lines.origin();
  check_node_count(counts->nodes, top);
  GraphBuilder builder(file.source(), "Inet");
  std::uint64_t first = 0;
  for (std::uint64_t node = 0; node < counts->nodes; ++node) {
    lines.next();
    if (node == 0) first = first_inet_id(lines.text());
    const auto position = inet_position(lines.text(), first + node);
    if (!position) {
      lines.refuse("line {} of this Inet file promises {}, so this should be \"{} x y\"", top.line,
                   counted(counts->nodes, "node"), first + node);
    }
    builder.place(builder.node(std::to_string(first + node)), *position);
  }
  std::uint64_t edges = 0;
  for (; lines.next(); ++edges) {
    std::string_view line = lines.text();
    const std::uint64_t from = to_count(take_word(line)).value_or(UINT64_MAX) - first;
    const std::uint64_t to = to_count(take_word(line)).value_or(UINT64_MAX) - first;
    if (from >= counts->nodes || to >= counts->nodes) {
      lines.refuse("an edge of this Inet file joins two of its {}, unlike {}",
                   counted(counts->nodes, "node"), excerpt(lines.text()));
    }
    builder.edge(from, to);
    if (!line.empty()) builder.ignored = "weights";
  }
  if (edges != counts->edges) {
    refuse_at(top, "this Inet file promises {}, but has {}", counted(counts->edges, "edge"), edges);
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
