#pragma once

#include <span>

#include "rewire/platform/topology/edge_list_layout.hpp"
#include "rewire/platform/topology/graph_builder.hpp"

namespace rewire::platform {

/// Almost any table can be read as an edge list. This throws InputError if `rows`, the first of
/// the edges, are as likely something else, and leaves a note if they only might be.
void doubt_edge_list(const Table& table, std::span<const Row> rows, const EdgeListLayout& layout,
                     GraphBuilder& builder);

/// Throws InputError if each row looks like a node and all its neighbours.
void doubt_adjacency_list(const Table& table, std::span<const Row> rows);

}  // namespace rewire::platform
