#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph_builder.hpp"

namespace rewire::formats {

/// What is kept of a node besides its id, as written.
struct Attributes {
  std::optional<std::string> name, label, x, y, longitude, latitude;
};
using Attribute = std::optional<std::string> Attributes::*;

/// Recognises a kept attribute by its name, in any case and spelling. Null for any other.
Attribute kept_attribute(std::string_view name);

bool is_weight_attribute(std::string_view name);

/// What the user calls the nodes: their ids, or their names or labels if those all differ.
enum class Naming : std::uint8_t { ids, labels };

/// A graph from a format that declares its nodes, with attributes, and has edges refer to them.
/// An edge may come before its nodes. Throws InputError.
class DeclaredGraph {
 public:
  /// The name of the `format` starts each note.
  DeclaredGraph(const std::string& source, std::string format)
      : source_(source), builder_(source, std::move(format)) {}

  /// The node of that id, which is added if it is new.
  analysis::Node mention(std::string_view id, std::size_t line);
  /// Like mention(), but refuses an id that was declared before.
  analysis::Node declare(std::string_view id, std::size_t line);
  /// Like declare(), for formats in which a second declaration adds to the first.
  analysis::Node declare_again(std::string_view id, std::size_t line);
  void describe(analysis::Node node, const Attributes& attributes, std::size_t line);
  /// Marks a box that a drawing puts around other nodes. It is dropped unless it has edges.
  void mark_as_group(analysis::Node node) { groups_.push_back(node); }
  void edge(analysis::Node from, analysis::Node to);

  /// Throws if an edge ends at a node that was never declared.
  void refuse_undeclared() const;

  const IdTable& ids() const { return ids_; }
  void note(const std::string& text) { builder_.note(text); }
  void set_directed() { builder_.directed = true; }
  void set_weighted() { builder_.ignored = "weights"; }

  Topology finish(Naming naming) &&;

 private:
  /// One attribute by node, up to the last node that has it.
  using Texts = std::vector<std::string>;
  /// One coordinate by node: NaN where it is absent, and infinite where it is not a number.
  using Numbers = std::vector<double>;

  std::vector<analysis::Node> without_bare_groups();
  const Texts& chosen_names(Naming naming, const std::vector<analysis::Node>& kept);
  bool place_nodes(const std::vector<analysis::Node>& kept, bool geographic);

  std::string source_;
  GraphBuilder builder_;
  IdTable ids_;
  /// By node: the line of its first mention, or 0 once it is declared.
  std::vector<std::uint32_t> undeclared_at_;
  Texts names_;
  Texts labels_;
  /// The coordinates in the order x, y, longitude, latitude.
  std::array<Numbers, 4> coordinates_;
  std::vector<analysis::Node> groups_;
  std::vector<analysis::Edge> edges_;
  std::size_t repeated_ = 0;
};

/// Turns "&#233;" into its letter, as NetworkX writes every accent so in GML.
std::string without_character_references(std::string_view text);

}  // namespace rewire::formats
