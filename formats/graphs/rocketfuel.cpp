// Rocketfuel's maps of routers (.cch), and its lists of links with latencies or weights.

#include "formats/text/lines.hpp"
#include "graph_builder.hpp"
#include "graph_file.hpp"

namespace rewire::formats {
namespace {

/// A router's row reads "12 @Oslo,+Norway + bb (2) &1 -> <11> <13> {-3} =r2.example.net r0".
bool is_router_row(std::string_view line) {
  return to_count(take_word(line)) && take_word(line).starts_with('@') &&
         line.find("->") != line.npos;
}

/// The row of another network's router reads "-3 =192.0.2.1 r1".
bool is_external_row(std::string_view line) {
  const std::string_view id = take_word(line);
  return id.starts_with('-') && to_count(id.substr(1)) && take_word(line).starts_with('=');
}

struct RocketfuelLink {
  std::string_view from;
  std::string_view to;
};

/// A link reads "Oslo,+Norway12 Bergen,+Norway7 3" or "2119:Oslo, Norway -> 2119:Bodo, Norway 9".
std::optional<RocketfuelLink> rocketfuel_link(std::string_view line) {
  const std::size_t last = line.find_last_of(" \t");
  if (last == line.npos || !to_number(line.substr(last + 1))) return std::nullopt;
  line = trimmed(line.substr(0, last));
  if (const std::size_t arrow = line.find(" -> "); arrow != line.npos) {
    return RocketfuelLink{trimmed(line.substr(0, arrow)), trimmed(line.substr(arrow + 4))};
  }
  const RocketfuelLink link{take_word(line), take_word(line)};
  if (link.to.empty() || !line.empty()) return std::nullopt;
  return link;
}

/// A place reads "Oslo,+Norway12", or "2119:Oslo, Norway" with the number of its network.
bool is_rocketfuel_place(std::string_view id) {
  if (const std::size_t comma = id.find(",+"); comma != id.npos) {
    return comma > 0 && !to_number(id.substr(comma + 1));
  }
  return id.find(", ") != id.npos && to_count(id.substr(0, id.find(':')));
}

void read_routers(Lines& lines, GraphBuilder& builder) {
  std::vector<bool> has_row;
  std::size_t external_links = 0;
  do {
    std::string_view line = lines.text();
    if (is_external_row(line)) continue;
    if (!is_router_row(line)) {
      lines.refuse("a Rocketfuel router reads \"uid @place (n) -> <uid> =name r0\", unlike {}",
                   excerpt(line));
    }
    const analysis::Node router = builder.node(take_word(line), lines.number());
    has_row.resize(builder.ids().size());
    if (has_row[router]) lines.refuse("this router has a row already");
    has_row[router] = true;
    line.remove_prefix(line.find("->") + 2);
    for (std::string_view word; !(word = take_word(line)).starts_with('=');) {
      const std::string_view id = word.empty() ? word : word.substr(1, word.size() - 2);
      if (word.starts_with('<') && word.ends_with('>') && to_count(id)) {
        builder.edge(router, builder.node(id, lines.number()));
      } else if (word.starts_with('{') && word.ends_with('}')) {
        ++external_links;
      } else {
        lines.refuse("{}", word.empty() ? "this router has no =name; the file may be cut short"
                                        : excerpt(word) + " is no link, such as <12> or {-3}");
      }
    }
  } while (lines.next());
  const std::size_t rowless = builder.ids().size() - std::ranges::count(has_row, true);
  if (rowless > 0) {
    builder.note(counted(rowless, "router") + " named only by links added; rows may be missing");
  }
  if (external_links > 0) {
    builder.note(counted(external_links, "link") + " to other networks left out");
  }
}

void read_links(Lines& lines, GraphBuilder& builder) {
  builder.ignored = "latencies or weights";
  do {
    const auto link = rocketfuel_link(lines.text());
    if (!link) {
      lines.refuse("a Rocketfuel link has two routers and a number, unlike {}",
                   excerpt(lines.text()));
    }
    const analysis::Node from = builder.node(link->from, lines.number());
    builder.edge(from, builder.node(link->to, lines.number()));
  } while (lines.next());
}

}  // namespace

bool looks_like_rocketfuel(const GraphFile& file) {
  Lines lines(file.opening(), file.source());
  if (!lines.next()) return false;
  if (is_router_row(lines.text()) || is_external_row(lines.text())) return true;
  std::size_t links = 0;
  bool has_place = false;
  do {
    const auto link = rocketfuel_link(lines.text());
    links += link ? 1 : 0;
    has_place =
        has_place || (link && (is_rocketfuel_place(link->from) || is_rocketfuel_place(link->to)));
  } while (lines.next());
  return has_place && 2 * links > lines.number();
}

Topology read_rocketfuel(const GraphFile& file, Evidence /*evidence*/) {
  Lines lines(file.text(), file.source());
  GraphBuilder builder(file.source(), "Rocketfuel");
  builder.mirrored = true;
  if (lines.next()) {
    const bool routers = is_router_row(lines.text()) || is_external_row(lines.text());
    routers ? read_routers(lines, builder) : read_links(lines, builder);
  }
  return std::move(builder).finish();
}

}  // namespace rewire::formats
