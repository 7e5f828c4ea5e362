#include "run/results/graph_export.hpp"

#include <set>
#include <sstream>
#include <utility>

#include <doctest/doctest.h>

#include "platform/topology/start_graph.hpp"
#include "tests/support/process.hpp"

using namespace rewire;
using analysis::Edge;
using analysis::Node;

namespace {

using Ids = std::vector<std::string>;

/// A path through all nodes but the last. Each edge but the first is owned by its higher end.
class PathSnapshot : public agents::Snapshot {
 public:
  explicit PathSnapshot(Ids ids) : ids_(std::move(ids)) {
    std::vector<Edge> edges;
    for (Node node = 0; node + 2 < ids_.size(); ++node) edges.push_back({node, node + 1});
    graph_ = analysis::Graph(ids_.size(), edges);
    for (Node node = 0; node < ids_.size(); ++node) fiedler_.push_back((node - 1.0) / 3);
  }

  const analysis::Graph& graph() const override { return graph_; }
  std::string name(Node node) const override { return ids_[node]; }
  const std::vector<double>& fiedler() const override { return fiedler_; }
  std::optional<Node> owner(Edge edge) const override {
    return edge.a == 0 ? std::nullopt : std::optional(edge.b);
  }

 private:
  Ids ids_;
  analysis::Graph graph_;
  std::vector<double> fiedler_;
};

std::string exported(void (*write)(formats::OutputFile&, const agents::Snapshot&), const Ids& ids) {
  std::string text;
  formats::OutputFile file(&text);
  write(file, PathSnapshot(ids));
  return text;
}

Ids awkward_ids() {
  return {"New York", "#1",   "%2",  "say \"hi\"", "a,b", "a;b", "a|b", "a\tb", "<R&D>",
          "São",      "it's", "007", "7",          "(a",  "b)",  "{x}", "=1+1", "alone"};
}

/// Checks that our own reader finds the path through `ids`, and returns how many nodes it saw.
std::size_t check_read_back(const std::string& file, const std::string& text, const Ids& ids) {
  const test::Scratch scratch;
  platform::TopologySettings settings;
  settings.kind = platform::TopologyKind::file;
  settings.file.path = scratch.write(file, text);
  const formats::Topology read = platform::make_topology(settings, 1);
  std::set<std::set<std::string>> found;
  for (const Edge& edge : read.graph.edge_list()) {
    found.insert(std::set{read.names[edge.a], read.names[edge.b]});
  }
  std::set<std::set<std::string>> expected;
  for (std::size_t at = 0; at + 2 < ids.size(); ++at)
    expected.insert(std::set{ids[at], ids[at + 1]});
  CHECK_MESSAGE((found == expected), text);
  return read.graph.nodes();
}

/// Prints a line for each reader.
constexpr std::string_view python_readers = R"(
import igraph, networkx
print(sorted(networkx.read_edgelist("plain.edges").edges))
print(igraph.Graph.Read_Ncol("plain.edges", directed=False).vs["name"])
print(igraph.Graph.Read_Edgelist("plain.edges", directed=False).get_edgelist())
g = networkx.read_graphml("named.graphml")
print(g.is_directed(), list(g.nodes(data="fiedler")), list(g.edges(data="owner")))
g = igraph.Graph.Read_GraphML("named.graphml")
print(g.is_directed(), g.vs["id"], g.vs["fiedler"], g.get_edgelist(), g.es["owner"])
)";

}  // namespace

TEST_CASE("an edge list has two ids a line, in quotes only where they are needed") {
  CHECK(exported(write_edge_list, {"7", "a#b", "x y", "#c", "q\"", "alone"}) ==
        "7 a#b\na#b \"x y\"\n\"x y\" \"#c\"\n\"#c\" \"q\"\"\"\n");
}

TEST_CASE("our own reader takes back both exports, whatever the ids") {
  const Ids ids = awkward_ids();
  CHECK(check_read_back("final.edges", exported(write_edge_list, ids), ids) == ids.size() - 1);
  CHECK(check_read_back("final.graphml", exported(write_graphml, ids), ids) == ids.size());
}

TEST_CASE("our own reader takes no first edge for a header, a count or a matrix") {
  for (const Ids& ids :
       {Ids{"hub", "1", "2", "3", "4"}, Ids{"a", "b", "1", "2", "3", "4"},
        Ids{"source", "target", "c", "d", "e"}, Ids{"4", "3", "2", "1", "0", "9"},
        Ids{"0", "1", "2", "3"}, Ids{"graph", "[", "]", "x"}, Ids{"*Vertices", "2", "3", "x"},
        Ids{"<a>", "<b>", "c", "x"}, Ids{"sep=;", "a", "b", "x"}, Ids{"1,5", "2,5", "3,5", "x"}}) {
    CAPTURE(ids[0]);
    check_read_back("final.edges", exported(write_edge_list, ids), ids);
  }
}

TEST_CASE("our own reader takes back any two awkward ids as the first edge") {
  Ids awkward = awkward_ids();
  awkward.insert(awkward.end(), {"//", "sep=x", "{a", "b}", "\u00A0a", "<?xml", "graph", "digraph",
                                 "{", "[", "[[", "*net", "x", "y", "from", "to", "2", "3", "NA"});
  for (const std::string& first : awkward) {
    for (const std::string& second : awkward) {
      if (first == second) continue;
      const Ids ids = {first, second, "0", "1", "end"};
      CAPTURE(first);
      CAPTURE(second);
      CHECK(check_read_back("final.edges", exported(write_edge_list, ids), ids) == 4);
    }
  }
}

TEST_CASE("GraphML shows a control character by its picture") {
  CHECK(exported(write_graphml, {"a\x1b"}).find("id=\"a&#9243;\"") != std::string::npos);
}

TEST_CASE("NetworkX and igraph read the exports back") {
  if (test::run({"/usr/bin/python3", "-c", "import igraph, networkx"}).status != 0) {
    test::report_skip("/usr/bin/python3 lacks igraph or networkx");
    return;
  }
  const test::Scratch scratch;
  scratch.write("plain.edges", exported(write_edge_list, {"5", "10", "2", "3"}));
  scratch.write("named.graphml", exported(write_graphml, {"São Paulo", "\"<", "x>\t", "z"}));
  const test::Finished finished =
      test::run({"/usr/bin/python3", "-X", "utf8", "-c", std::string(python_readers)},
                {.folder = scratch.path()});
  CHECK(finished.err == "");
  CHECK(finished.out == R"([('10', '2'), ('5', '10')]
['5', '10', '2']
[(5, 10), (2, 10)]
False [('São Paulo', -0.3333333333333333), ('"<', 0.0), ('x>\t', 0.3333333333333333), )"
                        R"(('z', 0.6666666666666666)] )"
                        R"([('São Paulo', '"<', None), ('"<', 'x>\t', 'x>\t')]
False ['São Paulo', '"<', 'x>\t', 'z'] )"
                        R"([-0.3333333333333333, 0.0, 0.3333333333333333, 0.6666666666666666] )"
                        R"([(0, 1), (1, 2)] ['', 'x>\t']
)");
}
