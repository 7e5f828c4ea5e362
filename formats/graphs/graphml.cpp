#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "declared_graph.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

class GraphmlReader final : public XmlVisitor {
 public:
  explicit GraphmlReader(const std::string& source) : graph_(source, "GraphML") {}

  void open(const XmlTag& tag) override {
    if (tag.depth == 1 && tag.name != "graphml") {
      tag.refuse(fmt::format("this is XML, but its root is {}, not graphml", excerpt(tag.name)));
    }
    const Element parent = open_.empty() ? Element::other : open_.back();
    const bool in_data = parent == Element::data || parent == Element::content;
    open_.push_back(in_data ? Element::content : enter(tag, parent));
  }

  void close(const XmlTag& tag) override {
    const Element closed = open_.back();
    open_.pop_back();
    if (closed == Element::data && attribute_) {
      const std::string_view value = trimmed(tag.text());
      if (!value.empty()) nodes_.back().attributes.*attribute_ = value;
    } else if (closed == Element::fallback && attribute_ && !tag.text().empty()) {
      check_id_length(tag.text(), tag.source, tag.line);
      defaults_.*attribute_ = tag.text();
    } else if (closed == Element::node) {
      graph_.describe(nodes_.back().number, nodes_.back().attributes, tag.line);
      nodes_.pop_back();
    } else if (open_.empty() && !has_graph_) {
      tag.refuse("there is no <graph> in this file");
    }
  }

  Topology finish() && {
    const Naming naming = has_placeholder_ids() ? Naming::labels : Naming::ids;
    return std::move(graph_).finish(naming);
  }

 private:
  enum class Element : std::uint8_t { other, key, fallback, graph, node, edge, data, content };

  struct OpenNode {
    analysis::Node number;
    Attributes attributes;
  };

  Element enter(const XmlTag& tag, Element parent) {
    const std::string_view name = tag.name;
    if (name == "key") return take_key(tag);
    if (name == "default" && parent == Element::key) return Element::fallback;
    if (name == "data") return open_data(tag, parent);
    if (name == "graph") return open_graph(tag, parent);
    if (name == "node" || name == "edge") {
      if (parent != Element::graph) {
        tag.refuse(fmt::format("this {} is not directly in the graph", name));
      }
      return name == "node" ? open_node(tag) : take_edge(tag);
    }
    if (name == "hyperedge") tag.refuse("hyperedges are not read; replace each by plain edges");
    if (name == "locator" && parent == Element::graph) {
      tag.refuse("this graph is kept in another file, which is never fetched");
    }
    const bool structural = tag.depth <= 3 || parent == Element::graph;
    if (structural && is_one_of(lower_case(name), {"graph", "node", "edge"})) {
      tag.refuse(fmt::format("GraphML's tags are in lower case, unlike {}", excerpt(name)));
    }
    return Element::other;
  }

  Element take_key(const XmlTag& tag) {
    const std::string id(tag["id"]);
    const std::string_view name = tag.find("attr.name").value_or(id);
    const bool of_nodes = is_one_of(tag["for"], {"node", "all", ""}) && !has_graph_;
    attribute_ = of_nodes ? kept_attribute(name) : nullptr;
    if (attribute_) kept_keys_[id] = attribute_;
    if (is_weight_attribute(name) && tag["for"] == "edge") weight_keys_.insert(id);
    return Element::key;
  }

  Element open_graph(const XmlTag& tag, Element parent) {
    if (parent == Element::node) {
      graph_.mark_as_group(nodes_.back().number);
    } else if (tag.depth > 2) {
      tag.refuse("a graph may stand in a node, as a group, but not here");
    } else if (std::exchange(has_graph_, true)) {
      tag.refuse("the file has a second graph; keep one a file");
    }
    if (tag["edgedefault"] == "directed") graph_.set_directed();
    return Element::graph;
  }

  Element open_node(const XmlTag& tag) {
    nodes_.push_back({graph_.declare(tag.required("id"), tag.line), defaults_});
    return Element::node;
  }

  Element take_edge(const XmlTag& tag) {
    const analysis::Node from = graph_.mention(tag.required("source"), tag.line);
    graph_.edge(from, graph_.mention(tag.required("target"), tag.line));
    if (tag["directed"] == "true") graph_.set_directed();
    return Element::edge;
  }

  Element open_data(const XmlTag& tag, Element parent) {
    const auto kept = kept_keys_.find(tag["key"]);
    attribute_ = nullptr;
    if (parent == Element::node && kept != kept_keys_.end()) attribute_ = kept->second;
    if (parent == Element::edge && weight_keys_.contains(tag["key"])) graph_.set_weighted();
    return Element::data;
  }

  /// Whether igraph made the ids up when it wrote the file.
  bool has_placeholder_ids() const {
    std::size_t number = 0;
    for (const std::string& id : graph_.ids().ids()) {
      if (id != fmt::format("n{}", number++)) return false;
    }
    return true;
  }

  DeclaredGraph graph_;
  std::vector<Element> open_;
  std::vector<OpenNode> nodes_;
  std::map<std::string, Attribute, std::less<>> kept_keys_;
  std::set<std::string, std::less<>> weight_keys_;
  Attributes defaults_;
  /// The kept attribute, if any, that the open <key> or <data> is about.
  Attribute attribute_ = nullptr;
  bool has_graph_ = false;
};

}  // namespace

bool looks_like_graphml(const GraphFile& file) {
  return file.opens_with({"<?xml", "<graphml", "<!"}) || xml_root(file.text()) == "graphml";
}

Topology read_graphml(const GraphFile& file, Evidence /*evidence*/) {
  GraphmlReader reader(file.source());
  read_xml(file.text(), file.source(), XmlRules::lenient, reader);
  return std::move(reader).finish();
}

}  // namespace rewire::formats
