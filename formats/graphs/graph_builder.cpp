#include "graph_builder.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "formats/text/unicode.hpp"
#include "formats/text/words.hpp"

namespace rewire::formats {
namespace {

using analysis::Edge;
using analysis::Node;

constexpr std::size_t short_id_bytes = 7;

/// The first bytes as a number that sorts as they do.
std::uint64_t leading_bytes(std::string_view id, std::size_t count) {
  std::uint64_t bytes = 0;
  for (const char c : id.substr(0, count)) bytes = bytes << 8 | static_cast<unsigned char>(c);
  return bytes;
}

std::uint64_t id_key(std::string_view id) {
  if (id.size() > short_id_bytes) return std::hash<std::string_view>()(id) | 1ULL << 63;
  return leading_bytes(id, short_id_bytes) | id.size() << 56;
}

/// The high bits of a product depend on every bit of the key.
std::uint64_t spread(std::uint64_t key) { return ((key ^ key >> 32) * 0x9e3779b97f4a7c15U) >> 32; }

}  // namespace

std::size_t IdTable::slot_for(std::uint64_t key, std::string_view id) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t index = spread(key) & mask;; index = (index + 1) & mask) {
    const Slot& slot = slots_[index];
    if (!slot.used) return index;
    if (slot.key == key && (id.size() <= short_id_bytes || ids_[slot.node] == id)) return index;
  }
}

std::optional<Node> IdTable::find(std::string_view id) const {
  const Slot& slot = slots_[slot_for(id_key(id), id)];
  return slot.used ? std::optional(slot.node) : std::nullopt;
}

Node IdTable::number(std::string_view id) {
  const std::uint64_t key = id_key(id);
  Slot& slot = slots_[slot_for(key, id)];
  if (slot.used) return slot.node;
  slot = {key, static_cast<Node>(ids_.size()), true};
  ids_.emplace_back(id);
  if (3 * ids_.size() > 2 * slots_.size()) {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    for (const Slot& moved : old) {
      if (moved.used) slots_[slot_for(moved.key, ids_[moved.node])] = moved;
    }
  }
  return static_cast<Node>(ids_.size() - 1);
}

void check_node_count(std::uint64_t count, const Origin& origin) {
  if (count <= most_nodes) return;
  refuse_at(origin, "the graph has more nodes than the limit of {}", most_nodes);
}

void check_edge_count(std::uint64_t count, const std::string& source) {
  if (count <= most_edges) return;
  refuse_at({source}, "the graph has more edges than the limit of {}", most_edges);
}

void check_id_length(std::string_view id, const std::string& source, std::size_t line) {
  if (id.size() <= longest_id_bytes) return;
  refuse_at({source, line}, "the id {} is longer than the limit of {} bytes", excerpt(id),
            longest_id_bytes);
}

Node number_within_limits(IdTable& ids, std::string_view id, const std::string& source,
                          std::size_t line) {
  const std::optional<std::string> composed = recomposed(id);
  if (composed) id = *composed;
  check_id_length(id, source, line);
  const Node number = ids.number(id);
  if (number >= most_nodes) check_node_count(ids.size(), {source, line});
  return number;
}

Node GraphBuilder::node(std::string_view id, std::size_t line) {
  if (id.empty()) refuse_at({source_, line}, "a node's id is empty");
  return number_within_limits(ids_, id, source_, line);
}

void GraphBuilder::numbered_nodes(std::uint64_t first, std::uint64_t count, std::size_t line,
                                  std::string_view prefix) {
  check_node_count(count, {source_, line});
  for (std::uint64_t id = first; id < first + count; ++id) {
    node(std::string(prefix) + std::to_string(id), line);
  }
}

void GraphBuilder::edge(Node from, Node to) {
  if (from == to) {
    ++loops_;
    return;
  }
  check_edge_count(edges_.size() + 1, source_);
  edges_.push_back({from, to});
}

void GraphBuilder::place(Node node, Position position) {
  positions_.resize(ids_.size());
  positions_[node] = position;
}

Topology GraphBuilder::finish() && {
  if (ids_.size() == 0) refuse_at({source_}, "the file holds no nodes and no edges");
  note_lookalikes();
  topology_.names = std::exchange(ids_, {}).release();
  const std::vector<Node> rank = sort_ids(topology_.names);
  if (!positions_.empty()) topology_.positions.resize(rank.size());
  for (Node node = 0; node < positions_.size(); ++node)
    topology_.positions[rank[node]] = positions_[node];
  merge_edges(rank);
  topology_.geographic = geographic && !topology_.positions.empty();
  return std::move(topology_);
}

