#include "rewire/platform/topology/graph_file.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <set>

#include "rewire/platform/text/read_text.hpp"

namespace {

using namespace rewire::platform;

bool is_sound(const Topology& topology) {
  const rewire::analysis::Graph& graph = topology.graph;
  const std::vector<rewire::analysis::Edge> edges = graph.edge_list();
  const std::set<std::string_view> names(topology.names.begin(), topology.names.end());
  return names.size() == graph.nodes() && topology.names.size() == graph.nodes() &&
         (topology.positions.empty() || topology.positions.size() == graph.nodes()) &&
         edges.size() == graph.edges() &&
         std::adjacent_find(edges.begin(), edges.end()) == edges.end();
}

}  // namespace

/// The last byte picks the settings; a line end, as in any sample file, leaves all to detection.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const unsigned choice = data[size - 1] ^ '\n';
  GraphFileSettings settings;
  settings.path = choice / 24 % 2 == 0 ? "input" : "input.edges";
  settings.format = static_cast<GraphFormat>(choice % 8);
  settings.header = static_cast<Header>(choice / 8 % 3);
  if (settings.format == GraphFormat::positions) settings.range = 2.5;
  try {
    const std::string text = decode_text({data, data + size - 1}, "input", 1 << 20);
    if (!is_sound(parse_graph(text, settings))) std::abort();
  } catch (const rewire::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
