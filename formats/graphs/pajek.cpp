#include <set>
#include <utility>

#include <fmt/core.h>

#include "declared_graph.hpp"
#include "formats/text/lines.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// Reads one network's labels, coordinates and edges, with all relations merged. It ignores drawing
/// attributes, times, and a project's partitions and vectors.
class PajekReader {
 public:
  explicit PajekReader(const GraphFile& file)
      : lines_(file.text(), file.source()),
        graph_(file.source(), "Pajek"),
        wanted_(file.settings().network.value_or(1)) {}

  Topology read() && {
    while (lines_.next()) {
      if (lines_.text().starts_with('*')) {
        open_section(lines_.text());
      } else if (!lines_.text().starts_with("/*")) {
        take_data(lines_.text());
      }
    }
    close_section();
    const Origin whole{lines_.origin().source};
    if (networks_ == 0) refuse_at(whole, "there is no *Vertices line");
    if (networks_ < wanted_) {
      refuse_at(whole, "{} is {}, but the file has {}", network_setting, wanted_,
                counted(networks_, "network"));
    }
    if (networks_ > 1) {
      graph_.note(
          fmt::format("the project has {} networks, and only number {}{} is read; {} "
                      "chooses another",
                      networks_, wanted_, title_read_, network_setting));
    }
    if (relations_.size() > 1) graph_.note(fmt::format("{} relations merged", relations_.size()));
    if (open_quote_ > 0) {
      graph_.note(fmt::format("the quote on line {} is not closed, so the label ends with the line",
                              open_quote_));
    }
    return std::move(graph_).finish(Naming::labels);
  }

 private:
  /// A partition, a vector and their like have a *Vertices line of their own.
  enum class Section : std::uint8_t {
    ignored,
    before_own_vertices,
    vertices,
    pairs,
    lists,
    matrix
  };

