// METIS: "n m [fmt [ncon]]", then a row for each node with its neighbours, counted from 1.

#include <set>

#include <fmt/core.h>

#include "formats/text/lines.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"
#include "neighbour_lists.hpp"

namespace rewire::formats {
namespace {

struct MetisHeader {
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  /// How many numbers start each row: the node's size and weights.
  std::uint64_t node_values = 0;
  bool edge_weights = false;
  /// In the DIMACS collection the code 100 means no sizes, but loops and parallel edges.
  bool may_be_multigraph = false;
};

std::optional<MetisHeader> metis_header(std::string_view line) {
  const auto nodes = to_count(take_word(line));
  const auto edges = to_count(take_word(line));
  const std::string_view code = take_word(line);
  const std::string_view weights = take_word(line);
  if (!nodes || *nodes == 0 || !edges || !line.empty() || code.size() > 3 ||
      code.find_first_not_of("01") != code.npos) {
    return std::nullopt;
  }
  const std::uint64_t digits = to_count(code).value_or(0);
  const auto per_node = weights.empty() ? 1 : to_count(weights);
  if (!per_node || *per_node > most_columns) return std::nullopt;
  const std::uint64_t node_weights = digits / 10 % 10 * std::max<std::uint64_t>(*per_node, 1);
  return MetisHeader{*nodes, *edges, digits / 100 + node_weights, digits % 10 == 1, digits == 100};
}

/// The rows under a header, as far as they make sense, and the first thing that is wrong.
class MetisRows {
 public:
  MetisRows(Lines lines, const MetisHeader& header) : header_(header), top_(lines.origin()) {
    while (!hopeless_ && lines.next_or_blank()) {
      if (lists.rows() >= header.nodes) {
        if (lines.text().empty()) continue;
        miscount(lines.origin(), lists.rows(),
                 fmt::format("promises {}, but has more rows", counted(header.nodes, "node")));
      }
      take_row(lines);
    }
    agreement = lists.agreement();
    if (!fault) check_whole();
  }

  NeighbourLists lists;
  NeighbourLists::Agreement agreement;
  /// The widths of the rows that are not blank.
  std::set<std::size_t> widths;
  std::optional<InputError> fault;

 private:
  void fail(const Origin& origin, const std::string& cause) {
    if (!fault) fault.emplace(origin, "this METIS file " + cause);
    hopeless_ = true;
  }

  /// If the number of nodes is only a little off, the other rows still tell what the file is.
  void miscount(const Origin& origin, std::uint64_t number, const std::string& cause) {
    fail(origin, cause);
    hopeless_ = number == 0 || number / 2 > header_.nodes;
  }

  void take_row(const Lines& lines) {
    if (lists.rows() == most_nodes) {
      return fail(lines.origin(), fmt::format("has more rows than the limit of {}", most_nodes));
    }
    std::string_view line = lines.text();
    std::size_t width = 0;
    for (std::string_view word; !(word = take_word(line)).empty(); ++width) {
      const bool is_weight = width < header_.node_values ||
                             (header_.edge_weights && (width - header_.node_values) % 2 == 1);
      const std::uint64_t neighbour = is_weight ? 0 : to_count(word).value_or(0);
      if (is_weight && !to_number(word)) {
        return fail(lines.origin(), fmt::format("has {} for a weight", excerpt(word)));
      }
      if (is_weight) continue;
      if (neighbour < 1 || neighbour > header_.nodes) {
        miscount(lines.origin(), neighbour,
                 fmt::format("has nodes from 1 to {}, but lists {}", header_.nodes, excerpt(word)));
        if (hopeless_) return;
      }
      check_edge_count(lists.entries() / 2, top_.source);
      lists.add(std::min<std::uint64_t>(neighbour - 1, most_nodes));
    }
    if (width < header_.node_values ||
        (header_.edge_weights && (width - header_.node_values) % 2 == 1)) {
      return fail(lines.origin(), "lacks a weight that its first line promises");
    }
    if (width > 0) widths.insert(width);
    lists.end_row();
    row_lines_.push_back(lines.number());
  }

  void check_whole() {
    const std::size_t edges = agreement.mutual / 2 + agreement.loops;
    const bool counts_entries = header_.may_be_multigraph && lists.entries() == header_.edges;
    if (lists.rows() < header_.nodes) {
      fail(top_, fmt::format("promises {}, but has {}; a node without edges needs an empty one",
                             counted(header_.nodes, "node"), counted(lists.rows(), "row")));
    } else if (agreement.one_sided > 0) {
      const auto [from, to] = agreement.first_one_sided;
      fail({top_.source, row_lines_[from]},
           fmt::format("lists {0} in the row of node {1}, but not {1} in that of {0}", to + 1,
                       from + 1));
    } else if (edges != header_.edges && !counts_entries) {
      fail(top_, fmt::format("promises {}, but lists {}", counted(header_.edges, "edge"), edges));
    }
  }

  MetisHeader header_;
  bool hopeless_ = false;
  Origin top_;
  std::vector<std::uint32_t> row_lines_;
};

MetisRows metis_rows(const Lines& lines, MetisHeader header) {
  MetisRows rows(lines, header);
  if (!rows.fault || !header.may_be_multigraph) return rows;
  header.node_values = 0;
  MetisRows without_sizes(lines, header);
  return without_sizes.fault ? std::move(rows) : std::move(without_sizes);
}

}  // namespace

/// Also true of a broken file that no edge list resembles, so that the reader says what is wrong.
bool looks_like_metis(const GraphFile& file) {
  Lines lines(file.text(), file.source());
  const auto header = lines.next() ? metis_header(lines.text()) : std::nullopt;
  if (!header) return false;
  const MetisRows rows = metis_rows(lines, *header);
  const bool named = file.extension() == ".graph";
  const bool like_edges = rows.widths.size() == 1 && *rows.widths.begin() <= 3;
  if (like_edges && file.settings().header != Header::detect) return false;
  if (!rows.fault) return named || header->edges > rows.agreement.loops;
  if (like_edges && rows.agreement.loops > 0) return false;
  if (named && (rows.widths.size() > 2 || rows.widths.contains(1))) return true;
  const auto [mutual, one_sided, first, loops] = rows.agreement;
  if (!like_edges && rows.widths.size() > 1 && mutual > 2 && one_sided + loops == 0) return true;
  return mutual >= 8 && mutual > 3 * one_sided;
}

Topology read_metis(const GraphFile& file, Evidence evidence) {
  Lines lines(file.text(), file.source());
  const auto header = lines.next() ? metis_header(lines.text()) : std::nullopt;
  if (!header) {
    lines.refuse(
        "a METIS file starts with \"nodes edges\" and perhaps a code such as 011, not with {}",
        excerpt(lines.text()));
  }
  check_node_count(header->nodes, lines.origin());
  const MetisRows rows = metis_rows(lines, *header);
  if (rows.fault) throw InputError(*rows.fault);
  GraphBuilder builder(file.source(), "METIS");
  builder.numbered_nodes(1, header->nodes, lines.number());
  for (analysis::Node node = 0; node < header->nodes; ++node) {
    for (const analysis::Node other : rows.lists[node]) {
      if (node <= other) builder.edge(node, other);
    }
  }
  if (header->edge_weights || header->node_values > 0) builder.ignored = "weights";
  if (rows.widths == std::set<std::size_t>{2} && !evidence.set_by_user && builder.ignored.empty()) {
    builder.note("each row lists the neighbours of a node; if the rows are edges, set " +
                 format_setting("edge-list"));
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
