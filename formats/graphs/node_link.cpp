// Node-link JSON, as NetworkX, D3, Gephi and Cytoscape write it: a list of nodes, and one of links.

#include <cmath>
#include <iterator>
#include <map>
#include <utility>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "declared_graph.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

using analysis::Node;
using JsonValue = nlohmann::json;

/// Python writes NaN and Infinity, which JSON lacks. They become null.
std::string with_python_numbers_as_null(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    std::size_t length = 0;
    if (!quoted && (c == 'N' || c == 'I' || c == '-')) {
      for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
        if (text.substr(at).starts_with(word)) length = word.size();
      }
    }
    if (length > 0) {
      plain += "null";
      at += length - 1;
      continue;
    }
    plain += c;
    if (c == '"') quoted = !quoted;
    if (c == '\\' && at + 1 < text.size()) plain += text[++at];
  }
  return plain;
}

/// An iterator that counts lines, since the parser reports a position only for its own errors.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return *at; }
  LineCounter& operator++() {
    *line += *at++ == '\n' ? 1 : 0;
    return *this;
  }
  bool operator==(const LineCounter& other) const { return at == other.at; }

  const char* at;
  std::size_t* line;
};

/// Finds the first of these members in the item, or else in its "data" object.
const JsonValue* member_of(const JsonValue& item, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const auto found = item.find(name); found != item.end() && !found->is_null())
      return &*found;
  }
  const auto data = item.find("data");
  return data != item.end() && data->is_object() ? member_of(*data, names) : nullptr;
}

/// The value as Python prints it, so that a tuple has the id that an edge list gives it, or empty.
std::string json_id(const JsonValue& value) {
  if (value.is_string()) return in_nfc(value.get_ref<const std::string&>());
  if (value.is_number_float()) {
    // Longer numbers have lost digits.
    return std::abs(value.get<double>()) < 0x1p53 ? fmt::format("{}", value.get<double>()) : "";
  }
  if (value.is_number() || value.is_boolean()) return value.dump();
  if (!value.is_array()) return "";
  std::string tuple;
  for (const JsonValue& part : value) {
    const std::string id = json_id(part);
    if (id.empty()) return "";
    tuple += (tuple.empty() ? "(" : ", ") + (part.is_string() ? fmt::format("'{}'", id) : id);
  }
  return tuple.empty() ? tuple : tuple + ")";
}

void gather_attributes(const JsonValue& item, Attributes& attributes) {
  for (auto member = item.begin(); member != item.end(); ++member) {
    const JsonValue& value = member.value();
    if (value.is_object()) {
      if (is_one_of(member.key(), {"data", "attributes", "position", "viz"})) {
        gather_attributes(value, attributes);
      }
    } else if (value.is_array()) {
      if (!is_one_of(member.key(), {"pos", "position"}) || value.size() < 2) continue;
      attributes.x = json_id(value[0]);
      attributes.y = json_id(value[1]);
    } else if (const auto kept = kept_attribute(member.key()); kept && !value.is_null()) {
      attributes.*kept = json_id(value);
    }
  }
}

InputError no_links(const std::string& source) {
  return {{source},
          "this JSON has no list of \"links\" or \"edges\"; save the graph as node-link JSON, as "
          "NetworkX's node_link_data does"};
}

/// The nodes and links that one object of the file holds. What a link's ends stand for, ids or
/// indices into the list of nodes, is known only when all are read.
class NodeLinkLists {
 public:
  explicit NodeLinkLists(const std::string& source) : source_(source) {}

  void add_node(const JsonValue& item, std::size_t line) {
    check_node_count(nodes_.size() + 1, {source_, line});
    const JsonValue* id = item.is_object() ? member_of(item, {"id", "key", "Id", "ID"}) : &item;
    Entry& node = nodes_.emplace_back(Entry{id != nullptr ? json_id(*id) : "", line, {}});
    if (id != nullptr && node.id.empty())
      fail(line, "this node's id is no text and no short number");
    numeric_ids_ = numeric_ids_ || (id != nullptr && id->is_number());
    if (item.is_object()) gather_attributes(item, node.attributes);
  }

