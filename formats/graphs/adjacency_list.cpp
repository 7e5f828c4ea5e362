// Adjacency lists, as NetworkX and Gephi write them: each row is a node and then its neighbours.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "column_names.hpp"
#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"
#include "neighbour_lists.hpp"

namespace rewire::formats {
namespace {

/// The rows of an adjacency list, without the header and the colon that some have.
class AdjacencyRows {
 public:
  explicit AdjacencyRows(const GraphFile& file) : table_(file.table()) {
    const std::vector<Row>& sample = table_.sample();
    const Header header = file.settings().header;
    if (sample.empty()) return;
    skipped_ =
        header == Header::present || (header == Header::detect && is_header(sample[0])) ? 1 : 0;
    colons = std::all_of(sample.begin() + skipped_, sample.end(), [](const Row& row) {
      return (row[0].size() > 1 && row[0].ends_with(':') && !row[0].ends_with("::")) ||
             row[1] == ":";
    });
  }

  /// Visits the rows until the visitor returns false. Returns the notes on the table.
  template <class Visitor>
  std::vector<std::string> visit(Visitor visitor) const {
    Table::Cursor cursor = table_.rows(skipped_);
    for (Row row; cursor.next(row);) {
      if (table_.separator() == '\t' && row.size() > 1 && row.text.find('\t') == row.text.npos) {
        row.fields = {trimmed(row.text)};
      }
      if (colons && row[1] == ":") row.fields.erase(row.fields.begin() + 1);
      if (colons && row[0].ends_with(':')) row.fields[0].remove_suffix(1);
      if (!visitor(row)) break;
    }
    return cursor.notes();
  }

  void skip_first() { skipped_ = 1; }
  bool has_header() const { return skipped_ > 0; }
  bool colons = false;

 private:
  static bool is_header(const Row& row) {
    const std::string second = lower_case(row[1]);
    const Meaning first = meaning_of(row[0]);
    return (first == Meaning::id || first == Meaning::source) &&
           (second.starts_with("neighbo") || second.starts_with("adjacen") || second == "targets");
  }

  const Table& table_;
  std::size_t skipped_ = 0;
};

/// Gathers the evidence on whether a table is an adjacency list.
class AdjacencySurvey {
 public:
  explicit AdjacencySurvey(const AdjacencyRows& rows) {
    rows.visit([this](const Row& row) { return possible = take_head(row); });
    heads_ = ids_.size();
    if (possible) rows.visit([this](const Row& row) { return possible = take_neighbours(row); });
    if (!possible) return;
    closed = ids_.size() == heads_;
    const NeighbourLists::Agreement agreement = lists_.agreement();
    symmetric =
        distinct && closed && agreement.one_sided + agreement.loops == 0 && agreement.mutual > 0;
  }

  /// Whether rows of numbers can only be neighbours: they are no triangle of a matrix, and have no
  /// weights between them, no counts in front and no mark at their end.
  bool are_plain_numbers() const {
    const bool dense = largest_ / 2 <= ids_.size();
    if (!distinct || has_degrees_or_weights()) return false;
    if (closed && lengths.contains(1)) return true;
    if (last_values_.size() == 1) return false;
    return closed || ((dense || 4 * known_further_ > further_) && !staircase_);
  }

  bool has_degrees_or_weights() const {
    return counted_rows_ == row_count_ || (!has_even_length_ && !(closed && lengths.contains(1)));
  }

  /// Whether the first row is more likely a count of the other rows than a node.
  bool has_count_on_top() const {
    // Above rows of one length, it may also count the rows of a matrix that has lost some.
    const bool too_large = first_number_ >= row_count_ && lengths.size() == 2;
    return numeric && (first_number_ + 1 == row_count_ || too_large) && !first_is_listed_;
  }

  /// Whether no word of the first row occurs again, as with "Name,Friend 1,Friend 2".
  bool top_stands_apart() const {
    if (numeric || first_is_listed_ || lists_[0].empty() || lists_[0].front() < heads_)
      return false;
    const auto is_on_top = [&](analysis::Node node) {
      return std::ranges::binary_search(lists_[0], node);
    };
    for (std::size_t row = 1; row < lists_.rows(); ++row) {
      if (std::ranges::any_of(lists_[row], is_on_top)) return false;
    }
    return true;
  }

  bool further_are_nodes() const { return 2 * known_further_ > further_; }

  /// No row has a gap, a weight or a neighbour twice.
  bool possible = true;
  /// No node has two rows.
  bool distinct = true;
  /// Each node has a row.
  bool closed = false;
  bool symmetric = false;
  bool numeric = true;
  std::set<std::size_t> lengths;

