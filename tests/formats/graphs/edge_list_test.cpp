#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/formats/graph_text.hpp"

namespace rewire::test {
namespace {

using formats::GraphFileSettings;
using formats::Header;

GraphFileSettings with_header(Header header) {
  GraphFileSettings settings;
  settings.header = header;
  return settings;
}

GraphFileSettings as_edge_list() {
  GraphFileSettings settings;
  settings.format = formats::find_graph_format("edge-list");
  return settings;
}

TEST_CASE("numbered edges read the same however they are written") {
  for (const std::string text : {
           "1 2\n2 3\n3 10\n1 3\n",
           "3 1\n10 3\n2 1\n3 2",
           "  1   2\n\n2\t3\n 3 10 \n1\t\t3\n",
           "# a, b; c\n% d\n1 2 # first, of four\n2 3\n# e\n3 10\n1 3 %last\n",
           "1,2\n2, 3\n,\n3 ,10,\n1,3 # last\n",
           "sep=;\n1;2;0,5\n2;3;1,5\n;;\n3;10;2\n1;3;0,25\n",
           "1|2\n2|3\n3|10\n1|3\n",
           "1 2 0,5\n2 3 1,5\n3 10 2,5\n1 3 0,1\n",
           "1 2\t1 99\n2 3\t1 98\n3 10\t1 97\n1 3\t1 96\n",
           "1 2 {}\n2 3 {'weight': 2, 'c': 'x y'}\n3 10 {'a': 1, 'b': 2}\n1 3 {'a': 1, 'b': 2}\n",
           "1 -> 2\n2 -> 3\n3 -> 10\n1 -> 3\n",
           "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 1.0e+01\n1 3.0\n",
           "\"1\",\"2\"\n\"2\",\"3\"\n\"3\",\"10\"\n\"1\",\"3\"\n",
           "FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t10\n1\t3\n",
           "who whom\n1 2\n2 3\n3 10\n1 3\n",
           "My network, as of 2020\n\n1 2\n2 3\n3 10\n1 3\n",
           "Links;;\nExported today\nWEIGHT;TARGET;SOURCE\n7;2;1\n7;3;2\n7;10;3\n7;3;1\n",
           ",source,target\n0,1,2\n1,2,3\n2,3,10\n3,1,3\n",
           ",0,1\n0,1,2\n1,2,3\n2,3,10\n3,1,3\n",
           ",,\n,from,to\n,1,2\n,2,3\n,3,10\n,1,3\n",
           "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 10\n\"4\" 1 3\n",
           "EndNodes_1,EndNodes_2,Weight\n1,2,5\n2,3,6\n3,10,7\n1,3,8\n",
           "source,target\n1,2\n2,3\nsource,target\n3,10\n1,3\n",
           "Source,Target,Label\n1,2,\"a\nb, c\"\n2,3,\n3,10,\n1,3,\n",
           "4\n1 2\n2 3\n3 10\n1 3\n",
           "4 4\n1 2\n2 3\n3 10\n1 3\n",
       }) {
    CAPTURE(text);
    CHECK(read_graph(text) == "1-2 1-3 2-3 3-10");
  }
}

TEST_CASE("ids are kept as the user wrote them") {
  CHECK(read_graph("São Paulo,New York\nNew York,Oslo\n") == "Oslo-New York New York-São Paulo");
  CHECK(read_graph("São Paulo\tNew York\nNew York\tOslo\n") == "Oslo-New York New York-São Paulo");
  CHECK(read_graph("\"a, b\" \"#c\"\n\"#c\" \"d \"\"e\"\"\"\n") == "#c-a, b #c-d \"e\"");
  CHECK(read_graph("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n") == "(0, 0)-(0, 1) (0, 1)-(1, 1)");
  CHECK(read_graph("007 99999999999999999999\n007 -1\n") == "-1-007 007-99999999999999999999");
  CHECK(read_graph("10.0.0.1 10.0.0.2\n10.0.0.2 ::1\n") == "::1-10.0.0.2 10.0.0.1-10.0.0.2");
  CHECK(read_graph("source a\na target\nsource target\n") == "a-source a-target source-target");
  CHECK(read_graph("node1 node2\nnode3 node4\n") == "node1-node2 node3-node4");
  CHECK(read_graph("a b\n") == "a-b");
  CHECK(read_graph("0 1\n") == "0-1");
  CHECK(read_graph("0 1\n1 2\n") == "0-1 1-2");
}

TEST_CASE("a header above named nodes is told by its names or by its other columns") {
  for (const std::string header :
       {"Source,Target,w", "node_1,node_2,w", "actor,film,year", "Who knows whom\nfrom,to,w"}) {
    CHECK(read_graph(header + "\na,b,1\nb,c,2\na,c,3\nc,d,4\n") == "a-b a-c b-c c-d");
  }
}

TEST_CASE("what was changed is said in one line") {
  const auto topology = graph_from("# Directed graph\n1 2 5\n2 1 5\n1 2 5\n2 3 5\n4 4 5\n");
  CHECK(spelled(topology) == "1-2 2-3 4");
  CHECK(joined(topology.notes) ==
        "edge list: directions dropped, 2 duplicate edges merged (1 reversed), 1 self-loop "
        "ignored, weights and other columns ignored\n");
  CHECK(graph_from("1 2 {}\n2 3 {}\n").notes.empty());
}

TEST_CASE("stated counts keep isolated nodes") {
  CHECK(read_graph("5\n1 2\n2 3\n") == "1-2 2-3 4 5");
  CHECK(read_graph("4\n0 1\n1 2\n2 3\n") == "0-1 1-2 2-3");
  CHECK(read_graph("5 3\n0 1\n1 2\n0 2\n") == "0-1 0-2 1-2 3 4");
  CHECK(read_graph("4 4 2\n1 2\n2 3\n") == "1-2 2-3 4");
  CHECK(read_graph("% sym unweighted\n% 2 4 4\n1 2\n2 3\n") == "1-2 2-3 4");
}

TEST_CASE("a stray number above the edges does not add a million nodes") {
  check_holds(read_graph("1082010\n5 7\n7 8\n"), "f:1: \"1082010\" may count the nodes");
  CHECK(graph_from("1000 2\n5 7\n7 8\n").graph.nodes() == 1000);
}

TEST_CASE("the two sides of a bipartite KONECT graph stay apart") {
  CHECK(read_graph("% bip unweighted\n% 3 2 3\n1 1\n1 2\n2 1\n") == "L1-R1 L1-R2 L2-R1 R3");
  CHECK(read_graph("% bip unweighted\n1 1\n1 2\n") == "L1-R1 L1-R2");
}

TEST_CASE("a first row that can be read two ways is left to topology.header") {
  const std::string named = "boss,worker\na,b\nb,c\n";
  check_holds(read_graph(named),
              "f:1: \"boss,worker\" may be a header or an edge; set topology.header");
  CHECK(read_graph(named, with_header(Header::present)) == "a-b b-c");
  CHECK(read_graph(named, with_header(Header::absent)) == "a-b b-c boss-worker");

  const std::string counted = "4 3\n1 2\n1 3\n1 4\n";
  check_holds(read_graph(counted), "f:1: \"4 3\" may be an edge or a count");
  CHECK(read_graph(counted, with_header(Header::present)) == "1-2 1-3 1-4");
  CHECK(read_graph(counted, with_header(Header::absent)) == "1-2 1-3 1-4 3-4");
}

TEST_CASE("plain pairs in a .edges file start with an edge, unless that makes no sense") {
  GraphFileSettings named;
  named.path = "f.edges";
  const auto notes = [&](std::string_view text) { return joined(graph_from(text, named).notes); };
  CHECK(read_graph("2 3\n2 4\n4 5\n", named) == "2-3 2-4 4-5");
  check_holds(notes("2 3\n2 4\n4 5\n"), "is taken as an edge, not as a count");
  CHECK(read_graph("hub 1\n1 2\n", named) == "1-2 1-hub");
  check_holds(notes("hub 1\n1 2\n"), "topology.header");
  for (const std::string top : {"source target", "who whom", "4 5"}) {
    const std::string text = top + "\n1 2\n1 3\n1 4\n2 3\n3 4\n";
    CHECK(read_graph(text, named) == "1-2 1-3 1-4 2-3 3-4");
    check_holds(notes(text), "line 1");
  }
  check_holds(read_graph("version https://git-lfs.github.com/spec/v1\nsize 12\n", named), "LFS");
}

TEST_CASE("a table that may be something else is left to topology.format") {
  for (const std::string text : {
           "1 21.5 23\n2 24.5 20\n3 19.5 19\n",
           "1 21 23\n2 24 20\n3 19 19\n4 22 15\n5 30 12\n",
           "0,a,b\n1,a,c\n2,b,c\n3,c,d\n",
           "Oslo Rome\nNew York Oslo\nRome Bern\n",
           "1 2\n2 3\n3 4\n4 NA\n",
       }) {
    CAPTURE(text);
    check_holds(read_graph(text), "topology.format = \"edge-list\" (--format edge-list)");
    CHECK(graph_from(text, as_edge_list()).graph.edges() >= 3);
  }
}

TEST_CASE("names with spaces and no quotes are never split in silence") {
  GraphFileSettings named;
  named.path = "f.edgelist";
  for (const std::string text : {
           "Ann Lee E1\nAnn Lee E2\nBo Ek E1\nBo Ek E3\n",
           "Ann Lee E1 {}\nBo Ek E1 {}\n",
           "Ann Lee Bo Ek\nBo Ek Cy Po\n",
           "Oslo Rome 1.5\nOslo Bern 2\nOslo New York 2.5\n",
       }) {
    check_holds(read_graph(text), "a name with spaces needs double quotes");
    check_holds(read_graph(text, named), "a name with spaces needs double quotes");
  }
  const auto typed = graph_from("a b friend\na c foe\nb c friend\n");
  CHECK(spelled(typed) == "a-b a-c b-c");
  check_holds(joined(typed.notes), "the first two words");
}

TEST_CASE("adjacency lists and other foreign files do not pass for edge lists") {
  for (const std::string text :
       {"0 1 2\n1 2\n2 3\n3 4\n", "a;b\nb;c;d\n", "1 2 3 4 5\n1 3\n2 3 4\n", "1 2 3 4 5\n",
        "source,target\na,b,c\nb,c\nc,d\n", "a,b,2,c,6\nb,a,4\nc,a,4,d,3\nd,c,2\n",
        "from,to\na,\"b,c\"\nb,a\nc,a\n", "4\n1 2 4\n2 1 3\n3 2 4\n4 3 1\n"}) {
    check_holds(read_graph(text), "adjacency list");
  }
  check_holds(read_graph("c created by igraph\np max 3 2\nn 1 s\na 1 2 1\na 2 3 1\n"), "DIMACS");
  CHECK(read_graph("# a\na b\n# b\nb c\n# c\nc d\n") == "a-b b-c c-d");
  check_holds(read_graph(",a,b,c,d\na,0,1,1,1\nb,1,0,0,0\nc,1,0,0,0\n"), "\"d\" has no row");
  check_holds(read_graph("1 A\n2 B\n3 C\n#\n1 2\n2 3\n"), "Trivial Graph Format");
  CHECK(read_graph("0 1\n1 2\n2 3\n#\n0 2\n") == "0-1 0-2 1-2 2-3");
  check_holds(read_graph(">>graph6<<EhCG\n"), "graph6");
  CHECK(read_graph("1 2\n2 3 0.5\n3 4\n") == "1-2 2-3 3-4");
  CHECK(read_graph("c p\np q\n") == "c-p p-q");
}

TEST_CASE("ragged rows are found below the first thousand too") {
  std::string text;
  for (int node = 1; node <= 1200; ++node) text += fmt::format("{} {}\n", node, node + 1);
  CHECK(graph_from(text).graph.edges() == 1200);
  check_holds(read_graph(text + "1201 5 6 7\n"), "f:1201: the rows differ in length");
}

TEST_CASE("a first column that only numbers the rows is passed over, or the table refused") {
  for (const std::string header : {"edge_id,router_1,router_2", "id,u,v", "link,site,peer",
                                   "#,from,to", "year,src_ip,dst_ip", "No.,Node A,Node B"}) {
    CAPTURE(header);
    CHECK(read_graph(header + "\n7,a,b\n8,b,c\n9,a,c\n10,c,d\n") == "a-b a-c b-c c-d");
  }
  CHECK(read_graph("edge_id,left,right\n1,1,2\n2,2,3\n3,1,3\n4,3,4\n") == "1-2 1-3 2-3 3-4");
  CHECK(read_graph("id,node1,node2\n1,1,2\n2,2,3\n3,1,3\n4,3,4\n") == "1-2 1-3 2-3 3-4");
  CHECK(read_graph("node1,port1,node2,port2\na,1,b,1\nb,2,c,1\n") == "a-b b-c");
  CHECK(read_graph("user,item,stars1,stars2\na,p,1,2\na,q,2,1\nb,p,1,1\n") == "a-p a-q b-p");
  for (const std::string text :
       {"100,a,b\n101,b,c\n102,a,c\n103,c,d\n", "100 1 2\n101 2 3\n102 1 3\n103 3 4\n",
        "e1,host1,host2\ne2,host2,host3\ne3,host1,host3\ne4,host3,host4\n",
        "1 Ann\n2 Bo\n3 Cy\n4 Di\n", "Id,Label,Size\n1,Ann,3\n2,Bo,4\n3,Cy,3\n4,Di,1\n",
        "20,a,b\n20,b,c\n40,c,a\n40,c,d\n", "source,weight\na,1.5\nb,2\n"}) {
    CAPTURE(text);
    check_holds(read_graph(text), "error: f:1: ");
  }
}

TEST_CASE("a pair of counts that does not fit is no edge") {
  check_holds(read_graph("4 7\n1 2 5\n2 3 5\n1 3 4\n3 4 2\n4 7 1\n"),
              "f:1: \"4 7\" looks like a count");
  check_holds(read_graph("3 7\n1 2\n2 3\n1 3\n3 4\n1 4\n2 4\n4 5\n"),
              "f:1: \"3 7\" looks like a count");
}

TEST_CASE("names may start with #, and rows may still be commented out") {
  CHECK(read_graph("source,target\n#a,b\nb,c\n") == "b-c b-#a");
  CHECK(read_graph("tag,user,n\n#a,b,1\n#a,c,2\n#d,b,1\n") == "b-#a b-#d c-#a");
  CHECK(read_graph("#a #b\n#b c\nc #a\n") == "c-#a c-#b #a-#b");
  CHECK(read_graph("source,target\n#a,b\n# b,d\nb,#a\n") == "b-#a");
  CHECK(read_graph(",#a,b,c\n#a,0,1,0\nb,1,0,1\nc,0,1,0\n") == "b-c b-#a");
  CHECK(read_graph("source,target\na,b\n#a,c\nb,c\n") == "a-b b-c");
  CHECK(read_graph("source,target\n1,2\n#7,8\n2,3\n") == "1-2 2-3");
  CHECK(read_graph("source,target\na,b\n#old,row\nb,c\n") == "a-b b-c");
  CHECK(read_graph("a,b\n#see,c\nb,c\n") == "a-b b-c");
  CHECK(read_graph("#source,target\n0,1\n1,2\n") == "0-1 1-2");
}

TEST_CASE("a spreadsheet's rows of units and totals are no edges") {
  CHECK(read_graph("from,to,km\n,,km\na,b,1\nb,c,2\nTotal,,3\n") == "a-b b-c");
  CHECK(read_graph("from,to\n1,2\n2,3\nTotal,5\n") == "1-2 2-3");
  CHECK(read_graph("from,to\na,b\nb,c\nTotal,a\n") == "a-b a-Total b-c");
}

TEST_CASE("commas within names do not pass for the separator") {
  const std::string text = "Oslo,NO Bern,CH 4\nBern,CH Rome,IT 2\nRome,IT Oslo,NO 7\n";
  check_holds(read_graph(text), "the id \"Oslo,NO\" holds a separator");
  CHECK(read_graph(text, as_edge_list()) == "Bern,CH-Oslo,NO Bern,CH-Rome,IT Oslo,NO-Rome,IT");
}

TEST_CASE("SIF is refused under any name") {
  for (const std::string text : {"a pp b\nb pd c\n", "1\tbinds\t2\n3\tbinds\t4\n5\tbinds\t4\n"}) {
    check_holds(read_graph(text), "SIF, with the kind of an edge between its ends; export");
  }
}

TEST_CASE("an id with a separator of thousands is not merged with a small one") {
  check_holds(read_graph("1;2\n2;999\n999;1.000\n"), "f:3: the mark in the id \"1.000\"");
  CHECK(read_graph("1.000 2.000\n2.000 3.000\n3.000 4.000\n") == "1-2 2-3 3-4");
}

TEST_CASE("ambiguities that leave a likely reading are noted") {
  const auto notes = [](std::string_view text) { return joined(graph_from(text).notes); };
  check_holds(notes("boss worker\na b\nb c\n"), "topology.header");
  check_holds(notes("Oslo Rome\noslo Rome\n"), "\"oslo\" and \"Oslo\" are taken as different");
  check_holds(notes("Oslo Rome\nOslo Rome.\n"), "are taken as different");
  check_holds(notes("Oslo Rome\nOslo Ｒｏｍｅ\n"), "are taken as different");
  check_holds(notes("a b\n#c b\n"), "line 2 is taken as a comment");
  check_holds(notes("# Nodes: 3 Edges: 3\n1 2\n2 3\n"), "cut short");
  check_holds(notes("1 2 5\n2 3 6\n3 4 7\n4 1 8\n"), "topology.range");
}

TEST_CASE("a broken edge list is refused at its line") {
  check_holds(read_graph("1 2\n2 3\n4\n3 1\n"), "f:3: an edge needs two ids");
  check_holds(read_graph("1,2\n2 3\n3,4\n4,1\n"), "f:2: an edge needs two ids");
  check_holds(read_graph("1,2\n,3\n3,4\n"), "f:2: an edge needs two ids");
  check_holds(read_graph("1 2\n2 3;\n3 4\n"), "f:2: the id \"3;\" holds a separator");
  check_holds(read_graph("a b\nb \"c\nc a\n"), "f:2: a quote is not closed");
  check_holds(read_graph("9 20\n1 2\n2 3\n"), "f:1: \"9 20\" looks like a count");
  check_holds(read_graph("from,to\na,b\nb,#REF!\n"), "f:3: \"#REF!\" is a spreadsheet's error");
  check_holds(read_graph("from,to\n1,2\n2,3\n3,about 4\n"), "f:4: \"about 4\" stands among");
  check_holds(read_graph("# nothing\n\n"), "no nodes");
  check_holds(read_graph("source,target\n"), "no nodes");
  check_holds(read_graph("a b\nb " + std::string(5000, 'x')), "limit of 4096 bytes");
}

TEST_CASE("a count of 10^12 nodes is refused in every format") {
  for (const std::string text :
       {"1000000000000 3\n0 1\n1 2\n2 0\n", "1000000000000\n0 1\n1 2\n",
        "% sym\n% 1 1000000000000 1000000000000\n1 2\n", "*Vertices 1000000000000\n",
        "%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n",
        "%%MatrixMarket matrix array real general\n1e12 1e12\n1\n"}) {
    check_holds(read_graph(text), "more nodes than the limit of 20000000");
  }
}

TEST_CASE("names under a source and a destination are the ends, and a rule is no row") {
  for (const std::string text : {
           "Airline,Airline ID,Source airport,Destination airport\n2B,410,a,b\n2B,410,c,b\n",
           "source_port,source_ip,target_port,target_ip\n80,a,81,b\n81,b,80,c\n",
           "year,origin,dest\n2013,a,b\n2013,c,b\n",
           "| source | target |\n|:--|--:|\n| a | b |\n| b | c |\n",
           "source  target\n------  ------\na       b\nb       c\n",
       }) {
    CAPTURE(text);
    CHECK(read_graph(text) == "a-b b-c");
  }
  check_holds(read_graph("year,month,src_as,dst_as\n2013,1,7,8\n2013,1,8,9\n"),
              "may have the ends");
}

}  // namespace
}  // namespace rewire::test