  void add_link(const JsonValue& item, std::size_t line) {
    check_edge_count(links_.size() + 1, source_);
    const bool pair = item.is_array() && item.size() >= 2 && item.size() <= 3;
    has_pairs_ = has_pairs_ || pair;
    const JsonValue* from = pair ? &item[0] : member_of(item, {"source", "from", "Source"});
    const JsonValue* to = pair ? &item[1] : member_of(item, {"target", "to", "Target"});
    if (from == nullptr || to == nullptr) {
      return fail(line, fmt::format("this link has no {}", from != nullptr ? "target" : "source"));
    }
    const Node first = end_of_link(*from, line);
    links_.push_back({first, end_of_link(*to, line)});
    const JsonValue* weight = member_of(item, {"weight", "value"});
    weighted_ = weighted_ || (weight != nullptr && *weight != 1);
  }

  bool has_nodes = false;
  bool has_links = false;

  /// What the file says about itself.
  struct Traits {
    bool directed = false;
    bool by_networkx = false;
    /// The file is one unnamed list, so its lists of numbers may be the rows of a matrix.
    bool bare_list = false;
  };

  Topology finish(Traits traits) && {
    if (traits.bare_list && (has_pairs_ || fault_)) throw no_links(source_);
    if (fault_) throw InputError(*fault_);
    DeclaredGraph graph(source_, "JSON");
    if (traits.directed) graph.set_directed();
    if (weighted_) graph.set_weighted();
    const Key key = choose_key(traits, graph);
    const Key declared_by = key == Key::index && all_differ(Key::id) ? Key::id : key;
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      const Entry& node = nodes_[index];
      const std::string id =
          declared_by == Key::index ? std::to_string(index) : text_of(node, declared_by);
      graph.describe(graph.declare_again(id, node.line), node.attributes, node.line);
    }
    std::vector<Node> node_of;
    for (const std::string& end : ends_.ids()) {
      node_of.push_back(key == Key::index ? to_count(end).value_or(0)
                                          : graph.mention(end, end_lines_[node_of.size()]));
    }
    for (const analysis::Edge& link : links_) graph.edge(node_of[link.a], node_of[link.b]);
    return std::move(graph).finish(declared_by == Key::index ? Naming::labels : Naming::ids);
  }

 private:
  /// What the ends of links stand for.
  enum class Key : std::uint8_t { id, name, label, index };

  struct Entry {
    std::string id;
    std::size_t line;
    Attributes attributes;
  };

  /// Keeps the first fault for later: it matters only if these lists turn out to be the graph.
  void fail(std::size_t line, const std::string& cause) {
    if (!fault_) fault_.emplace(Origin{source_, line}, cause);
  }

  Node end_of_link(const JsonValue& given, std::size_t line) {
    // D3's simulation replaces the ends of links by the node objects themselves.
    const JsonValue* end =
        given.is_object() ? member_of(given, {"id", "key", "index", "name"}) : &given;
    const std::string id = end != nullptr ? json_id(*end) : "";
    if (id.empty()) fail(line, "an end of this link is no text and no short number");
    numeric_ends_ = numeric_ends_ && end != nullptr && end->is_number();
    const Node number = number_within_limits(ends_, id, source_, line);
    if (number == end_lines_.size()) end_lines_.push_back(line);
    return number;
  }

  static std::string text_of(const Entry& node, Key key) {
    if (key == Key::id) return node.id;
    return (key == Key::name ? node.attributes.name : node.attributes.label).value_or("");
  }

  IdTable texts_of(Key key) const {
    IdTable texts;
    for (const Entry& node : nodes_) texts.number(text_of(node, key));
    return texts;
  }

  bool all_differ(Key key) const {
    const IdTable texts = texts_of(key);
    return texts.size() == nodes_.size() && !texts.find("");
  }

  /// The ends that stand for no node, in the order of the file.
  std::vector<Node> unknown_ends(Key key) const {
    const IdTable texts = key == Key::index ? IdTable() : texts_of(key);
    std::vector<Node> found;
    for (Node end = 0; end < ends_.size(); ++end) {
      const std::string& text = ends_.ids()[end];
      const bool known = key == Key::index ? to_count(text).value_or(UINT64_MAX) < nodes_.size()
                                           : texts.find(text).has_value();
      if (!known) found.push_back(end);
    }
    return found;
  }

  bool ids_are_indices() const {
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      if (nodes_[index].id != std::to_string(index)) return false;
    }
    return true;
  }

  Key choose_key(Traits traits, DeclaredGraph& graph) const {
    if (!has_nodes) return Key::id;
    const bool has_ids = !texts_of(Key::id).find("");
    const bool by_index = unknown_ends(Key::index).empty();
    const std::vector<Node> without_id = unknown_ends(Key::id);
    if (has_ids && without_id.empty()) {
      if (!by_index || !numeric_ends_ || links_.empty() || ids_are_indices()) return Key::id;
      // NetworkX went by index before version 2. Since then an end has the type of its id.
      if (traits.by_networkx) return numeric_ids_ ? Key::id : Key::index;
      graph.note("the ends of links are taken as ids, not as places in the list of nodes");
      return Key::id;
    }
    // Numeric ids that lack only a few of the ends have lost nodes, and indices would hide it.
    const bool lost_nodes = has_ids && 2 * without_id.size() < ends_.size();
    if (by_index && numeric_ends_ && !(lost_nodes && ends_.size() < nodes_.size())) {
      if (numeric_ids_ || (all_differ(Key::name) && unknown_ends(Key::name).empty())) {
        graph.note("the ends of links are taken as places in the list of nodes");
      }
      return Key::index;
    }
    for (const Key key : {Key::name, Key::label}) {
      if (all_differ(key) && unknown_ends(key).empty()) return key;
    }
    if (lost_nodes) return Key::id;
    if (by_index && !has_ids) return Key::index;
    const Key likeliest = has_ids ? Key::id : numeric_ends_ ? Key::index : Key::name;
    const std::vector<Node> unknown = unknown_ends(likeliest);
    const Node end = unknown.empty() ? 0 : unknown.front();
    refuse_at({source_, end_lines_[end]},
              "this link ends at {}, which is neither the id of exactly one node nor a place, from "
              "0, in the list of {}",
              excerpt(ends_.ids()[end]), counted(nodes_.size(), "node"));
  }

  const std::string& source_;
  std::vector<Entry> nodes_;
  IdTable ends_;
  /// The line on which each of `ends_` first stands.
  std::vector<std::size_t> end_lines_;
  std::vector<analysis::Edge> links_;
  bool numeric_ids_ = false;
  bool numeric_ends_ = true;
  bool weighted_ = false;
  bool has_pairs_ = false;
  std::optional<InputError> fault_;
};

