#include <algorithm>
#include <span>

#include <fmt/core.h>

#include "edge_list_checks.hpp"
#include "edge_list_layout.hpp"
#include "formats/text/cells.hpp"
#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

using analysis::Node;

/// What SNAP and KONECT say in the comments at the top of their files.
struct CommentClaims {
  explicit CommentClaims(const std::vector<std::string_view>& comments) {
    bool after_konect_kind = false;
    for (const std::string_view comment : comments) {
      const std::string lower = lower_case(comment.substr(0, 200));
      std::string_view rest = lower;
      const std::string_view first = take_word(rest);
      const std::string_view second = take_word(rest);
      const std::string_view third = take_word(rest);
      if (after_konect_kind && to_count(first) && to_count(second)) {
        edges = to_count(first);
        nodes = to_count(second);
        right_nodes = to_count(third);
        numbered_from_one = true;
      } else if (first == "nodes:" && third == "edges:") {
        nodes = to_count(second);
        edges = to_count(take_word(rest));
      }
      after_konect_kind = is_one_of(first, {"sym", "asym", "bip"});
      bipartite = bipartite || first == "bip";
      directed = directed || first == "asym" || first == "directed";
    }
  }

  std::optional<std::uint64_t> nodes;
  std::optional<std::uint64_t> right_nodes;
  std::optional<std::uint64_t> edges;
  bool numbered_from_one = false;
  /// In a bipartite graph each column numbers its own nodes from 1.
  bool bipartite = false;
  bool directed = false;
};

class EdgeListReader {
 public:
  EdgeListReader(const Table& table, Header header, Evidence evidence)
      : table_(table),
        evidence_(evidence),
        stated_(evidence.set_by_user || evidence.by_extension),
        claims_(table.comments()),
        // KONECT's files have no header, and their first edge must not be taken for counts.
        layout_(find_edge_list_layout(
            table,
            claims_.edges && header == Header::detect && !starts_with_word() ? Header::absent
                                                                             : header,
            evidence)),
        builder_(table.source(), "edge list") {}

  Topology read() && {
    for (const std::string& note : layout_.notes) builder_.note(note);
    const auto first_rows =
        std::span(table_.sample()).subspan(layout_.skipped - (layout_.counts_or_edge ? 1 : 0));
    if (!evidence_.set_by_user && !claims_.edges) {
      check_first_edges(table_, first_rows, layout_, evidence_, builder_);
    }
    whole_ids_ = std::ranges::all_of(first_rows, [&](const Row& row) {
      return to_count(row[layout_.from]) && to_count(row[layout_.to]);
    });
    read_rows();
    rule_out_thousands();
    if (layout_.counts_or_edge != nullptr) settle_counts_or_edge(*layout_.counts_or_edge);
    if (columns_are_guessed())
      check_all_edges(table_, first_rows, lengths_, stated_ || layout_.named, builder_);
    for (const Row* row : layout_.counts) apply_counts(*row);
    apply_claims();
    if (!stated_) check_words_among_numbers();
    return std::move(builder_).finish();
  }

 private:
  bool starts_with_word() const {
    return !table_.sample().empty() && !to_number(table_.sample().front()[0]);
  }

  /// Whether neither the user nor the file says what each column is.
  bool columns_are_guessed() const {
    const bool all_named = layout_.named && layout_.header != nullptr && layout_.header->size() > 2;
    return !evidence_.set_by_user && !claims_.edges && !all_named && layout_.to == 1;
  }

  void read_rows() {
    builder_.directed = claims_.directed;
    Table::Cursor cursor = table_.rows(layout_.skipped);
    Row row;
    for (Row next; cursor.next(next); std::swap(row, next)) {
      if (row.line > 0) take_row(row, false);
    }
    if (row.line > 0) take_row(row, true);
    for (const std::string& note : cursor.notes()) builder_.note(note);
  }

  void take_row(const Row& row, bool last) {
    // Files that were joined repeat their header.
    if (layout_.named && layout_.header != nullptr && row.fields == layout_.header->fields) return;
    if (last && sums_up(row)) {
      return builder_.note(
          fmt::format("line {}, {}, is taken as a sum, not an edge", row.line, excerpt(row.text)));
    }
    add_edge(row);
  }

