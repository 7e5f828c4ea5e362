#include "edge_list_layout.hpp"

#include <algorithm>
#include <set>
#include <span>

#include <fmt/core.h>

#include "column_names.hpp"
#include "formats/text/words.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

bool holds_counts(const Row& row) {
  return row.size() <= 3 && std::ranges::all_of(row.fields, is_count);
}

class LayoutFinder {
 public:
  explicit LayoutFinder(const Table& table) : table_(table), rows_(table.sample()) {}

  EdgeListLayout find(Header header, Evidence evidence) && {
    stated_ = evidence.set_by_user;
    if (header == Header::present) take_stated_header();
    layout_.plain_pairs = evidence.by_extension && is_plain_pairs(table_);
    if (header == Header::detect && layout_.plain_pairs) {
      judge_first_pair();
    } else if (header == Header::detect) {
      while (layout_.skipped < most_title_rows && layout_.skipped + 1 < rows_.size() && step()) {
      }
      if (rows_.size() == 1 && source_and_target(row())) take_header();
    }
    if (layout_.header == nullptr && !rows_.empty() &&
        is_one_of(rows_.back()[1], {"-", "--", "->", "<->", "=>", "\u2192"}) &&
        rows_.back().size() > 2) {
      layout_.to = 2;
    }
    return std::move(layout_);
  }

 private:
  const Row& row() const { return rows_[layout_.skipped]; }
  std::span<const Row> below() const { return rows_.subspan(layout_.skipped + 1); }
  /// The second half of the rows below, which holds no further titles.
  std::span<const Row> far_below() const { return below().subspan(below().size() / 2); }

  void take_stated_header() {
    while (layout_.skipped + 1 < rows_.size() && row().size() == 1 && !holds_counts(row())) {
      take_title();
    }
    if (rows_.empty()) return;
    const bool counts = holds_counts(row()) && row()[0] != "0";
    if (counts) return take_counts();
    take_header();
  }

  /// The first pair is a heading only if nothing in the file suggests that it is an edge.
  void judge_first_pair() {
    if (rows_.size() == 1) return;
    if (holds_counts(row())) layout_.counts_or_edge = &rows_[layout_.skipped++];
    if (layout_.skipped > 0 || to_number(row()[0])) return;
    const bool known = is_known_header();
    const bool above_numbers = std::ranges::all_of(
        below(), [](const Row& edge) { return to_number(edge[0]) && to_number(edge[1]); });
    if (!known && !above_numbers) return;
    const bool heading = known || !to_number(row()[1]);
    layout_.notes.push_back(fmt::format("line {}, {}, is taken as {}; to decide, set {}",
                                        row().line, excerpt(row().text),
                                        heading ? "a heading" : "an edge", header_setting));
    if (heading) take_header();
  }

  /// Passes over one row if it is no edge. False if the next row is the first edge.
  bool step() {
    if (row().size() == 1) return step_over_single();
    if (row()[0].empty() || is_known_header()) {
      take_header();
      return false;
    }
    if (to_number(row()[0])) {
      if (holds_counts(row())) layout_.counts_or_edge = &rows_[layout_.skipped++];
      return false;
    }
    if (!header_follows() && (reappears(row()[0]) || reappears(row()[1]))) return false;
    if (differs_from_the_edges() || header_follows()) {
      if (!header_follows() && row().width == rows_.back().width) check_unnamed_ends();
      take_title();
      return true;
    }
    if (!stated_) rule_out_table_of_nodes();
    const std::string cause = fmt::format("{} may be a header or an edge", excerpt(row().text));
    if (table_.delimited() || numbers_below(0)) {
      refuse_at(table_.at(row()), "{}; set {}", cause, header_setting);
    }
    layout_.notes.push_back(
        fmt::format("{} and is taken as an edge; to decide, set {}", cause, header_setting));
    return false;
  }

  bool step_over_single() {
    std::string_view text = row()[0];
    if (holds_counts(row())) {
      take_counts();
    } else if (to_number(take_word(text)) && to_number(take_word(text))) {
      return false;  // an edge with another separator
    } else {
      take_title();
    }
    return true;
  }

