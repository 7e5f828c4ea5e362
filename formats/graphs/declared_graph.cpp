#include "declared_graph.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "column_names.hpp"
#include "formats/text/unicode.hpp"
#include "formats/text/words.hpp"
#include "geometry.hpp"

namespace rewire::formats {

using analysis::Node;

Attribute kept_attribute(std::string_view name) {
  const std::string lower = lower_case(name);
  if (lower == "label") return &Attributes::label;
  if (lower == "name") return &Attributes::name;
  const Meaning meaning = meaning_of(name);
  if (meaning == Meaning::x) return &Attributes::x;
  if (meaning == Meaning::y) return &Attributes::y;
  if (meaning == Meaning::latitude) return &Attributes::latitude;
  if (meaning == Meaning::longitude) return &Attributes::longitude;
  return nullptr;
}

bool is_weight_attribute(std::string_view name) {
  return is_one_of(lower_case(name), {"weight", "value"});
}

std::string without_character_references(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("&#")) != text.npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    const bool hex = text.starts_with("&#x");
    std::uint32_t code = 0;
    const char* end =
        std::from_chars(text.begin() + (hex ? 3 : 2), text.end(), code, hex ? 16 : 10).ptr;
    const std::string letter = end != text.end() && *end == ';' && code >= ' ' ? utf8_of(code) : "";
    plain += letter.empty() ? "&" : letter;
    text.remove_prefix(letter.empty() ? 1 : end + 1 - text.begin());
  }
  return plain.append(text);
}

Node DeclaredGraph::mention(std::string_view id, std::size_t line) {
  const Node node = number_within_limits(ids_, id, source_, line);
  if (node == undeclared_at_.size()) undeclared_at_.push_back(std::max<std::size_t>(line, 1));
  return node;
}

Node DeclaredGraph::declare_again(std::string_view id, std::size_t line) {
  const Node node = mention(id, line);
  repeated_ += std::exchange(undeclared_at_[node], 0) == 0 ? 1 : 0;
  return node;
}

Node DeclaredGraph::declare(std::string_view id, std::size_t line) {
  const Node node = mention(id, line);
  if (std::exchange(undeclared_at_[node], 0) == 0) {
    refuse_at({source_, line}, "a second node has the id {}", excerpt(id));
  }
  return node;
}

void DeclaredGraph::describe(Node node, const Attributes& attributes, std::size_t line) {
  for (const Attribute kind : {&Attributes::name, &Attributes::label}) {
    const std::optional<std::string>& text = attributes.*kind;
    if (!text) continue;
    check_id_length(*text, source_, line);
    Texts& column = kind == &Attributes::name ? names_ : labels_;
    if (column.size() <= node) column.resize(node + 1);
    column[node] = in_nfc(*text);
  }
  std::size_t index = 0;
  for (const Attribute kind :
       {&Attributes::x, &Attributes::y, &Attributes::longitude, &Attributes::latitude}) {
    Numbers& column = coordinates_[index++];
    const std::optional<std::string>& text = attributes.*kind;
    if (!text || text->empty()) continue;
    if (column.size() <= node) column.resize(node + 1, NAN);
    column[node] = to_number(trimmed(*text)).value_or(INFINITY);
  }
}

void DeclaredGraph::edge(Node from, Node to) {
  check_edge_count(edges_.size() + 1, source_);
  edges_.push_back({from, to});
}

void DeclaredGraph::refuse_undeclared() const {
  for (Node node = 0; node < ids_.size(); ++node) {
    if (undeclared_at_[node] == 0) continue;
    refuse_at({source_, undeclared_at_[node]}, "this edge ends at {}, but no node has that id",
              excerpt(ids_.ids()[node]));
  }
}

std::vector<Node> DeclaredGraph::without_bare_groups() {
  std::vector<bool> bare(ids_.size());
  for (const Node group : groups_) bare[group] = true;
  const std::size_t groups = std::ranges::count(bare, true);
  for (const analysis::Edge& edge : edges_) bare[edge.a] = bare[edge.b] = false;
  std::vector<Node> kept;
  for (Node node = 0; node < ids_.size(); ++node) {
    if (!bare[node]) kept.push_back(node);
  }
  const std::size_t dropped = ids_.size() - kept.size();
  if (dropped > 0)
    note(counted(dropped, "group") + " opened: the members are nodes, the box is not");
  if (groups > dropped) {
    note(counted(groups - dropped, "group") +
         " with edges kept as a node each, beside the members");
  }
  return kept;
}

const DeclaredGraph::Texts& DeclaredGraph::chosen_names(Naming naming,
                                                        const std::vector<Node>& kept) {
  const Texts& ids = ids_.ids();
  if (naming == Naming::ids || (names_.empty() && labels_.empty())) return ids;
  for (Texts* column : {&names_, &labels_}) {
    if (column->empty()) continue;
    column->resize(ids.size());
    IdTable seen;
    for (const Node node : kept) seen.number((*column)[node]);
    if (seen.size() < kept.size() || seen.find("")) continue;
    if (*column != ids) note("nodes go by their labels");
    return *column;
  }
  note("nodes go by their ids, since labels are missing or repeated");
  return ids;
}

/// False if no node has coordinates, or all are at the origin, which is NetworkX's placeholder.
bool DeclaredGraph::place_nodes(const std::vector<Node>& kept, bool geographic) {
  Numbers& xs = coordinates_[geographic ? 2 : 0];
  Numbers& ys = coordinates_[geographic ? 3 : 1];
  if (xs.empty() || ys.empty()) return false;
  xs.resize(ids_.size(), NAN);
  ys.resize(ids_.size(), NAN);
  std::vector<std::pair<Node, Position>> placed;
  std::size_t unusable = 0;
  for (Node index = 0; index < kept.size(); ++index) {
    const Position at{xs[kept[index]], ys[kept[index]]};
    if (std::isfinite(at.x) && std::isfinite(at.y) && (!geographic || is_on_earth(at))) {
      placed.emplace_back(index, at);
    } else if (!std::isnan(at.x) || !std::isnan(at.y)) {
      ++unusable;
    }
  }
  if (unusable > 0) note("unusable coordinates ignored at " + counted(unusable, "node"));
  const auto at_origin = [](const auto& entry) {
    return entry.second.x == 0 && entry.second.y == 0;
  };
  if (std::ranges::all_of(placed, at_origin)) return false;
  for (const auto& [node, position] : placed) builder_.place(node, position);
  builder_.geographic = geographic;
  return true;
}

Topology DeclaredGraph::finish(Naming naming) && {
  const std::vector<Node> kept = without_bare_groups();
  const Texts& names = chosen_names(naming, kept);
  std::vector<Node> number(ids_.size());
  for (const Node node : kept) number[node] = builder_.node(names[node]);
  const std::size_t declared = std::ranges::count(undeclared_at_, 0);
  if (declared < ids_.size()) {
    note(counted(ids_.size() - declared, "node") + " named only by edges added");
  }
  if (repeated_ > 0) note(counted(repeated_, "node") + " with the id of an earlier one merged");
  for (const analysis::Edge& edge : std::exchange(edges_, {})) {
    builder_.edge(number[edge.a], number[edge.b]);
  }
  if (!place_nodes(kept, true)) place_nodes(kept, false);
  ids_ = {};
  return std::move(builder_).finish();
}

}  // namespace rewire::formats
