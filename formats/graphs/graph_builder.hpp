#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/refuse.hpp"
#include "topology.hpp"

namespace rewire::formats {

/// Numbers the distinct ids of a file from 0. A large file looks up tens of millions, so this is
/// one flat table in which a short id is its own key.
class IdTable {
 public:
  /// Adds the id if it is new.
  analysis::Node number(std::string_view id);
  std::optional<analysis::Node> find(std::string_view id) const;

  std::size_t size() const { return ids_.size(); }
  const std::vector<std::string>& ids() const { return ids_; }
  std::vector<std::string> release() && { return std::move(ids_); }

 private:
  struct Slot {
    std::uint64_t key = 0;
    analysis::Node node = 0;
    bool used = false;
  };

  std::size_t slot_for(std::uint64_t key, std::string_view id) const;

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::vector<std::string> ids_;
};

/// Collects nodes and edges as a file lists them, within the limits, and makes a simple
/// undirected graph of them. Throws InputError.
class GraphBuilder {
 public:
  /// The name of the `format` starts each note.
  GraphBuilder(std::string source, std::string format)
      : source_(std::move(source)), format_(std::move(format)) {}

  /// Adds the node if it is new. Nodes count from 0 in the order of their adding.
  analysis::Node node(std::string_view id, std::size_t line = 0);
  /// Adds `count` nodes, named `prefix` and a number from `first` on, unless they exist already.
  void numbered_nodes(std::uint64_t first, std::uint64_t count, std::size_t line,
                      std::string_view prefix = "");
  void edge(analysis::Node from, analysis::Node to);
  void place(analysis::Node node, Position position);
  void note(const std::string& text) { topology_.notes.push_back(format_ + ": " + text); }

  const IdTable& ids() const { return ids_; }
  const std::vector<analysis::Edge>& edges() const { return edges_; }

  /// Sorts the nodes by id, so that neither the format nor the order of the rows changes a run.
  Topology finish() &&;

  /// The file says that its edges have directions.
  bool directed = false;
  /// The file lists an undirected edge once each way, as a matrix does.
  bool mirrored = false;
  bool geographic = false;
  /// What the file holds besides edges, such as "weights".
  std::string ignored;

 private:
  void merge_edges(const std::vector<analysis::Node>& rank);
  void note_changes(std::size_t opposite, std::size_t repeated);
  void note_lookalikes();

  std::string source_;
  std::string format_;
  IdTable ids_;
  std::vector<analysis::Edge> edges_;
  std::vector<std::optional<Position>> positions_;
  std::size_t loops_ = 0;
  Topology topology_;
};

/// Sorts ids with the shorter ones first, which for numbers is by value. Returns each new index.
std::vector<analysis::Node> sort_ids(std::vector<std::string>& ids);

/// These throw InputError if a file goes beyond a limit.
void check_node_count(std::uint64_t count, const Origin& origin);
void check_edge_count(std::uint64_t count, const std::string& source);
void check_id_length(std::string_view id, const std::string& source, std::size_t line);

/// Numbers the id, in NFC. Throws InputError if it is too long, or if there are too many ids.
analysis::Node number_within_limits(IdTable& ids, std::string_view id, const std::string& source,
                                    std::size_t line);

}  // namespace rewire::formats