  /// Whether the row is a spreadsheet's "Total", with nothing or a sum in place of the other end.
  bool sums_up(const Row& row) const {
    if (rows_ < 2 || !names_summary(row[0]) || builder_.ids().find(row[0])) return false;
    const std::string_view other = row[layout_.to == 0 ? layout_.from : layout_.to];
    return other.empty() || (!stated_ && to_number(other) && !builder_.ids().find(other));
  }

  void add_edge(const Row& row) {
    if (row[layout_.from].empty() || row[layout_.to].empty()) {
      refuse_at(table_.at(row),
                "an edge needs two ids, but this row is {}. Keep to one separator, and write a "
                "node without edges as a loop",
                excerpt(row.text));
    }
    const Node from = end_of_edge(row[layout_.from], "L", row);
    builder_.edge(from, end_of_edge(row[layout_.to], "R", row));
    if (++rows_ == 1) note_direction(row);
    lengths_.add(row);
    const std::size_t extra = std::max(layout_.from, layout_.to) + 1;
    if (builder_.ignored.empty() && row.size() > extra && row[extra] != "{}") {
      builder_.ignored = "weights and other columns";
    }
  }

  /// Gephi writes "Directed" in a column of each edge.
  void note_direction(const Row& row) {
    for (std::size_t column = 2; column < row.size(); ++column) {
      if (lower_case(row[column]) == "directed") builder_.directed = true;
    }
  }

  Node end_of_edge(std::string_view id, std::string_view side, const Row& row) {
    std::string plain;
    if (std::ranges::all_of(id, is_digit)) {
      bare_digits_ = true;
    } else {
      id = plain = checked_id(id, row);
    }
    if (claims_.bipartite) id = plain = std::string(side).append(id);
    return builder_.node(id, row.line);
  }

  std::string checked_id(std::string_view id, const Row& row) {
    if (!stated_ && is_error_value(id)) {
      refuse_at(table_.at(row), "{} is a spreadsheet's error value. If it is a node, set {}",
                excerpt(id), format_setting("edge-list"));
    }
    const bool quoted = row.text.find_first_of("\"'(") != std::string_view::npos;
    const char* foreign = table_.delimited() ? "\t" : ",;";
    if (!stated_ && !quoted && id.find_first_of(foreign) != id.npos && !to_count(id)) {
      refuse_at(
          table_.at(row),
          "the id {} holds a separator; keep to one separator, or put the id in double quotes",
          excerpt(id));
    }
    // MATLAB, NumPy and R write whole numbers as 3.0, 3.000e+00 or 1e+05.
    const auto whole =
        whole_ids_ && id.find_first_of(".,+") != id.npos ? to_count(id) : std::nullopt;
    if (whole && *whole != UINT64_MAX) {
      const bool grouped = id.ends_with(",000") || id.ends_with(".000");
      if (grouped && thousand_.line == 0) thousand_ = {std::string(id), row.line};
      return std::to_string(*whole);
    }
    if (!id.starts_with('-') || !to_number(id)) {
      if (++words_ == 1) first_word_ = {std::string(id), row.line};
    }
    return std::string(id);
  }

  /// A spreadsheet's "1,000" would be merged with node 1.
  void rule_out_thousands() const {
    if (thousand_.line == 0 || !bare_digits_) return;
    refuse_at({table_.source(), thousand_.line},
              "the mark in the id {} may set off decimals or thousands; write ids as plain digits",
              excerpt(thousand_.text));
  }

