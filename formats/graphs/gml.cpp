#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "declared_graph.hpp"
#include "formats/text/words.hpp"
#include "formats/text/xml.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// A string's text, on one line and with its entities written out.
std::string gml_text(std::string_view value) {
  constexpr std::array<std::pair<std::string_view, char>, 5> entities = {
      {{"&amp;", '&'}, {"&quot;", '"'}, {"&apos;", '\''}, {"&lt;", '<'}, {"&gt;", '>'}}};
  std::string text;
  for (std::size_t at = 0; at < value.size(); ++at) {
    text += value[at] == '\n' ? ' ' : value[at];
    if (value[at] != '&') continue;
    const std::string ahead = lower_case(value.substr(at, 6));
    for (const auto& [entity, letter] : entities) {
      if (!ahead.starts_with(entity)) continue;
      text.back() = letter;
      at += entity.size() - 1;
    }
  }
  return without_character_references(text);
}

bool holds_gml_id(std::string_view key) { return is_one_of(key, {"id", "source", "target"}); }

/// Whether the words after a key are its value and then further keys and values.
bool has_more_pairs(std::string_view words, bool by_gephi) {
  take_word(words);
  const bool closes = words.ends_with(']') && words.find('[') == words.npos;
  if (closes || words.ends_with('[') || words.ends_with(" ]")) return true;
  const std::string_view second = take_word(words);
  if (holds_gml_id(second) || is_one_of(second, {"label", "name", "weight", "value", "#"})) {
    return !trimmed(words).empty();
  }
  if (by_gephi) return false;
  return second.starts_with('#') || second.find_first_of("[]\"") != second.npos ||
         words.find_first_of("[]\"") != words.npos || to_number(take_word(words));
}

class GmlReader {
 public:
  explicit GmlReader(const GraphFile& file)
      : rest_(file.text()),
        source_(file.source()),
        graph_(source_, "GML"),
        by_gephi_(file.opening_has("creator \"gephi") || file.opening_has("creator gephi")) {}

  Topology read() && {
    for (std::string_view token; !(token = next_token()).empty();) {
      const bool starts_line = std::exchange(last_line_, line_) != line_;
      if (token == "]") {
        close_list();
        continue;
      }
      const std::string key = lower_case(token);
      if (starts_line && take_line_as_value(key)) continue;
      const std::string_view value = next_token();
      last_line_ = line_;
      if (key == "[" || key.front() == '"' || to_number(key) || value.empty() || value == "]") {
        refuse(fmt::format("expected a key and its value at {}", excerpt(token)));
      }
      if (value == "[") {
        open_list(key);
      } else {
        take_pair(key, value.front() == '"' ? value.substr(1, value.size() - 2) : value);
      }
    }
    if (!lists_.empty()) refuse("the file ends before a \"]\"; it may be cut short");
    if (!has_graph_) refuse_at({source_}, "there is no \"graph [\" in this file");
    graph_.refuse_undeclared();
    return std::move(graph_).finish(Naming::labels);
  }

 private:
  enum class List : std::uint8_t { file, graph, node, graphics, edge, other };

