#include "declared_graph.hpp"
#include "formats/text/lines.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// A BRITE file has "Topology: ( 5 Nodes, 8 Edges )" and lines about the model, "Nodes: ( 5 )"
/// above rows of `id x y ...`, and "Edges: ( 8 )" above rows of `id from to ...`.
class BriteReader {
 public:
  explicit BriteReader(const GraphFile& file)
      : lines_(file.text(), file.source()), graph_(file.source(), "BRITE") {}

  Topology read() && {
    // Until a summary is found, this stands before the first line and has no text.
    Lines top = lines_;
    while (lines_.next() && !heads("nodes:")) {
      if (heads("topology:")) top = lines_;
    }
    const std::uint64_t nodes = read_section("nodes:", &BriteReader::take_node);
    const std::uint64_t edges = read_section("edges:", &BriteReader::take_edge);
    if (!lines_.text().empty()) lines_.refuse("the file has a second topology; keep one a file");
    graph_.refuse_undeclared();
    std::string_view summary = top.text();
    if (take_count(summary).value_or(nodes) != nodes ||
        take_count(summary).value_or(edges) != edges) {
      top.refuse("{} does not fit the {} and {} of this BRITE file", excerpt(top.text()),
                 counted(nodes, "node"), counted(edges, "edge"));
    }
    return std::move(graph_).finish(Naming::ids);
  }

 private:
  bool heads(std::string_view word) const {
    return lower_case(lines_.text().substr(0, word.size())) == word;
  }

  /// Takes the next run of digits from the text.
  static std::optional<std::uint64_t> take_count(std::string_view& text) {
    const auto* start = std::ranges::find_if(text, is_digit);
    const auto* end = std::find_if_not(start, text.end(), is_digit);
    text = {end, text.end()};
    return to_count({start, end});
  }

  /// Returns the number of rows.
  std::uint64_t read_section(std::string_view name, void (BriteReader::*take)(std::string_view)) {
    const std::string_view noun = name.substr(0, 4);
    if (!heads(name)) {
      lines_.refuse("this BRITE file lacks its list of {}s; it may be cut short", noun);
    }
    const Lines heading = lines_;
    std::uint64_t rows = 0;
    for (; lines_.next() && !heads("edges:") && !heads("topology:"); ++rows) {
      (this->*take)(lines_.text());
    }
    std::string_view text = heading.text();
    if (take_count(text).value_or(rows) != rows) {
      heading.refuse("{} does not fit the {} that follow in this BRITE file",
                     excerpt(heading.text()), counted(rows, noun));
    }
    return rows;
  }

  void take_node(std::string_view row) {
    const std::string_view id = take_word(row);
    const std::string_view x = take_word(row);
    const std::string_view y = take_word(row);
    if (!to_count(id) || !to_number(x) || !to_number(y))
      refuse_row("node starts with its id, x and y");
    Attributes place;
    place.x = x;
    place.y = y;
    graph_.describe(graph_.declare(id, lines_.number()), place, lines_.number());
  }

  void take_edge(std::string_view row) {
    const std::string_view id = take_word(row);
    const std::string_view from = take_word(row);
    const std::string_view to = take_word(row);
    if (!to_count(id) || !to_count(from) || !to_count(to) || row.empty()) {
      refuse_row("edge starts with its id, two nodes and its length");
    }
    const analysis::Node first = graph_.mention(from, lines_.number());
    graph_.edge(first, graph_.mention(to, lines_.number()));
    graph_.set_weighted();
    if (row.ends_with('D') && is_blank(row[row.size() - 2])) graph_.set_directed();
  }

  [[noreturn]] void refuse_row(std::string_view rule) const {
    lines_.refuse("a BRITE {}, unlike {}", rule, excerpt(lines_.text()));
  }

  Lines lines_;
  DeclaredGraph graph_;
};

}  // namespace

bool looks_like_brite(const GraphFile& file) {
  const auto has_line = [&](std::string_view start) {
    return file.opens_with({start}) || file.opening_has(std::string("\n").append(start));
  };
  return has_line("nodes: (") || has_line("nodes:(") ||
         (has_line("topology:") && has_line("nodes:"));
}

Topology read_brite(const GraphFile& file, Evidence /*evidence*/) {
  return BriteReader(file).read();
}

}  // namespace rewire::formats