/// Has the parser build one node or link at a time, and keep nothing else.
class NodeLinkReader {
 public:
  explicit NodeLinkReader(const std::string& source) : source_(source) {}

  Topology read(std::string_view written) && {
    parse(with_python_numbers_as_null(written));
    // The root comes first, since NetworkX has the graph's own attributes under "graph".
    for (auto& [holder, lists] : lists_) {
      if (lists.has_links) return std::move(lists).finish(traits_);
    }
    throw no_links(source_);
  }

 private:
  using Event = JsonValue::parse_event_t;

  void parse(const std::string& text) try {
    const JsonValue rest = JsonValue::parse(
        LineCounter{text.data(), &line_}, LineCounter{text.data() + text.size(), &line_},
        [this](int depth, Event event, const JsonValue& value) {
          return take(depth, event, value);
        },
        true, true);
  } catch (const JsonValue::exception& error) {
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find("] ") + 2);
    if (const std::size_t dash = cause.find(" - "); dash != cause.npos)
      cause.remove_prefix(dash + 3);
    throw InputError({source_, line_},
                     cause.find("end of input") < 20
                         ? "the JSON ends too soon; the file may be cut short"
                         : fmt::format("this is not valid JSON: {}",
                                       cause.substr(0, cause.find("; last read"))));
  }

  /// Returns whether the parser is to keep the value.
  bool take(std::size_t depth, Event event, const JsonValue& value) {
    const bool starts = event == Event::object_start || event == Event::array_start;
    if (starts && depth >= deepest_nesting) {
      refuse_at({source_, line_}, "values are nested deeper than the limit of {}", deepest_nesting);
    }
    if (list_ != nullptr && depth > list_depth_) {
      if (depth > list_depth_ + 1) return keeps_part(event, value);
      if (starts || event == Event::value) item_line_ = line_;
      if (starts) return true;
      of_nodes_ ? list_->add_node(value, item_line_) : list_->add_link(value, item_line_);
      return false;
    }
    list_ = nullptr;
    if (event == Event::key) {
      keys_.resize(depth + 1);
      keys_[depth] = value.get<std::string>();
      traits_.by_networkx = traits_.by_networkx || (depth == 1 && keys_[1] == "multigraph");
    } else if (starts) {
      keys_.resize(depth + 1);
      if (event == Event::array_start) open_list(depth);
    } else if (event == Event::value && depth <= 2 && depth < keys_.size()) {
      if (keys_[depth] == "directed" ? value == true
                                     : keys_[depth] == "type" && value == "directed") {
        traits_.directed = true;
      }
    }
    return starts || event == Event::key;
  }

  /// The parser searches an object's parent when it ends, so unwanted objects must not pile up.
  bool keeps_part(Event event, const JsonValue& value) {
    const bool wanted =
        std::exchange(after_wanted_key_,
                      event == Event::key && is_one_of(value.get_ref<const std::string&>(),
                                                       {"data", "attributes", "position", "viz",
                                                        "source", "target", "from", "to", "id"}));
    return event != Event::object_start || wanted;
  }

  void open_list(std::size_t depth) {
    const std::string name = lower_case(keys_[depth]);
    of_nodes_ = name == "nodes" || name == "vertices";
    if (depth > 2 || (depth > 0 && !of_nodes_ && name != "links" && name != "edges")) return;
    const std::string holder = depth == 2 ? keys_[1] : "";
    if (depth == 2 && !is_one_of(holder, {"graph", "elements", "data", "network"})) return;
    list_ = &lists_.try_emplace(holder, source_).first->second;
    list_depth_ = depth;
    traits_.bare_list = depth == 0;
    if (std::exchange(of_nodes_ ? list_->has_nodes : list_->has_links, true)) {
      refuse_at({source_, line_}, "this is a second list of {}; keep one",
                of_nodes_ ? "nodes" : "links");
    }
  }

  const std::string& source_;
  std::size_t line_ = 1;
  /// The last key that was read at each depth.
  std::vector<std::string> keys_;
  /// The lists by the key of the object that holds them. The root's key is empty.
  std::map<std::string, NodeLinkLists> lists_;
  NodeLinkLists::Traits traits_;
  /// The list that is open.
  NodeLinkLists* list_ = nullptr;
  std::size_t list_depth_ = 0;
  bool of_nodes_ = false;
  bool after_wanted_key_ = false;
  std::size_t item_line_ = 0;
};

}  // namespace

bool looks_like_node_link(const GraphFile& file) {
  const std::string_view opening = file.opening();
  if (file.extension() == ".json" && file.opens_with({"/*", "//"})) return true;
  if (!opening.starts_with('{') && !opening.starts_with('[')) return false;
  const std::string_view rest = trimmed(opening.substr(1));
  // "[a] [b]" is an edge.
  return rest.empty() || is_blank(opening[1]) || opening[1] == '\n' ||
         std::string_view("\"'[{(]}").find(rest.front()) != rest.npos;
}

Topology read_node_link(const GraphFile& file, Evidence /*evidence*/) {
  return NodeLinkReader(file.source()).read(file.text());
}

}  // namespace rewire::formats
