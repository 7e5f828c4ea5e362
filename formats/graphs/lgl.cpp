// LGL: "# a" above the neighbours of a, one a row and perhaps with a weight.

#include <utility>

#include "formats/text/words.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

struct LglLine {
  explicit LglLine(std::string_view text) : is_head(text.starts_with('#')) {
    if (is_head) text.remove_prefix(1);
    id = take_word(text);
    weight = take_word(text);
    valid = !id.empty() && text.empty() && (weight.empty() || (!is_head && to_number(weight)));
  }

  bool is_head;
  std::string_view id;
  std::string_view weight;
  bool valid = false;
};

}  // namespace

/// Read as a table, LGL passes for an edge list, so the whole text is weighed.
bool looks_like_lgl(const GraphFile& file) {
  std::string_view head;
  IdTable heads;
  IdTable neighbours;
  std::vector<std::size_t> last_block;
  std::size_t blocks = 0;
  std::size_t rows = 0;
  // How many rows start with their head, as do edges that are grouped under their first end.
  std::size_t rows_of_head = 0;
  // How many rows have no second word, or a fraction as their second word.
  std::size_t unlike_edges = 0;
  std::size_t unlike_heads = 0;
  std::size_t repeats = 0;
  std::string_view text = file.text();
  while (!text.empty() && neighbours.size() + heads.size() < 1'000'000) {
    const std::string_view written = trimmed(take_line(text));
    if (written.empty()) continue;
    const LglLine line(written);
    if (!line.valid || (head.empty() && !line.is_head)) return false;
    if (line.is_head) {
      heads.number(head = line.id);
      ++blocks;
      continue;
    }
    if (line.weight.empty() && line.id.find_first_of(",;|") != line.id.npos) return false;
    ++rows;
    rows_of_head += line.id == head ? 1 : 0;
    unlike_edges += !to_count(line.weight) ? 1 : 0;
    unlike_heads += is_number(head) != to_number(line.id).has_value() ? 1 : 0;
    const analysis::Node neighbour = neighbours.number(line.id);
    last_block.resize(neighbours.size());
    repeats += std::exchange(last_block[neighbour], blocks) == blocks ? 1 : 0;
  }
  if (blocks < 2 || 2 * rows_of_head >= rows) return false;
  if (2 * unlike_edges > rows) return true;
  if (2 * unlike_heads > rows || 4 * repeats > rows) return false;
  const auto is_listed = [&](const std::string& id) { return neighbours.find(id).has_value(); };
  if (std::ranges::any_of(heads.ids(), is_listed)) return true;
  refuse_at({file.source()}, "this may be LGL, or an edge list with comments; set {} or {}",
            format_setting("lgl"), format_setting("edge-list"));
}

Topology read_lgl(const GraphFile& file, Evidence /*evidence*/) {
  GraphBuilder builder(file.source(), "LGL");
  std::optional<analysis::Node> head;
  std::string_view text = file.text();
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view written = trimmed(take_line(text));
    if (written.empty()) continue;
    const LglLine line(written);
    if (line.valid && line.is_head) {
      head = builder.node(line.id, number);
    } else if (line.valid && head) {
      builder.edge(*head, builder.node(line.id, number));
      if (!line.weight.empty()) builder.ignored = "weights";
    } else {
      refuse_at({file.source(), number},
                "LGL has \"# node\" above rows of a neighbour and perhaps a weight, unlike {}",
                excerpt(written));
    }
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