  bool is_known_header() const {
    if (source_and_target(row())) {
      return table_.delimited() || !(reappears(row()[0]) || reappears(row()[1]));
    }
    if (later_ends()) return !reappears(row()[0]) && !header_follows();
    if (!name_two_ends(row()[0], row()[1])) return false;
    const std::string_view stem = row()[0].substr(0, row()[0].size() - 1);
    const bool ids_look_alike = rows_.back()[0].starts_with(stem) && !numbers_below(0);
    return !ids_look_alike && !reappears(row()[0]) && !reappears(row()[1]);
  }

  /// Whether the row, as a header, calls its first column a row number, and no value there repeats.
  bool numbers_the_rows() const {
    std::string name = lower_case(row()[0].substr(0, 64));
    std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '.' || c == ':'; });
    std::set<std::string_view> ids;
    for (const Row& edge : below()) ids.insert(edge[0]);
    return ids.size() == below().size() &&
           is_one_of(name, {"#", "id", "no", "nr", "index", "idx", "row", "edge", "edgeid", "eid",
                            "edgeno", "link", "linkid", "linkno", "arc", "arcid", "unnamed0"});
  }

  /// Whether the name differs from an id below only in its digits, as "host1" from "host7".
  bool looks_like_ids_below(std::string_view name, EndColumns columns) const {
    const auto shape = [](std::string_view word) {
      std::string letters(word);
      std::erase_if(letters, is_digit);
      return letters;
    };
    const std::string own = shape(name);
    return std::ranges::any_of(below(), [&](const Row& edge) {
      return edge.fields != row().fields &&
             (shape(edge[columns.from]) == own || shape(edge[columns.to]) == own);
    });
  }

  /// Names under "src_ip, dst_ip" are the ends, unless the first two columns look like them.
  std::optional<EndColumns> directed_ends() const {
    for (const EndColumns ends : directed_twin_columns(row())) {
      if (numbers_below(ends.from) || looks_like_ids_below(row()[ends.from], ends)) continue;
      if (numbers_below(0) != numbers_below(1) || !share_values(below(), 0, 1)) return ends;
    }
    return std::nullopt;
  }

  /// The columns of the ends, if header and rows agree that they are not the first two.
  std::optional<EndColumns> later_ends() const {
    if (row().size() < 3 || below().empty() || to_number(row()[0])) return std::nullopt;
    const auto twins = twin_columns(row());
    if (twins && twins->from + twins->to == 1) return std::nullopt;
    // "id, parent1, parent2" is a row for each node.
    const std::string second = lower_case(row()[1]);
    for (const std::string_view kin : {"neighbo", "adj", "parent", "child", "friend"}) {
      if (second.starts_with(kin)) return std::nullopt;
    }
    if (const auto ends = directed_ends()) return ends;
    const bool after_numbers = numbers_the_rows();
    if (twins && looks_like_ids_below(row()[twins->from], *twins)) return std::nullopt;
    if (twins) {
      const bool shared = share_values(below(), twins->from, twins->to);
      const bool early = std::min(twins->from, twins->to) <= 1 && !share_values(below(), 0, 1);
      if (after_numbers && std::min(twins->from, twins->to) == 1) return twins;
      if (shared && (early || (after_numbers && !share_values(below(), 0, 1)))) return twins;
    }
    if (!after_numbers || !share_values(below(), 1, 2) || is_one_of(second, {"name", "label"})) {
      return std::nullopt;
    }
    if (!numbers_below(1) && !numbers_below(2) && !share_values(below(), 0, 1))
      return EndColumns{1, 2};
    // A plain "id" may be a node's, and small weights are ids too.
    const bool weighted = is_one_of(lower_case(row()[2]), {"w", "weight", "value", "cost", "length",
                                                           "distance", "delay", "latency"});
    if (lower_case(row()[0]) != "id" && !weighted && row().size() == 3) return EndColumns{1, 2};
    return std::nullopt;
  }

  [[noreturn]] void refuse_header(const std::string& cause) const {
    refuse_at(table_.at(row()), "{} {}. Call the columns with the ends of edges source and target",
              excerpt(row().text), cause);
  }

  void rule_out_table_of_nodes() const {
    const bool of_nodes =
        meaning_of(row()[0]) == Meaning::id && meaning_of(row()[1]) == Meaning::id;
    if (of_nodes && numbers_the_rows()) refuse_header("heads a table of nodes, not of edges");
  }

  /// Checks a header that names no ends, before the first two columns are taken for them.
  void check_unnamed_ends() const {
    if (stated_) return;
    rule_out_table_of_nodes();
    if (share_values(below(), 0, 1) && !numbers_below(1)) return;
    const bool one_end =
        column_meaning(Meaning::source, row()) || column_meaning(Meaning::target, row());
    if (one_end && is_one_of(lower_case(row()[1]), {"weight", "value", "cost"})) {
      refuse_header("names only one end of an edge");
    }
    if (share_values(below(), 0, 1)) return;
    if (numbers_the_rows() && below().size() > 3) refuse_header("starts with the rows' own ids");
    const auto twins = twin_columns(row());
    if (twins && twins->from + twins->to > 1 && share_values(below(), twins->from, twins->to) &&
        (!numbers_below(twins->from) || !directed_twin_columns(row()).empty())) {
      refuse_header(fmt::format("may have the ends in its first two columns, or in {} and {}",
                                excerpt(row()[twins->from]), excerpt(row()[twins->to])));
    }
  }

  bool header_follows() const {
    const Row& next = below().front();
    return source_and_target(next) && (table_.delimited() || row().size() != next.size());
  }

  bool numbers_below(std::size_t column) const {
    return std::ranges::all_of(far_below(),
                               [&](const Row& edge) { return is_number(edge[column]); });
  }

  bool differs_from_the_edges() const {
    const std::size_t width = rows_.back().width;
    const bool uniform =
        std::ranges::all_of(far_below(), [&](const Row& edge) { return edge.width == width; });
    if (numbers_below(0) && numbers_below(1)) {
      return !to_number(row()[1]) || row()[0].ends_with(':') || (uniform && row().width != width);
    }
    for (std::size_t column = 1; column < row().size(); ++column) {
      if (!row()[column].empty() && !to_number(row()[column]) && numbers_below(column)) return true;
    }
    return uniform && row().width > width && !to_number(row()[width]);
  }

  /// Whether a word of this row is an end of some other edge. Numbers prove nothing.
  bool reappears(std::string_view word) const {
    if (to_number(word)) return false;
    Row other;
    for (Table::Cursor cursor = table_.rows(layout_.skipped + 1); cursor.next(other);) {
      const bool is_end =
          other[0] == word || other[1] == word || (other[2] == word && other[1].size() <= 3);
      if (is_end && other.fields != row().fields) return true;
    }
    return false;
  }

  void take_counts() { layout_.counts.push_back(&rows_[layout_.skipped++]); }

  void take_title() {
    layout_.notes.push_back(
        fmt::format("line {}, {}, is taken as a heading", row().line, excerpt(row().text)));
    ++layout_.skipped;
  }

  void take_header() {
    const Row& header = row();
    std::optional<EndColumns> ends = source_and_target(header);
    if (!ends) ends = later_ends();
    if (!ends && !header[0].empty() && !below().empty() && !name_two_ends(header[0], header[1])) {
      check_unnamed_ends();
    }
    ++layout_.skipped;
    layout_.header = &header;
    // pandas and R write row numbers first, under an empty name.
    const std::size_t first = header[0].empty() ? 1 : 0;
    layout_.from = ends ? ends->from : first;
    layout_.to = ends ? ends->to : first + 1;
    layout_.named = ends || first > 0 || name_two_ends(header[0], header[1]);
    if (ends && !source_and_target(header)) {
      layout_.notes.push_back(fmt::format("the columns {} and {} are taken as the ends of edges",
                                          excerpt(header[ends->from]), excerpt(header[ends->to])));
    }
    if (layout_.skipped + 1 < rows_.size() && row()[layout_.from].empty() &&
        holds_units(row(), layout_.from, layout_.to)) {
      take_title();
    }
    if (layout_.skipped == rows_.size() || row().width != header.width + 1) return;
    // R's write.table leaves even the empty name out.
    layout_.named = row().text.starts_with("\"1\"");
    if (!layout_.named) return;
    ++layout_.from;
    ++layout_.to;
  }

  const Table& table_;
  std::span<const Row> rows_;
  EdgeListLayout layout_;
  /// The user says that this is an edge list.
  bool stated_ = false;
};

}  // namespace

bool is_plain_pairs(const Table& table) {
  const std::vector<Row>& rows = table.sample();
  return !table.delimited() && table.comments().empty() && !rows.empty() &&
         std::ranges::all_of(rows, [](const Row& row) { return row.width == 2; });
}

EdgeListLayout find_edge_list_layout(const Table& table, Header header, Evidence evidence) {
  return LayoutFinder(table).find(header, evidence);
}

}  // namespace rewire::formats
