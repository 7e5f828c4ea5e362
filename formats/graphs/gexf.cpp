#include <map>
#include <utility>

#include <fmt/core.h>

#include "declared_graph.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// Reads GEXF 1.0 to 1.3. In a hierarchy, parents are nodes like any other, as they are to Gephi.
class GexfReader final : public XmlVisitor {
 public:
  explicit GexfReader(const std::string& source) : graph_(source, "GEXF") {}

  void open(const XmlTag& tag) override {
    const std::string_view name = tag.name;
    if (tag.depth == 1 && name != "gexf") {
      tag.refuse(fmt::format("this is XML, but its root is {}, not gexf", excerpt(name)));
    }
    if (name == "graph") {
      if (std::exchange(has_graph_, true))
        tag.refuse("the file has a second graph; keep one a file");
      directed_ = tag["defaultedgetype"] == "directed";
    } else if (name == "attributes") {
      of_nodes_ = tag["class"] != "edge" && tag["class"] != "graph";
    } else if (name == "attribute") {
      attribute_ = of_nodes_ ? kept_attribute(tag["title"]) : nullptr;
      // A node has a label of its own, which an attribute called "name" must not replace.
      if (attribute_ == &Attributes::name || attribute_ == &Attributes::label) attribute_ = nullptr;
      if (attribute_) kept_[std::string(tag["id"])] = attribute_;
    } else if (name == "node") {
      open_node(tag);
    } else if (name == "edge") {
      open_edge(tag);
    } else if (name == "spell" || name == "slice") {
      timed_ = true;
    } else if (is_one_of(lower_case(name), {"graph", "node", "edge"})) {
      tag.refuse(fmt::format("GEXF's tags are in lower case, unlike {}", excerpt(name)));
    } else if (!nodes_.empty() && !in_edge_) {
      describe_node(tag, nodes_.back());
    }
  }

  void close(const XmlTag& tag) override {
    if (tag.name == "default" && attribute_) {
      check_id_length(tag.text(), tag.source, tag.line);
      defaults_.*attribute_ = trimmed(tag.text());
    } else if (tag.name == "edge") {
      in_edge_ = false;
    } else if (tag.name == "node") {
      OpenNode& node = nodes_.back();
      // Coordinates among a node's data count for more than the place where it was drawn.
      if (!node.attributes.x && !node.attributes.y) {
        node.attributes.x = node.drawn.x;
        node.attributes.y = node.drawn.y;
      }
      graph_.describe(node.number, node.attributes, tag.line);
      nodes_.pop_back();
    }
  }

  Topology finish() && {
    if (timed_) graph_.note("times ignored: the graph has all nodes and edges that ever exist");
    return std::move(graph_).finish(Naming::labels);
  }

 private:
  struct OpenNode {
    analysis::Node number;
    Attributes attributes;
    Attributes drawn = {};
  };

  void note_times(const XmlTag& tag) {
    for (const std::string_view name : {"start", "end", "timestamp", "timestamps", "intervals"}) {
      timed_ = timed_ || tag.find(name);
    }
  }

  void open_node(const XmlTag& tag) {
    nodes_.push_back({graph_.declare_again(tag.required("id"), tag.line), defaults_});
    if (const auto label = tag.find("label")) nodes_.back().attributes.label = *label;
    note_times(tag);
  }

  void describe_node(const XmlTag& tag, OpenNode& node) const {
    if (tag.name == "position") {
      node.drawn.x = tag["x"];
      node.drawn.y = tag["y"];
    } else if (tag.name == "attvalue") {
      // Version 1.0 writes "id" where later ones write "for".
      const auto kept = kept_.find(tag.find("for").value_or(tag["id"]));
      if (kept != kept_.end()) node.attributes.*kept->second = tag["value"];
    }
  }

  void open_edge(const XmlTag& tag) {
    in_edge_ = true;
    const analysis::Node from = graph_.mention(tag.required("source"), tag.line);
    graph_.edge(from, graph_.mention(tag.required("target"), tag.line));
    if (tag["type"].empty() ? directed_ : tag["type"] == "directed") graph_.set_directed();
    if (to_number(tag["weight"]).value_or(1) != 1) graph_.set_weighted();
    note_times(tag);
  }

  DeclaredGraph graph_;
  std::vector<OpenNode> nodes_;
  std::map<std::string, Attribute, std::less<>> kept_;
  Attributes defaults_;
  /// What the last <attribute> declared, if it is one that is kept.
  Attribute attribute_ = nullptr;
  bool has_graph_ = false;
  bool of_nodes_ = false;
  bool in_edge_ = false;
  bool directed_ = false;
  bool timed_ = false;
};

}  // namespace

bool looks_like_gexf(const GraphFile& file) { return xml_root(file.text()) == "gexf"; }

Topology read_gexf(const GraphFile& file, Evidence /*evidence*/) {
  GexfReader reader(file.source());
  read_xml(file.text(), file.source(), XmlRules::lenient, reader);
  return std::move(reader).finish();
}

}  // namespace rewire::formats
