// The signatures of formats that are not read, but would pass for edge lists.

#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {

/// A DIMACS file has a line such as "p edge 34 78", above which there are only comments.
bool looks_like_dimacs(const GraphFile& file) {
  std::string_view opening = file.opening();
  if (!file.opens_with({"p ", "c ", "c\n"})) return false;
  while (opening.starts_with("c ") || opening.starts_with("c\n")) take_line(opening);
  std::string_view line = take_line(opening);
  return take_word(line) == "p" && !to_number(take_word(line)) && to_count(take_word(line)) &&
         to_count(take_word(line));
}

/// Trivial Graph Format: rows of an id and its label, a lone #, and edges between those ids.
bool looks_like_tgf(const GraphFile& file) {
  std::string_view text = file.text();
  const std::size_t mark = text.find("\n#\n");
  if (mark == text.npos) return false;
  IdTable ids;
  for (std::string_view nodes = text.substr(0, mark); !nodes.empty();) {
    std::string_view line = take_line(nodes);
    const std::string_view id = take_word(line);
    const std::string_view label = trimmed(line);
    const std::size_t before = ids.size();
    if (id.empty() || id.starts_with('#') || ids.number(id) < before) return false;
    // A label that is a number, or another row's id, is rather the end of an edge.
    if (label != id && (to_number(take_word(line)) || ids.find(label))) return false;
  }
  text.remove_prefix(mark + 3);
  std::string_view edge = take_line(text);
  return ids.size() > 2 && ids.find(take_word(edge)) && ids.find(take_word(edge));
}

/// A DOT file starts with "graph", perhaps a name, and a brace.
bool looks_like_dot(const GraphFile& file) {
  std::string_view opening = file.opening();
  while (opening.starts_with("/*") || opening.starts_with("//")) {
    const std::string_view end = opening[1] == '*' ? "*/" : "\n";
    const std::size_t at = opening.find(end, 2);
    opening = at == opening.npos ? "" : trimmed(opening.substr(at + end.size()));
  }
  if (opening.starts_with("strict ")) opening = trimmed(opening.substr(6));
  if (opening.starts_with("di")) opening.remove_prefix(2);
  const std::size_t brace = opening.find('{');
  if (!opening.starts_with("graph") || brace == opening.npos) return false;
  const std::string_view name = trimmed(opening.substr(5, brace - 5));
  const bool networkx_attributes =
      opening.substr(brace).starts_with("{}") || opening.substr(brace).starts_with("{'");
  return !networkx_attributes &&
         (name.starts_with('"') || name.find_first_of(" \t\n[") == name.npos);
}

}  // namespace rewire::formats
