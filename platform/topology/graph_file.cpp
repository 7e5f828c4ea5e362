#include "rewire/platform/topology/graph_file.hpp"

#include "rewire/platform/text/table.hpp"
#include "rewire/platform/topology/graph_builder.hpp"

namespace rewire::platform {

Topology parse_graph(std::string_view text, const GraphFileSettings& settings) {
  const Table table(text, settings.path.string());
  GraphBuilder builder(table.source(), "edge list");
  Row row;
  for (auto cursor = table.rows(settings.header == Header::present ? 1 : 0); cursor.next(row);) {
    const analysis::Node from = builder.node(row[0], row.line);
    builder.edge(from, builder.node(row[1], row.line));
    if (row.size() > 2) builder.ignored = "extra columns";
  }
  return std::move(builder).finish();
}

}  // namespace rewire::platform