  /// A footer, an NA or a typing error in a list of numbers would become a node.
  void check_words_among_numbers() {
    if (words_ == 0 || claims_.bipartite) return;
    const auto& ids = builder_.ids().ids();
    const std::size_t numbers = std::ranges::count_if(
        ids, [](const std::string& id) { return std::ranges::all_of(id, is_digit); });
    if (numbers < 3 || ids.size() - numbers > 2 + numbers / 1000) return;
    const std::string cause =
        fmt::format("{} stands among ids that are whole numbers", excerpt(first_word_.text));
    // The word may be a spoilt number, such as "about 7" or a 7 of full width.
    const std::string_view word = first_word_.text;
    const bool spoilt = to_count(word.substr(word.rfind(' ') + 1)).has_value();
    if (rows_ < 10 * words_ && !marks_missing(word) && !spoilt) {
      return builder_.note(
          fmt::format("line {}: {}, and is taken as a node", first_word_.line, cause));
    }
    refuse_at({table_.source(), first_word_.line}, "{}. If it is a node, set {}", cause,
              format_setting("edge-list"));
  }

  /// If all ids lie among `count` consecutive numbers from 0 or from 1, returns the first of those.
  std::optional<std::uint64_t> numbering_of(std::uint64_t count) const {
    const std::uint64_t first = builder_.ids().find("0") ? 0 : 1;
    for (const std::string& id : builder_.ids().ids()) {
      const std::optional<std::uint64_t> number = to_count(id);
      if (!number || *number - first >= count || std::to_string(*number) != id) return std::nullopt;
    }
    return first;
  }

  bool counts_nodes(std::uint64_t count) const {
    return count == builder_.ids().size() || (count > builder_.ids().size() && numbering_of(count));
  }

  /// The number of nodes, if the row is "n", "n m", "m n" or "n n m" and agrees with the edges.
  std::optional<std::uint64_t> nodes_counted_by(const Row& row) const {
    const std::uint64_t first = to_count(row[0]).value_or(0);
    const std::uint64_t last = to_count(row.fields.back()).value_or(0);
    const std::uint64_t seen = builder_.ids().size();
    if (row.size() == 1 && first == rows_) return seen;
    if (row.size() == 2 && first == rows_ && last == seen) return seen;
    const bool shaped = row.size() == 1 || (last == rows_ && (row.size() == 2 || row[0] == row[1]));
    return shaped && counts_nodes(first) ? std::optional(first) : std::nullopt;
  }

  void add_isolated_nodes(std::uint64_t count, std::size_t line) {
    const std::size_t seen = builder_.ids().size();
    if (count <= seen) return;
    builder_.numbered_nodes(numbering_of(count).value_or(1), count, line);
    builder_.note(fmt::format("{} without edges added, to make up the stated {}",
                              counted(count - seen, "node"), count));
  }

  [[noreturn]] void refuse_counts(const Row& row) const {
    refuse_at(table_.at(row),
              "{} looks like a count of nodes and edges, but {} and {} follow. {}Mend it or, if it "
              "is an edge, set {}",
              excerpt(row.text), counted(builder_.ids().size(), "node"), counted(rows_, "edge"),
              row.size() > 1 ? "Nor does it fit as a METIS or Inet file's. " : "", header_setting);
  }

  /// Any large number fits the ids, so a date or a serial number would add nodes by the million.
  void check_lone_count(const Row& row, std::uint64_t nodes) const {
    check_node_count(nodes, table_.at(row));
    if (nodes <= 100 * builder_.ids().size()) return;
    refuse_at(table_.at(row),
              "{} may count the nodes, but only {} have edges. If it does, write the number of "
              "edges after it; if not, put a # before it",
              excerpt(row.text), builder_.ids().size());
  }

  void apply_counts(const Row& row) {
    const std::optional<std::uint64_t> nodes = nodes_counted_by(row);
    if (!nodes && row.size() == 1) refuse_counts(row);
    if (row.size() == 1) check_lone_count(row, nodes.value_or(0));
    builder_.note(fmt::format("line {}, {}, is taken as {}", row.line, excerpt(row.text),
                              nodes ? "a count" : "a heading"));
    add_isolated_nodes(nodes.value_or(0), row.line);
  }

