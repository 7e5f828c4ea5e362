#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/text/table.hpp"
#include "graph_file.hpp"

namespace rewire::formats {

/// Where the edges stand in a table.
struct EdgeListLayout {
  /// How many rows stand above the edges: titles, counts and the header.
  std::size_t skipped = 0;
  std::size_t from = 0;
  std::size_t to = 1;
  /// A header says which columns hold the ends, so the table can be nothing but an edge list.
  bool named = false;
  /// These point into the table's sample.
  const Row* header = nullptr;
  std::vector<const Row*> counts;
  /// A row of two or three whole numbers: a count of nodes and edges if it fits, else an edge.
  const Row* counts_or_edge = nullptr;
  /// The table is a list of plain pairs, so an ambiguous first row is taken as an edge.
  bool plain_pairs = false;
  std::vector<std::string> notes;
};

/// Whether each row is just two ids with spaces between. rewire, NetworkX and igraph write edge
/// lists in this form, and none of them writes a header or a count.
bool is_plain_pairs(const Table& table);

/// Throws InputError where a row may as well be a header as an edge.
EdgeListLayout find_edge_list_layout(const Table& table, Header header, Evidence evidence);

}  // namespace rewire::formats
