#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/text/table.hpp"

namespace rewire::formats {

/// What a column of a table, or an attribute of a node, holds.
enum class Meaning : std::uint8_t { unknown, source, target, id, x, y, latitude, longitude };

/// Judges a name in any case and spelling: "Source", "from_id" and "FromNodeId" are all sources.
Meaning meaning_of(std::string_view name);

std::optional<std::size_t> column_meaning(Meaning meaning, const Row& header);

/// Whether two names differ as in "node1, node2" or "u, v".
bool name_two_ends(std::string_view first, std::string_view second);

/// Whether a row under the header has nothing in two columns but units, such as "m" or "[km]".
bool holds_units(const Row& row, std::size_t first, std::size_t second);

struct EndColumns {
  std::size_t from = 0;
  std::size_t to = 1;
};

/// The columns that a header calls source and target, or from and to.
std::optional<EndColumns> source_and_target(const Row& header);

/// The first two columns whose names differ only as in "router_1, router_2" or "src_ip, dst_ip".
std::optional<EndColumns> twin_columns(const Row& header);

/// All pairs of columns whose names give a direction, as in "src_ip, dst_ip" or "origin, dest".
std::vector<EndColumns> directed_twin_columns(const Row& header);

/// Whether some value stands in both columns, as nodes do at the two ends of edges.
bool share_values(std::span<const Row> rows, std::size_t first, std::size_t second);

}  // namespace rewire::formats
