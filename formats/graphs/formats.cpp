#include "formats.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/text/words.hpp"
#include "formats/text/xml.hpp"

namespace rewire::formats {

// Each of these is defined in its format's file.
SignatureTest looks_like_matrix_market, looks_like_graphml, looks_like_gexf, looks_like_node_link,
    looks_like_pajek, looks_like_gml;
SignatureTest looks_like_brite, looks_like_rocketfuel, looks_like_adjacency_list, looks_like_lgl,
    looks_like_metis, looks_like_inet;
SignatureTest looks_like_dot, looks_like_dimacs, looks_like_tgf;
ShapeTest resembles_positions, resembles_plain_pairs, resembles_adjacency_list;
ShapeTest resembles_adjacency_matrix;
Reader read_matrix_market, read_graphml, read_gexf, read_node_link, read_pajek, read_gml;
Reader read_brite, read_rocketfuel, read_adjacency_list, read_lgl, read_metis, read_inet;
Reader read_positions, read_edge_list, read_adjacency_matrix;

namespace {

bool looks_like_workbook(const GraphFile& file) {
  return is_one_of(xml_root(file.text()), {"Workbook", "document"});
}

const std::vector<GraphFormat>& graph_formats() {
  using File = const GraphFile&;
  static const std::vector<GraphFormat> table = {
      {"matrix-market", looks_like_matrix_market, {}, nullptr, read_matrix_market},
      {"gexf", looks_like_gexf, {".gexf"}, nullptr, read_gexf},
      {.name = "a spreadsheet",
       .signature = looks_like_workbook,
       .advice = "save the sheet as CSV"},
      {.name = "a web page", .openings = {"<!doctype html", "<html"}},
      {"node-link", looks_like_node_link, {}, nullptr, read_node_link},
      {.name = "Graphviz DOT",
       .signature = looks_like_dot,
       .advice = "convert it with Graphviz: gv2gml graph.dot > graph.gml"},
      {.name = "SIF",
       .extensions = {".sif"},
       .advice = "export the network from Cytoscape as GraphML"},
      {.name = "GDF", .openings = {"nodedef>"}},
      {"UCINET DL", [](File f) { return f.opens_with({"dl"}) && f.opening_has("data:"); }},
      {"DIMACS", looks_like_dimacs},
      {.name = "graph6 or sparse6", .openings = {">>graph6<<", ">>sparse6<<"}},
      {.name = "LEDA", .openings = {"leda.graph"}},
      {.name = "GT-ITM's format", .openings = {"graph (#nodes", "* graphbase"}},
      {.name = "SNDlib's format", .openings = {"?sndlib"}},
      {"REPETITA's format",
       [](File f) { return f.opens_with({"nodes "}) && f.opening_has("\nlabel x y"); }},
      {.name = "NetDraw VNA", .openings = {"*node data", "*node properties", "*tie data"}},
      {.name = "Tulip's format", .openings = {"(tlp "}},
      {"Trivial Graph Format", looks_like_tgf, {".tgf"}},
      {"no format of graphs known here", nullptr, {".toml"}},
      {"graphml", looks_like_graphml, {".graphml"}, nullptr, read_graphml},
      {"pajek", looks_like_pajek, {}, nullptr, read_pajek},
      {"gml", looks_like_gml, {".gml"}, nullptr, read_gml},
      {"brite", looks_like_brite, {".brite"}, nullptr, read_brite},
      {"rocketfuel", looks_like_rocketfuel, {".cch", ".intra"}, nullptr, read_rocketfuel},
      {"lgl", looks_like_lgl, {".lgl"}, nullptr, read_lgl},
      {"metis", looks_like_metis, {".metis"}, nullptr, read_metis},
      {"inet", looks_like_inet, {}, nullptr, read_inet},
      {"positions", nullptr, {}, resembles_positions, read_positions},
      {"edge-list", nullptr, {".edges", ".edgelist"}, resembles_plain_pairs, read_edge_list},
      {"adjacency-list",
       looks_like_adjacency_list,
       {".adjlist"},
       resembles_adjacency_list,
       read_adjacency_list},
      {"adjacency-matrix", nullptr, {}, resembles_adjacency_matrix, read_adjacency_matrix}};
  return table;
}

bool is_named_as(const GraphFormat& format, const GraphFile& file) {
  return std::ranges::count(format.extensions, file.extension()) > 0;
}

struct Decision {
  const GraphFormat* format = nullptr;
  std::string note = {};
};

/// The user's setting counts first, then a signature in the text, then the extension or the shape.
/// Of formats that fit equally the first wins, and a table that fits none is an edge list.
Decision decide(const GraphFile& file) {
  if (file.settings().format != nullptr) return {file.settings().format};
  const GraphFormat* edge_list = find_graph_format("edge-list");
  // In our own exports, ids such as "graph" and "[" must not pass for another format's signature.
  if (!file.settings().range && is_named_as(*edge_list, file) && edge_list->shape(file).fits) {
    return {edge_list};
  }
  for (const GraphFormat& format : graph_formats()) {
    if (format.signature != nullptr ? format.signature(file) : file.opens_with(format.openings))
      return {&format};
  }
  std::string note;
  for (const GraphFormat& format : graph_formats()) {
    if (is_named_as(format, file)) return {&format};
    if (format.shape == nullptr || &format == edge_list) continue;
    const Resemblance found = format.shape(file);
    if (found.fits) return {&format, found.note};
    if (!found.note.empty()) note = found.note;
  }
  return {edge_list, note};
}

void refuse_misfit(const GraphFormat& format, const GraphFile& file) {
  const auto refuse = [&](const std::string& cause) { throw InputError({file.source()}, cause); };
  if (format.read == nullptr) refuse(fmt::format("this is {}; {}", format.name, format.advice));
  if (file.settings().network && format.read != read_pajek) {
    refuse(fmt::format("{} is for a Pajek project, and this is none", network_setting));
  }
  if (file.settings().range && format.read != read_positions) {
    refuse(fmt::format("{} is for a table of positions, but this file has edges of its own",
                       range_setting));
  }
  if (file.settings().header != Header::detect && format.shape == nullptr) {
    refuse("topology.header (--header) is for tables, and this is none");
  }
}

/// GML is ISO 8859-1 by its specification. Its signature is ASCII, and so shows before decoding.
TextSettings text_settings(const GraphFileSettings& settings, std::size_t limit) {
  const auto legacy = [&settings](std::string_view bytes) {
    const bool gml = settings.format != nullptr ? settings.format->read == read_gml
                                                : looks_like_gml(GraphFile(bytes, settings));
    return std::string(gml ? "ISO-8859-1" : western_code_page);
  };
  return {{settings.encoding, legacy}, limit};
}

Topology parse_with_note(const Text& text, const GraphFileSettings& settings) {
  Topology topology = parse_graph(text.content, settings);
  if (!text.note.empty()) topology.notes.insert(topology.notes.begin(), text.note);
  return topology;
}

}  // namespace

std::vector<std::string> graph_format_names() {
  std::vector<std::string> names;
  for (const GraphFormat& format : graph_formats()) {
    if (format.read != nullptr) names.emplace_back(format.name);
  }
  std::ranges::sort(names);
  return names;
}

const GraphFormat* find_graph_format(std::string_view name) {
  for (const GraphFormat& format : graph_formats()) {
    if (format.read != nullptr && format.name == name) return &format;
  }
  return nullptr;
}

Topology parse_graph(std::string_view text, const GraphFileSettings& settings) {
  const GraphFile file(text, settings);
  if (text.starts_with("version https://git-lfs")) {
    refuse_at({file.source()}, "this is a Git LFS pointer, not the file itself; run git lfs pull");
  }
  if (trimmed(text).empty()) refuse_at({file.source()}, "the file is empty: it has no nodes");
  const auto [format, note] = decide(file);
  refuse_misfit(*format, file);
  Topology topology = format->read(file, {settings.format != nullptr, is_named_as(*format, file)});
  if (!note.empty()) topology.notes.push_back(note);
  return topology;
}

Topology decode_graph(std::string bytes, const GraphFileSettings& settings, std::size_t limit) {
  return parse_with_note(
      decode_text(std::move(bytes), settings.path.string(), text_settings(settings, limit)),
      settings);
}

Topology read_graph_file(const GraphFileSettings& settings) {
  return parse_with_note(read_text(settings.path, text_settings(settings, largest_text_bytes)),
                         settings);
}

}  // namespace rewire::formats
