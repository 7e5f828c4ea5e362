#include "graph_export.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include "formats/text/numbers.hpp"
#include "formats/text/separator.hpp"
#include "formats/text/words.hpp"

namespace rewire {
namespace {

using analysis::Edge;
using analysis::Node;

bool is_control_byte(char byte) { return static_cast<unsigned char>(byte) < ' '; }

/// The reader takes "(0, 1)" for one id, so an open bracket would swallow the edge's other end.
bool leaves_bracket_open(std::string_view id) {
  const auto count = [&](char bracket) { return std::ranges::count(id, bracket); };
  return (id.starts_with('(') && count('(') > count(')')) ||
         (id.starts_with('{') && count('{') > count('}'));
}

std::string edge_list_id(const std::string& id) {
  const bool plain = !id.empty() && !formats::is_comment(id + ' ') && !id.starts_with('#') &&
                     !leaves_bracket_open(id) && formats::trimmed(id) == id &&
                     id.find_first_of(" \"',;|") == std::string::npos &&
                     std::ranges::none_of(id, is_control_byte);
  if (plain) return id;
  std::string quoted = "\"";
  for (const char byte : id) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

std::string graphml_id(const std::string& id) {
  // XML cannot hold most control characters at all, so Unicode's pictures of them stand in.
  constexpr int control_pictures = 0x2400;
  constexpr std::string_view by_number = "&<>\"\t\n\r";
  std::string text;
  for (const char byte : id) {
    if (by_number.find(byte) != std::string_view::npos) {
      text += fmt::format("&#{};", int{byte});
    } else if (is_control_byte(byte)) {
      text += fmt::format("&#{};", control_pictures + byte);
    } else {
      text += byte;
    }
  }
  return text;
}

std::vector<std::string> spelled_ids(const agents::Snapshot& snapshot,
                                     std::string (*spell)(const std::string&)) {
  std::vector<std::string> ids(snapshot.graph().nodes());
  for (Node node = 0; node < ids.size(); ++node) ids[node] = spell(snapshot.name(node));
  return ids;
}

constexpr std::string_view graphml_head = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="fiedler" for="node" attr.name="fiedler" attr.type="double"/>
  <key id="owner" for="edge" attr.name="owner" attr.type="string"/>
)";

constexpr std::string_view graphml_liar_key =
    R"(  <key id="liar" for="node" attr.name="liar" attr.type="boolean"/>
)";

bool has_liars(const agents::Snapshot& snapshot) {
  for (Node node = 0; node < snapshot.graph().nodes(); ++node) {
    if (snapshot.is_liar(node)) return true;
  }
  return false;
}

}  // namespace

void write_edge_list(formats::OutputFile& out, const agents::Snapshot& snapshot) {
  const std::vector<std::string> ids = spelled_ids(snapshot, edge_list_id);
  for (const Edge& edge : snapshot.graph().edge_list()) {
    out.write(ids[edge.a] + ' ' + ids[edge.b] + '\n');
  }
}

void write_graphml(formats::OutputFile& out, const agents::Snapshot& snapshot) {
  const std::vector<std::string> ids = spelled_ids(snapshot, graphml_id);
  const std::vector<double>& fiedler = snapshot.fiedler();
  const bool marks_liars = has_liars(snapshot);
  out.write(graphml_head);
  if (marks_liars) out.write(graphml_liar_key);
  out.write("  <graph id=\"rewire\" edgedefault=\"undirected\">\n");
  for (Node node = 0; node < ids.size(); ++node) {
    out.write(fmt::format(R"(    <node id="{}"><data key="fiedler">{}</data>)", ids[node],
                          formats::number_text(fiedler.at(node))));
    if (marks_liars)
      out.write(fmt::format(R"(<data key="liar">{}</data>)", snapshot.is_liar(node)));
    out.write("</node>\n");
  }
  for (const Edge& edge : snapshot.graph().edge_list()) {
    const std::optional<Node> owner = snapshot.owner(edge);
    out.write(fmt::format(R"(    <edge source="{}" target="{}")", ids[edge.a], ids[edge.b]));
    out.write(owner ? "><data key=\"owner\">" + ids[*owner] + "</data></edge>\n" : "/>\n");
  }
  out.write("  </graph>\n</graphml>\n");
}

}  // namespace rewire
