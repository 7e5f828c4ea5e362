#pragma once

#include <set>
#include <span>
#include <string>

#include "edge_list_layout.hpp"
#include "graph_builder.hpp"

namespace rewire::formats {

/// Almost any table can be read as an edge list. This throws InputError if the first `rows` of
/// edges are as likely to be something else, and leaves a note if they only might be.
void check_first_edges(const Table& table, std::span<const Row> rows, const EdgeListLayout& layout,
                       Evidence evidence, GraphBuilder& builder);

/// The lengths of all the rows, which the table's sample may not show.
struct RowLengths {
  void add(const Row& row);

  std::set<std::size_t> lengths;
  std::size_t longest_line = 0;
  /// A sample of the fields after the second column.
  std::set<std::string> further;
};

/// The checks that must wait until the `builder` has every edge. `ends_known` is whether the file's
/// name or its header says that the first two columns are the ends.
void check_all_edges(const Table& table, std::span<const Row> rows, const RowLengths& lengths,
                     bool ends_known, GraphBuilder& builder);

/// Throws InputError if each row looks like a node and all its neighbours.
void rule_out_adjacency_list(const Table& table, std::span<const Row> rows);

}  // namespace rewire::formats