 private:
  bool take_head(const Row& row) {
    const std::size_t before = ids_.size();
    distinct = ids_.number(row[0]) == before && distinct;
    if (++row_count_ == 1) {
      numeric = is_count(row[0]);
      first_number_ = row.size() <= 2 ? to_count(row[0]).value_or(0) : 0;
    }
    staircase_ = staircase_ && (row_count_ == 1 || row.size() + 1 == last_length_ ||
                                row.size() == last_length_ + 1);
    last_length_ = row.size();
    lengths.insert(row.size());
    has_even_length_ = has_even_length_ || row.size() % 2 == 0;
    counted_rows_ += to_count(row[1]) == row.size() - 2 ? 1 : 0;
    if (last_values_.size() < 2) last_values_.emplace(row.fields.back());
    const auto is_id = [&](std::string_view field) {
      if (numeric) return is_count(field);
      return !to_number(field) && !field.empty() && !field.starts_with('{') && field != "->" &&
             field != "--" && field != "-";
    };
    // An edge list shows itself within a few rows, and need not be read to the end.
    return std::ranges::all_of(row.fields, is_id) &&
           (distinct || (!numeric && (lengths.size() > 1 || row_count_ < 1000))) &&
           ids_.size() <= most_nodes;
  }

  bool take_neighbours(const Row& row) {
    for (std::size_t column = 1; column < row.size(); ++column) {
      const analysis::Node node = ids_.number(row[column]);
      lists_.add(node);
      first_is_listed_ = first_is_listed_ || (node == 0 && lists_.rows() > 0);
      if (column == 1) continue;
      ++further_;
      known_further_ += node < heads_ || seconds_.contains(node) ? 1 : 0;
    }
    if (row.size() > 1 && !numeric) seconds_.insert(ids_.number(row[1]));
    for (const std::string_view id : row.fields)
      largest_ = std::max(largest_, to_count(id).value_or(0));
    lists_.end_row();
    const auto list = lists_[lists_.rows() - 1];
    return std::ranges::adjacent_find(list) == list.end() && lists_.entries() <= most_edges &&
           ids_.size() <= most_nodes;
  }