std::vector<Node> sort_ids(std::vector<std::string>& ids) {
  struct Entry {
    std::uint64_t start;
    std::uint32_t length;
    Node node;
  };
  std::vector<Entry> order(ids.size());
  for (Node node = 0; node < ids.size(); ++node) {
    order[node] = {leading_bytes(ids[node], 8), static_cast<std::uint32_t>(ids[node].size()), node};
  }
  std::ranges::sort(order, [&](const Entry& a, const Entry& b) {
    return std::tie(a.length, a.start, ids[a.node]) < std::tie(b.length, b.start, ids[b.node]);
  });
  std::vector<Node> rank(ids.size());
  std::vector<std::string> sorted;
  sorted.reserve(ids.size());
  for (const Entry& entry : order) {
    rank[entry.node] = sorted.size();
    sorted.push_back(std::move(ids[entry.node]));
  }
  ids = std::move(sorted);
  return rank;
}

void GraphBuilder::merge_edges(const std::vector<Node>& rank) {
  std::vector<std::uint32_t> starts(rank.size() + 1, 0);
  for (Edge& edge : edges_) edge = {rank[edge.a], rank[edge.b]};
  for (const Edge& edge : edges_) {
    ++starts[edge.a];
    ++starts[edge.b];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // Each node's neighbours, doubled, plus 1 where the file listed the neighbour first.
  std::vector<Node> ends(2 * edges_.size());
  for (const Edge& edge : std::exchange(edges_, {})) {
    ends[--starts[edge.a]] = 2 * edge.b;
    ends[--starts[edge.b]] = 2 * edge.a + 1;
  }
  std::size_t opposite_ends = 0;
  std::size_t repeated_ends = 0;
  std::vector<Node> neighbours;
  for (Node node = 0; node < rank.size(); ++node) {
    std::sort(ends.begin() + starts[node], ends.begin() + starts[node + 1]);
    neighbours.clear();
    for (std::size_t at = starts[node]; at < starts[node + 1]; ++at) {
      if (neighbours.empty() || neighbours.back() != ends[at] / 2) {
        neighbours.push_back(ends[at] / 2);
      } else {
        ++(ends[at] == ends[at - 1] ? repeated_ends : opposite_ends);
      }
    }
    topology_.graph.add_node(neighbours);
  }
  note_changes(opposite_ends / 2, repeated_ends / 2);
}

void GraphBuilder::note_changes(std::size_t opposite, std::size_t repeated) {
  const bool symmetric = mirrored && opposite == topology_.graph.edges();
  const std::size_t merged = repeated + (symmetric ? 0 : opposite);
  std::vector<std::string> changes;
  if (directed || (mirrored && !symmetric)) changes.emplace_back("directions dropped");
  if (merged > 0) {
    changes.push_back(counted(merged, "duplicate edge") + " merged");
    if (merged > repeated) changes.back() += fmt::format(" ({} reversed)", opposite);
  }
  if (loops_ > 0) changes.push_back(counted(loops_, "self-loop") + " ignored");
  if (!ignored.empty()) changes.push_back(ignored + " ignored");
  if (!changes.empty()) note(fmt::format("{}", fmt::join(changes, ", ")));
}

/// "Oslo" and "oslo.", or "7" and "007", are more likely one node than two.
void GraphBuilder::note_lookalikes() {
  IdTable plain_forms;
  std::vector<std::string_view> first_spelling;
  for (const std::string& id : ids_.ids()) {
    std::string plain = without_case_and_width(trimmed(id));
    if (plain.size() > 1 && plain.ends_with('.')) plain.pop_back();
    plain.erase(0, std::min(plain.find_first_not_of('0'), plain.size() - 1));
    if (plain == id) continue;
    const Node form = plain_forms.number(plain);
    if (form == first_spelling.size()) first_spelling.emplace_back(id);
    const std::string_view other = ids_.find(plain) ? plain : first_spelling[form];
    if (other == id) continue;
    note(fmt::format("{} and {} are taken as different nodes", excerpt(other), excerpt(id)));
    return;
  }
}

}  // namespace rewire::formats