  /// The node or edge that is open.
  struct Item {
    std::optional<analysis::Node> id, source, target;
    Attributes attributes;
    bool is_group = false;
  };

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({source_, line_}, cause);
  }

  List inside() const { return lists_.empty() ? List::file : lists_.back(); }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  std::string_view next_token() {
    const auto is_space = [](char c) { return is_blank(c) || c == '\n'; };
    while (true) {
      take(std::ranges::find_if_not(rest_, is_space) - rest_.begin());
      if (!rest_.starts_with('#')) break;
      take(rest_.find('\n'));
    }
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (rest_.starts_with('"')) {
      const std::size_t close = rest_.find('"', 1);
      if (close == rest_.npos) refuse("a quote is not closed");
      return take(close + 1);
    }
    const auto ends_word = [&](char c) { return is_space(c) || c == '[' || c == ']' || c == '"'; };
    return take(std::ranges::find_if(rest_, ends_word) - rest_.begin());
  }

  /// Gephi writes a pair a line, and leaves ids and the names of columns bare whatever is in them.
  bool take_line_as_value(const std::string& key) {
    if (inside() != List::node && inside() != List::edge) return false;
    const bool names = holds_gml_id(key) || key == "label";
    if ((!by_gephi_ && !names) || key == "[" || key.front() == '"') return false;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    const std::string_view value = trimmed(line);
    if (value.empty()) return false;
    const auto quotes = std::ranges::count(value, '"');
    if (value.front() == '"') {
      const bool has_inner_quotes = by_gephi_ && quotes > 2 && value.back() == '"';
      if (!has_inner_quotes || has_more_pairs(value.substr(value.find('"', 1)), true)) return false;
      take_pair(key, value.substr(1, value.size() - 2));
    } else {
      const bool one_word = std::ranges::none_of(value, is_blank);
      const bool any_character = by_gephi_ && holds_gml_id(key);
      if (one_word && (!any_character || (value.ends_with(']') && value.find('[') == value.npos))) {
        return false;
      }
      if (!any_character && (value.front() == '[' || value.front() == '#')) return false;
      if (has_more_pairs(value, by_gephi_) || (!names && quotes % 2 == 1)) return false;
      if (names) take_pair(key, value);
    }
    take(line.size());
    return true;
  }

  void open_list(const std::string& key) {
    if (lists_.size() == deepest_nesting) {
      refuse(fmt::format("lists are nested deeper than the limit of {}", deepest_nesting));
    }
    List list = List::other;
    if (key == "graph") {
      if (std::exchange(has_graph_, true)) refuse("the file has a second graph; keep one a file");
      list = List::graph;
    } else if (key == "node" || key == "edge") {
      if (inside() != List::graph) refuse(fmt::format("this {} is not directly in the graph", key));
      list = key == "node" ? List::node : List::edge;
      item_ = {};
    } else if (inside() == List::node && key == "graphics") {
      list = List::graphics;
    }
    lists_.push_back(list);
  }

  void close_list() {
    if (lists_.empty()) refuse("this \"]\" closes nothing");
    if (inside() == List::node) {
      if (!item_.id) refuse("this node has no id");
      graph_.describe(*item_.id, item_.attributes, line_);
      if (item_.is_group) graph_.mark_as_group(*item_.id);
    } else if (inside() == List::edge) {
      if (!item_.source || !item_.target) {
        refuse(fmt::format("this edge has no {}", item_.source ? "target" : "source"));
      }
      graph_.edge(*item_.source, *item_.target);
    }
    lists_.pop_back();
  }

  void take_pair(const std::string& key, std::string_view value) {
    if (inside() == List::graph) {
      if (key == "directed" && value != "0") graph_.set_directed();
    } else if (inside() == List::edge) {
      if (key == "source" || key == "target") {
        auto& end = key == "source" ? item_.source : item_.target;
        if (end) refuse(fmt::format("this edge has a second {}", key));
        end = graph_.mention(gml_text(value), line_);
      }
      if (is_weight_attribute(key)) graph_.set_weighted();
    } else if (inside() == List::node && key == "id") {
      if (item_.id) refuse("this node has a second id");
      item_.id = graph_.declare(gml_text(value), line_);
    } else if (inside() == List::node && key == "isgroup") {
      item_.is_group = value != "0";
    } else if (inside() == List::node || (inside() == List::graphics && key.size() == 1)) {
      if (const auto kept = kept_attribute(key)) item_.attributes.*kept = gml_text(value);
    }
  }

  std::string_view rest_;
  const std::string& source_;
  DeclaredGraph graph_;
  bool by_gephi_;
  std::size_t line_ = 1;
  /// The line of the previous token.
  std::size_t last_line_ = 0;
  std::vector<List> lists_;
  Item item_;
  bool has_graph_ = false;
};

}  // namespace

bool looks_like_gml(const GraphFile& file) {
  const std::string_view opening = file.opening();
  for (std::size_t at = 0; (at = opening.find("graph", at)) != opening.npos; ++at) {
    const bool starts_word = at == 0 || opening[at - 1] == '\n' || is_blank(opening[at - 1]);
    if (starts_word && trimmed(opening.substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

Topology read_gml(const GraphFile& file, Evidence /*evidence*/) { return GmlReader(file).read(); }

}  // namespace rewire::formats