  void settle_counts_or_edge(const Row& row) {
    if (!layout_.counts.empty() &&
        !(nodes_counted_by(row) && layout_.counts.back()->fields[0] == row[0])) {
      return add_edge(row);
    }
    const auto from = builder_.ids().find(std::to_string(to_count(row[0]).value_or(0)));
    const auto to = builder_.ids().find(std::to_string(to_count(row[1]).value_or(0)));
    const std::optional<std::uint64_t> nodes = nodes_counted_by(row);
    const std::uint64_t seen = builder_.ids().size();
    // An exported list starts with its lowest id, whereas no id exceeds a count of the nodes.
    if (layout_.plain_pairs && (to || !numbering_of(to_count(row[0]).value_or(0)))) {
      if (nodes) {
        builder_.note(
            fmt::format("line {}, {}, is taken as an edge, not as a count; to decide, set {}",
                        row.line, excerpt(row.text), header_setting));
      }
      return add_edge(row);
    }
    if (!nodes) {
      const bool half_right = row.size() == 2 && !to && to_count(row[0]) == seen && seen > 3;
      const bool shorter =
          row.size() == 2 && !from && !to && numbering_of(to_count(row[0]).value_or(0));
      const bool size_line =
          row.size() == 3 && row[0] == row[1] && table_.sample().back().size() == 2;
      const bool counts_edges = row.size() == 2 && !to && rows_ > 3 && to_count(row[1]) == rows_ &&
                                numbering_of(rows_ - 2);
      if (half_right || shorter || size_line || counts_edges || heads_wider_rows(row)) {
        refuse_counts(row);
      }
      return add_edge(row);
    }
    const bool ends_are_nodes = to && (from || *nodes > seen);
    if (row.size() == 2 && (ends_are_nodes || rows_ == 1) &&
        !(from && to && has_edge(*from, *to))) {
      refuse_at(table_.at(row), "{} may be an edge or a count of nodes and edges; set {}",
                excerpt(row.text), header_setting);
    }
    apply_counts(row);
  }

  /// Whether a pair of numbers stands above rows that all have more.
  bool heads_wider_rows(const Row& row) const {
    const auto below = std::span(table_.sample()).subspan(layout_.skipped);
    return !stated_ && row.size() == 2 && below.size() > 2 &&
           std::ranges::all_of(below, [](const Row& edge) { return is_number(edge[2]); });
  }

  bool has_edge(Node a, Node b) const {
    return std::ranges::count(builder_.edges(), analysis::Edge{a, b}) > 0 ||
           std::ranges::count(builder_.edges(), analysis::Edge{b, a}) > 0;
  }

  void apply_claims() {
    if (claims_.bipartite) {
      builder_.note("the graph is bipartite, so the ids of its columns get an L and an R in front");
    }
    if (!claims_.nodes || !claims_.edges) return;
    check_node_count(*claims_.nodes, {table_.source()});
    if (rows_ < *claims_.edges) {
      builder_.note(
          fmt::format("the comments speak of {}, but the file has {}; it may be cut short",
                      counted(*claims_.edges, "edge"), rows_));
    } else if (claims_.bipartite) {
      builder_.numbered_nodes(1, *claims_.nodes, 0, "L");
      builder_.numbered_nodes(1, claims_.right_nodes.value_or(0), 0, "R");
    } else if (claims_.numbered_from_one && counts_nodes(*claims_.nodes)) {
      add_isolated_nodes(*claims_.nodes, 0);
    } else if (*claims_.nodes > builder_.ids().size()) {
      builder_.note(fmt::format("the comments speak of {}, but only {} have edges and are kept",
                                counted(*claims_.nodes, "node"), builder_.ids().size()));
    }
  }

  const Table& table_;
  Evidence evidence_;
  /// The user or the file's name says that this is an edge list.
  bool stated_;
  CommentClaims claims_;
  EdgeListLayout layout_;
  GraphBuilder builder_;
  RowLengths lengths_;
  bool whole_ids_ = false;
  std::size_t rows_ = 0;
  /// How many ends of edges are not whole numbers.
  std::size_t words_ = 0;
  CitedField first_word_;
  bool bare_digits_ = false;
  CitedField thousand_;
};

}  // namespace

Resemblance resembles_plain_pairs(const GraphFile& file) { return {is_plain_pairs(file.table())}; }

Topology read_edge_list(const GraphFile& file, Evidence evidence) {
  return EdgeListReader(file.table(), file.settings().header, evidence).read();
}

}  // namespace rewire::formats
