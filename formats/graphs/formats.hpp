#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/text/read_text.hpp"
#include "graph_file.hpp"

namespace rewire::formats {

/// A row of the table of formats.
struct GraphFormat {
  /// The value of topology.format. For a format that is not read, it is what a message calls it.
  std::string_view name;
  /// Any of these three identifies the format. Only the kinds of table have a shape.
  SignatureTest* signature = nullptr;
  std::vector<std::string_view> extensions = {};
  ShapeTest* shape = nullptr;
  Reader* read = nullptr;
  /// In place of a signature: the ways in which the file's opening may start.
  std::vector<std::string_view> openings = {};
  /// How to convert a format that is not read.
  std::string_view advice = "save the graph as an edge list, GraphML, GML or Pajek";
};

/// The names of the formats that are read, sorted.
std::vector<std::string> graph_format_names();

/// Null if no format of that name is read.
const GraphFormat* find_graph_format(std::string_view name);

/// The graph in a file's decoded text. The path only hints at the format and names the file in
/// messages. Throws InputError.
Topology parse_graph(std::string_view text, const GraphFileSettings& settings);

/// These decode the file's bytes first, and the second one also reads them.
Topology decode_graph(std::string bytes, const GraphFileSettings& settings,
                      std::size_t limit = largest_text_bytes);
Topology read_graph_file(const GraphFileSettings& settings);

}  // namespace rewire::formats
