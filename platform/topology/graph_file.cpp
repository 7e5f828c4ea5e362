#include "rewire/platform/topology/graph_file.hpp"

#include <algorithm>
#include <set>
#include <span>

#include <fmt/core.h>

#include "rewire/platform/text/separator.hpp"
#include "rewire/platform/text/words.hpp"
#include "rewire/platform/topology/column_names.hpp"
#include "rewire/platform/topology/edge_list_doubts.hpp"
#include "rewire/platform/topology/edge_list_layout.hpp"
#include "rewire/platform/topology/readers.hpp"

namespace rewire::platform {
namespace {

/// In lower case, and without a ".gz".
std::string extension_of(const std::filesystem::path& path) {
  const std::filesystem::path name = lower_case(path.filename().string());
  return (name.extension() == ".gz" ? name.stem() : name).extension().string();
}

/// The first few thousand bytes that are neither blank lines nor comments, in lower case.
std::string opening_of(std::string_view text) {
  std::string opening;
  while (!text.empty() && opening.size() < 4096) {
    const std::string_view line = trimmed(take_line(text));
    if (!line.empty() && !is_comment(line)) opening += lower_case(line.substr(0, 4096)) + '\n';
  }
  return opening;
}

bool opens_gml(std::string_view opening) {
  for (std::size_t at = 0; (at = opening.find("graph", at)) != opening.npos; ++at) {
    const bool starts_word = at == 0 || opening[at - 1] == '\n' || is_blank(opening[at - 1]);
    if (starts_word && trimmed(opening.substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

/// A line such as "p edge 34 78", above which there are only comments.
bool has_dimacs_problem(std::string_view opening) {
  while (opening.starts_with("c ") || opening.starts_with("c\n")) take_line(opening);
  std::string_view line = take_line(opening);
  return take_word(line) == "p" && !to_number(take_word(line)) && to_count(take_word(line)) &&
         to_count(take_word(line));
}

/// NetworkX starts its adjacency lists, and nothing else, with its command line and the time.
bool has_adjlist_stamp(std::string_view text) {
  return take_line(text).starts_with('#') && take_line(text).starts_with("# GMT ");
}

/// LGL has "# a" above the neighbours of a, so its comments name nodes that other blocks list.
bool has_lgl_blocks(std::string_view text) {
  if (!text.starts_with("# ")) return false;
  text = text.substr(0, 1 << 16);
  std::set<std::string_view> neighbours;
  std::string_view head;
  std::size_t listed_heads = 0;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    const std::string_view first = take_word(line);
    if (first == "#") {
      head = take_word(line);
      listed_heads += neighbours.erase(head);
    } else if (first == head) {
      return false;  // edges, grouped under their first end
    } else if (!first.empty()) {
      neighbours.insert(first);
    }
  }
  return listed_heads >= 2;
}

/// The name of a format that is not read, but would pass for an edge list.
std::string_view foreign_format(std::string_view opening, const std::string& extension) {
  const std::string_view line = opening.substr(0, opening.find('\n'));
  const auto has = [&](std::string_view mark) { return opening.find(mark) != opening.npos; };
  const auto starts = [&](std::initializer_list<std::string_view> marks) {
    return std::any_of(marks.begin(), marks.end(),
                       [&](std::string_view mark) { return opening.starts_with(mark); });
  };
  if (starts({"<"}) && has("<gexf")) return "GEXF";
  if (starts({"<!doctype html", "<html"})) return "a web page";
  if (starts({"{\"", "{\n", "{ ", "[\n", "[[", "[{", "[("})) return "JSON or a Python value";
  if (starts({"graph", "digraph", "strict "}) &&
      (line.ends_with('{') || has("\n{") || has(" {\n") || (has("{") && has("--")) || has("->"))) {
    return "Graphviz DOT";
  }
  if (starts({"nodedef>"})) return "GDF";
  if (starts({"dl"}) && has("data:")) return "UCINET DL";
  if (starts({"p ", "c ", "c\n"}) && has_dimacs_problem(opening)) return "DIMACS";
  if (starts({">>graph6<<", ">>sparse6<<"})) return "graph6 or sparse6";
  if (starts({"leda.graph"})) return "LEDA";
  if (is_one_of(extension, {".adjlist", ".metis", ".lgl"})) return "an adjacency list";
  if (is_one_of(extension, {".sif", ".tgf", ".toml"})) return "no format of graphs known here";
  return "";
}

/// The formats that announce themselves. `detect` is left for tables.
GraphFormat announced_format(std::string_view text, const std::filesystem::path& path) {
  const std::string top = lower_case(trimmed(text.substr(0, 4096)).substr(0, 20));
  if (top.starts_with('%') && top.find("matrixmarket") != top.npos) {
    return GraphFormat::matrix_market;
  }
  const std::string opening = opening_of(text);
  const std::string extension = extension_of(path);
  const std::string_view foreign = has_adjlist_stamp(text) || has_lgl_blocks(text)
                                       ? "an adjacency list"
                                       : foreign_format(opening, extension);
  if (!foreign.empty()) {
    throw InputError({path.string()},
                     fmt::format("this is {}; save the graph as an edge list, an adjacency matrix, "
                                 "Matrix Market, GML, GraphML or Pajek",
                                 foreign));
  }
  for (const std::string_view mark : {"<?xml", "<graphml", "<!"}) {
    if (opening.starts_with(mark)) return GraphFormat::graphml;
  }
  if (opening.starts_with("*net") || ("\n" + opening).find("\n*vertices") != opening.npos) {
    return GraphFormat::pajek;
  }
  if (opens_gml(opening) || extension == ".gml") return GraphFormat::gml;
  return extension == ".graphml" ? GraphFormat::graphml : GraphFormat::detect;
}

/// What the entries of a table look like, if it were a matrix.
struct EntryProfile {
  EntryProfile(const Table& table, const MatrixLayout& layout) {
    const auto rows = std::span(table.sample()).subspan(layout.titles + (layout.header ? 1 : 0));
    const std::size_t first = layout.name_column ? 1 : 0;
    for (std::size_t from = 0; from < rows.size(); ++from) {
      for (std::size_t to = 0; to + first < rows[from].size(); ++to) {
        const std::string_view field = rows[from][first + to];
        const std::optional<double> entry = to_number(field);
        const bool plain =
            entry || marks_missing(field) || is_one_of(lower_case(field), {"true", "false"});
        numeric = numeric && plain;
        binary = binary && plain && (entry.value_or(0) == 0 || entry == 1);
        zero_diagonal = zero_diagonal && (from != to || entry.value_or(0) == 0);
        symmetric = symmetric && (to >= rows.size() || rows[to][first + from] == field);
      }
    }
  }

  bool numeric = true;
  bool binary = true;
  bool zero_diagonal = true;
  bool symmetric = true;
};

enum class Likeness : std::uint8_t {
  edge_list,
  probably_edge_list,
  either,
  probably_matrix,
  matrix
};

bool header_names_ends(const Table& table, const MatrixLayout& layout) {
  const Row& top = table.sample()[layout.titles];
  return (column_meaning(Meaning::source, top) && column_meaning(Meaning::target, top)) ||
         name_two_ends(top[0], top[1]);
}

/// As in a matrix that has gained a column of remarks or a row of totals.
bool header_names_rows(const Table& table, const MatrixLayout& layout) {
  const Row& top = table.sample()[layout.titles];
  std::set<std::string_view> names(top.fields.begin(), top.fields.end());
  std::size_t named = 0;
  for (const Row& row : std::span(table.sample()).subspan(layout.titles + 1)) {
    named += names.erase(row[0]);
  }
  return layout.header && named >= 3 && named + 2 >= layout.rows;
}

Likeness likeness_to_matrix(const Table& table, const MatrixLayout& layout) {
  // An edge list seldom has this many columns of numbers.
  constexpr std::size_t wide = 7;
  const EntryProfile entries(table, layout);
  const bool framed = layout.header && layout.name_column;
  if (header_names_ends(table, layout) && !(framed && layout.square())) return Likeness::edge_list;
  if (!layout.square()) {
    if (header_names_rows(table, layout)) return Likeness::matrix;
    const bool broken_matrix = layout.columns >= 3 && layout.rows >= 2 && entries.binary;
    const bool very_wide = layout.columns >= 2 * wide && entries.numeric;
    const bool nearly_square = layout.columns >= wide && layout.rows <= layout.columns + 2;
    return broken_matrix || very_wide || (nearly_square && entries.numeric) ? Likeness::matrix
                                                                            : Likeness::edge_list;
  }
  if (layout.columns >= wide && (entries.numeric || entries.zero_diagonal)) return Likeness::matrix;
  if (!entries.numeric || layout.columns < (framed ? 2 : 3)) return Likeness::edge_list;
  if (entries.binary ||
      (framed && table.sample()[layout.titles][0].empty() && entries.zero_diagonal)) {
    return Likeness::matrix;
  }
  if (entries.zero_diagonal) return Likeness::probably_matrix;
  return entries.symmetric || framed ? Likeness::either : Likeness::probably_edge_list;
}

std::optional<bool> stated_header(Header header) {
  return header == Header::detect ? std::nullopt : std::optional(header == Header::present);
}

Topology read_matrix_or_edge_list(const Table& table, const GraphFileSettings& settings) {
  if (table.sample().empty()) return read_edge_list(table, settings);
  if (has_position_header(table)) return read_positions(table, settings);
  if (is_named_as_edge_list(settings.path)) return read_edge_list(table, settings);
  const bool narrow = std::all_of(table.sample().begin(), table.sample().end(),
                                  [](const Row& row) { return row.size() < 14; });
  if (narrow && table.sample().size() == 1000) return read_edge_list(table, settings);

  const MatrixLayout layout = find_matrix_layout(table, stated_header(settings.header));
  const Likeness likeness = likeness_to_matrix(table, layout);
  if (likeness == Likeness::matrix && !layout.square()) doubt_adjacency_list(table, table.sample());
  const std::string choice =
      fmt::format("set {} or {}", format_setting("adjacency-matrix"), format_setting("edge-list"));
  if (likeness == Likeness::either) {
    throw InputError({table.source()},
                     "this may be an adjacency matrix or an edge list; " + choice);
  }
  Topology topology = likeness > Likeness::either ? read_adjacency_matrix(table, layout)
                                                  : read_edge_list(table, settings);
  if (likeness == Likeness::probably_matrix || likeness == Likeness::probably_edge_list) {
    topology.notes.push_back(fmt::format(
        "the table is square and is taken as {}; to decide, {}",
        likeness == Likeness::probably_matrix ? "an adjacency matrix" : "an edge list", choice));
  }
  return topology;
}

Topology read_table(const Table& table, const GraphFileSettings& settings) {
  if (settings.range || settings.format == GraphFormat::positions) {
    return read_positions(table, settings);
  }
  if (settings.format == GraphFormat::edge_list) return read_edge_list(table, settings);
  if (settings.format == GraphFormat::adjacency_matrix) {
    return read_adjacency_matrix(table, find_matrix_layout(table, stated_header(settings.header)));
  }
  return read_matrix_or_edge_list(table, settings);
}

}  // namespace

bool is_named_as_edge_list(const std::filesystem::path& path) {
  return is_one_of(extension_of(path), {".edges", ".edgelist"});
}

std::string format_setting(std::string_view format) {
  return fmt::format("topology.format = \"{0}\" (--format {0})", format);
}

Topology parse_graph(std::string_view text, const GraphFileSettings& settings) {
  const std::string source = settings.path.string();
  if (text.starts_with("version https://git-lfs")) {
    throw InputError({source}, "this is a Git LFS pointer, not the file itself; run git lfs pull");
  }
  if (settings.format == GraphFormat::detect && !settings.range &&
      is_named_as_edge_list(settings.path)) {
    // Ids such as "graph" and "[" must not pass for the opening of another format.
    const Table table(text, source);
    if (is_plain_pairs(table)) return read_edge_list(table, settings);
  }
  const GraphFormat format = settings.format == GraphFormat::detect
                                 ? announced_format(text, settings.path)
                                 : settings.format;
  if (settings.range && format != GraphFormat::detect && format != GraphFormat::positions) {
    throw InputError({source}, fmt::format("{} is for a table of positions, but this file has "
                                           "edges of its own",
                                           range_setting));
  }
  const auto read_whole = [&](auto reader) {
    if (settings.header != Header::detect) {
      throw InputError({source}, "topology.header (--header) is for tables, and this is none");
    }
    return reader(text, source);
  };
  switch (format) {
    case GraphFormat::matrix_market:
      return read_whole(read_matrix_market);
    case GraphFormat::gml:
      return read_whole(read_gml);
    case GraphFormat::graphml:
      return read_whole(read_graphml);
    case GraphFormat::pajek:
      return read_whole(read_pajek);
    default:
      return read_table(Table(text, source), settings);
  }
}

}  // namespace rewire::platform