  void open_section(std::string_view line) {
    close_section();
    const auto ends_keyword = [](char c) { return is_blank(c) || c == ':' || is_digit(c); };
    const std::string keyword =
        lower_case({line.begin(), std::ranges::find_if(line, ends_keyword)});
    line = trimmed(line.substr(keyword.size()));
    const Section before = std::exchange(section_, Section::ignored);
    if (is_one_of(keyword, {"*network", "*net"})) {
      title_ = line;
    } else if (is_one_of(keyword,
                         {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      section_ = Section::before_own_vertices;
    } else if (keyword == "*vertices") {
      if (before != Section::before_own_vertices) open_vertices(line);
    } else if (is_one_of(keyword, {"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"})) {
      open_lines(keyword, line);
    } else if (!is_one_of(keyword, {"*description", "*properties"})) {
      lines_.refuse("the section {} is unknown", excerpt(keyword));
    }
  }

  void close_section() const {
    if (section_ == Section::matrix && matrix_rows_ != matrix_height()) {
      lines_.refuse("the matrix has {}, not {}", counted(matrix_rows_, "row"), matrix_height());
    }
  }

  void open_vertices(std::string_view counts) {
    const std::string_view title = std::exchange(title_, {});
    if (++networks_ != wanted_) return;
    if (!title.empty()) title_read_ = ", " + excerpt(title) + ",";
    const std::optional<std::uint64_t> count = to_count(take_word(counts));
    if (!count) lines_.refuse("*Vertices needs the number of vertices");
    check_node_count(*count, lines_.origin());
    first_mode_ = to_count(take_word(counts)).value_or(0);
    if (first_mode_ > *count) lines_.refuse("the first mode has more vertices than the network");
    section_ = Section::vertices;
    while (vertices_ < *count) graph_.declare(std::to_string(++vertices_), lines_.number());
  }

  void open_lines(std::string_view keyword, std::string_view rest) {
    if (networks_ == 0) lines_.refuse("*Vertices must come first");
    if (networks_ != wanted_) return;
    section_ = keyword == "*matrix"        ? Section::matrix
               : keyword.ends_with("list") ? Section::lists
                                           : Section::pairs;
    arcs_ = keyword.starts_with("*arcs") || section_ == Section::matrix;
    matrix_rows_ = 0;
    if (!rest.starts_with(':')) return;
    rest.remove_prefix(1);
    if (const auto relation = to_count(take_word(rest))) relations_.insert(*relation);
  }

  analysis::Node vertex(std::string_view word) const {
    const std::uint64_t number = to_count(word).value_or(0);
    if (number < 1 || number > vertices_) {
      lines_.refuse("expected a vertex from 1 to {}, not {}", vertices_, excerpt(word));
    }
    return number - 1;
  }

  /// In a list, a vertex may have a minus sign before it. Its edges count all the same.
  analysis::Node end_of_edge(std::string_view word) const {
    return vertex(word.substr(section_ == Section::lists && word.starts_with('-') ? 1 : 0));
  }

  /// Takes a relation's number off the line: "2: 1 5" is an edge of relation 2.
  void take_relation(std::string_view& line) {
    const std::size_t colon = line.substr(0, 24).find(':');
    if (colon == line.npos) return;
    const auto relation = to_count(trimmed(line.substr(0, colon)));
    if (!relation) return;
    relations_.insert(*relation);
    line.remove_prefix(colon + 1);
  }

  void take_data(std::string_view line) {
    if (section_ == Section::ignored || section_ == Section::before_own_vertices) return;
    if (section_ == Section::vertices) return take_vertex(line);
    if (arcs_) graph_.set_directed();
    if (section_ == Section::matrix) return take_matrix_row(line);
    take_relation(line);
    const analysis::Node from = end_of_edge(take_word(line));
    if (section_ == Section::pairs) {
      graph_.edge(from, vertex(take_word(line)));
      if (to_number(take_word(line)).value_or(1) != 1) graph_.set_weighted();
      return;
    }
    for (std::string_view word; !(word = take_word(line)).empty();) {
      graph_.edge(from, end_of_edge(word));
    }
  }

  void take_vertex(std::string_view line) {
    const analysis::Node node = vertex(take_word(line));
    line = trimmed(line);
    if (line.empty()) return;
    std::string_view label;
    if (line.starts_with('"')) {
      const std::size_t close = line.find('"', 1);
      if (close == line.npos && open_quote_ == 0) open_quote_ = lines_.number();
      label = line.substr(1, close - 1);
      line.remove_prefix(close == line.npos ? line.size() : close + 1);
    } else {
      label = take_word(line);
    }
    Attributes attributes;
    attributes.label = without_character_references(label);
    const std::string_view x = take_word(line);
    const std::string_view y = take_word(line);
    if (to_number(x) && to_number(y)) {
      attributes.x = x;
      attributes.y = y;
    }
    graph_.describe(node, attributes, lines_.number());
  }

  /// In a two-mode network the rows are the first mode and the columns the second.
  std::uint64_t matrix_height() const { return first_mode_ > 0 ? first_mode_ : vertices_; }

  void take_matrix_row(std::string_view line) {
    if (++matrix_rows_ > matrix_height()) close_section();
    std::uint64_t column = first_mode_;
    for (std::string_view word; !(word = take_word(line)).empty(); ++column) {
      const std::optional<double> entry = to_number(word);
      if (!entry) lines_.refuse("the entry {} is not a number", excerpt(word));
      if (*entry == 0 || column >= vertices_) continue;
      graph_.edge(matrix_rows_ - 1, column);
      if (*entry != 1) graph_.set_weighted();
    }
    if (column != vertices_) {
      lines_.refuse("this row of the matrix has {}, not {}",
                    counted(column - first_mode_, "column"), vertices_ - first_mode_);
    }
  }

  Lines lines_;
  DeclaredGraph graph_;
  /// The network to read, counted from 1.
  std::size_t wanted_;
  std::size_t networks_ = 0;
  std::string_view title_;
  std::string title_read_;
  Section section_ = Section::ignored;
  bool arcs_ = false;
  std::uint64_t vertices_ = 0;
  std::uint64_t first_mode_ = 0;
  std::uint64_t matrix_rows_ = 0;
  std::set<std::uint64_t> relations_;
  std::size_t open_quote_ = 0;
};

}  // namespace

bool looks_like_pajek(const GraphFile& file) {
  return file.opens_with({"*net", "*vertices"}) || file.opening_has("\n*vertices");
}

Topology read_pajek(const GraphFile& file, Evidence /*evidence*/) {
  return PajekReader(file).read();
}

}  // namespace rewire::formats
