#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/graphs/column_names.hpp"
#include "formats/text/square_table.hpp"

namespace rewire::formats {

/// Where the sites and the latency stand in a table that has a row for each measurement.
struct PingLayout {
  /// How many rows stand above the pings: titles and the header.
  std::size_t skipped = 0;
  const Row* header = nullptr;
  EndColumns ends;
  std::size_t latency = 2;
};

/// None if the table is rather a matrix. Throws InputError if it may be either, or if it is not
/// clear which column holds the latency.
std::optional<PingLayout> find_ping_layout(const Table& table, const MatrixLayout& as_matrix);

struct PingList {
  struct Pair {
    std::size_t from;
    std::size_t to;
    /// The median of the pair's rows in this direction.
    double latency;
  };

  /// The sites, sorted as a graph's ids are, so that the order of the rows changes nothing.
  std::vector<std::string> sites;
  std::vector<Pair> pairs;
  std::vector<std::string> notes;
};

/// Parses a cell of the latency column. It gives none for a measurement that is missing.
using LatencyCell = std::function<std::optional<double>(std::string_view field, const Row& row)>;

/// Throws InputError.
PingList read_ping_list(const Table& table, const PingLayout& layout, std::size_t most_sites,
                        const LatencyCell& latency_in);

}  // namespace rewire::formats
