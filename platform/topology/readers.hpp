#pragma once

#include <string>
#include <string_view>

#include "rewire/platform/text/square_table.hpp"
#include "rewire/platform/text/table.hpp"
#include "rewire/platform/topology/topology.hpp"

// One reader a format. Each throws InputError.

namespace rewire::platform {

bool is_named_as_edge_list(const std::filesystem::path& path);
/// Where `settings.format` is `detect`, refuses a table that is more likely something else.
Topology read_edge_list(const Table& table, const GraphFileSettings& settings);

Topology read_adjacency_matrix(const Table& table, const MatrixLayout& layout);
Topology read_matrix_market(std::string_view text, const std::string& source);

/// Whether a header names columns x and y, or latitude and longitude.
bool has_position_header(const Table& table);
Topology read_positions(const Table& table, const GraphFileSettings& settings);

Topology read_gml(std::string_view text, const std::string& source);
Topology read_graphml(std::string_view text, const std::string& source);
Topology read_pajek(std::string_view text, const std::string& source);

/// How messages name a setting: `topology.format = "gml" (--format gml)`.
std::string format_setting(std::string_view format);
inline constexpr std::string_view header_setting = "topology.header to true or false (--header)";
inline constexpr std::string_view range_setting = "topology.range (--range)";

}  // namespace rewire::platform