  /// The nodes that have a row of their own are numbered first.
  IdTable ids_;
  std::size_t heads_ = 0;
  NeighbourLists lists_;
  std::size_t row_count_ = 0;
  std::uint64_t first_number_ = 0;
  bool first_is_listed_ = false;
  std::uint64_t largest_ = 0;
  std::size_t last_length_ = 0;
  bool staircase_ = true;
  bool has_even_length_ = false;
  /// How many rows have a second number that counts the fields after it.
  std::size_t counted_rows_ = 0;
  std::set<std::string> last_values_;
  /// How many fields stand after the second column, and how many of those are known nodes.
  std::size_t further_ = 0;
  std::size_t known_further_ = 0;
  std::set<analysis::Node> seconds_;
};

/// Detects NetworkX's multiline form: "node degree", then a row for each neighbour.
bool is_multiline(const Table& table) {
  return std::ranges::any_of(table.sample(),
                             [](const Row& row) { return row[1].starts_with('{'); });
}

void read_multiline(const Table& table, GraphBuilder& builder) {
  Row row;
  for (Table::Cursor cursor = table.rows(); cursor.next(row);) {
    const Origin head = table.at(row);
    const std::optional<std::uint64_t> degree = to_count(row[1]);
    if (!degree || row.size() > 2) {
      refuse_at(head, "expected a node and the number of its neighbours, not {}",
                excerpt(row.text));
    }
    const analysis::Node node = builder.node(row[0], row.line);
    for (std::uint64_t found = 0; found < *degree; ++found) {
      if (!cursor.next(row) || !row[1].starts_with('{')) {
        refuse_at(head, "this row promises {}, each a name and {{...}}, but has {}",
                  counted(*degree, "neighbour"), found);
      }
      builder.edge(node, builder.node(row[0], row.line));
      if (row[1] != "{}") builder.ignored = "weights";
    }
  }
}

[[noreturn]] void refuse_adjacency(const Origin& origin, const std::string& cause) {
  refuse_at(origin, "{}. If each field is a node, set {}", cause, format_setting("adjacency-list"));
}

void rule_out_separator_in_id(const Table& table, const Row& row, std::string_view id) {
  const bool quoted = row.text.find_first_of("\"'(") != row.text.npos;
  if (!quoted && id.find_first_of("\t,;") != id.npos) {
    refuse_adjacency(table.at(row), fmt::format("the id {} holds a separator", excerpt(id)));
  }
}

[[noreturn]] void refuse_ambiguous_header(const Table& table) {
  const Row& top = table.sample().front();
  refuse_at(table.at(top), "{} may be a header or a row of an adjacency list; set {}",
            excerpt(top.text), header_setting);
}

/// If the other rows all list each other, the first row is a header or a count, not a node.
void rule_out_heading(const GraphFile& file, AdjacencyRows rows) {
  rows.skip_first();
  const Table& table = file.table();
  const Row& top = table.sample().front();
  const bool count = top.size() <= 2 && to_count(top[0]) > 2U;
  const bool words =
      top.size() > 1 && !to_number(top[0]) && file.settings().header == Header::detect;
  if ((!count && !words) || !AdjacencySurvey(rows).symmetric) return;
  if (words) refuse_ambiguous_header(table);
  if (to_count(top[0]) != table.count_rows() - 1) return;
  refuse_adjacency(table.at(top),
                   fmt::format("{} looks like a count above an adjacency list; put a # before it",
                               excerpt(top.text)));
}

}  // namespace

/// NetworkX starts its adjacency lists, and nothing else, with its command line and the time.
bool looks_like_adjacency_list(const GraphFile& file) {
  std::string_view text = trimmed(file.text());
  return take_line(text).starts_with('#') && take_line(text).starts_with("# GMT ");
}

Resemblance resembles_adjacency_list(const GraphFile& file) {
  const Table& table = file.table();
  const std::vector<Row>& sample = table.sample();
  const AdjacencyRows rows(file);
  const auto is_long = [](const Row& row) { return row.size() > 2; };
  if (sample.size() < 2 || (!rows.colons && std::ranges::none_of(sample, is_long))) {
    return {};
  }
  const auto names_ends = [](const Row& row) { return source_and_target(row).has_value(); };
  if (std::any_of(sample.begin(), sample.begin() + std::min(sample.size(), most_title_rows),
                  names_ends)) {
    return {};
  }
  const Row& top = sample.front();
  if (!rows.has_header()) rule_out_heading(file, rows);
  const AdjacencySurvey survey(rows);
  if (!survey.possible || survey.has_count_on_top()) return {};
  const std::size_t lengths = survey.lengths.size();
  const bool has_lone = survey.lengths.contains(1);
  const bool labelled = rows.colons || rows.has_header();
  const auto has_space = [](const Row& row) { return row.text.find(' ') != row.text.npos; };
  // A spreadsheet pads its rows, whether they list neighbours or have remarks in some columns.
  const bool padded =
      std::ranges::all_of(sample, [&](const Row& row) { return row.width == top.width; });
  bool fits = survey.symmetric;
  if (survey.numeric) {
    fits =
        fits || (labelled && survey.distinct && !survey.has_degrees_or_weights()) ||
        (survey.are_plain_numbers() &&
         (*survey.lengths.rbegin() >= *survey.lengths.begin() + 2 || (survey.closed && has_lone)));
  } else if (table.delimited() || labelled || std::ranges::none_of(sample, has_space)) {
    fits = fits || labelled || (lengths > 1 && survey.further_are_nodes()) ||
           (survey.distinct && ((lengths > 2 && !padded) || (survey.closed && lengths > 1)));
  } else {
    // The halves of "New York" would pass for a node and its neighbour.
    fits = fits || (survey.distinct && survey.closed && lengths > 1);
  }
  if (!fits) return {};
  if (!labelled && file.settings().header == Header::detect && survey.top_stands_apart()) {
    refuse_ambiguous_header(table);
  }
  return {true, "each row is taken as a node and its neighbours; for an edge list, set " +
                    format_setting("edge-list")};
}

Topology read_adjacency_list(const GraphFile& file, Evidence evidence) {
  const Table& table = file.table();
  GraphBuilder builder(file.source(), "adjacency list");
  if (is_multiline(table)) {
    read_multiline(table, builder);
    return std::move(builder).finish();
  }
  std::vector<std::uint32_t> rowless_at;
  const auto notes = AdjacencyRows(file).visit([&](const Row& row) {
    const analysis::Node node = builder.node(row[0], row.line);
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (!evidence.set_by_user) rule_out_separator_in_id(table, row, row[column]);
      if (column > 0 && !row[column].empty())
        builder.edge(node, builder.node(row[column], row.line));
    }
    rowless_at.resize(builder.ids().size(), row.line);
    rowless_at[node] = 0;
    return true;
  });
  for (const std::string& note : notes) builder.note(note);
  const auto rowless = std::ranges::find_if(rowless_at, [](auto at) { return at > 0; });
  if (rowless != rowless_at.end() && !evidence.set_by_user && looks_like_adjacency_list(file)) {
    refuse_adjacency({file.source(), *rowless},
                     fmt::format("NetworkX gives each node a row, but {} has none: names may have "
                                 "spaces in them, or the file may be cut short",
                                 excerpt(builder.ids().ids()[rowless - rowless_at.begin()])));
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
