#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "agents/settings.hpp"
#include "field.hpp"
#include "output_settings.hpp"
#include "protocols/registry.hpp"

namespace rewire {

/// The keys that the user gave, under dotted names, and what has been made of them so far.
struct Draft {
  Table given;
  /// Blamed for a key that is missing.
  Origin origin;
  /// Of the scenario file.
  std::filesystem::path folder;
  bool in_legacy_encoding = false;
  agents::Settings settings;
  platform::TopologySettings topology;
  OutputSettings output;
  std::vector<std::filesystem::path> input_files;
  const protocols::ProtocolInfo* protocol = nullptr;
  /// The [[event]] that is being read.
  agents::Event event;

  bool has(std::string_view key) const { return find(given, key) != nullptr; }
  Time period() const { return settings.activation.period; }
};

/// Why a key does not apply to a scenario.
struct Obstacle {
  enum class Kind : std::uint8_t {
    idle,          ///< A warning, so that a sweep can cross protocols, topologies and networks.
    contradiction  ///< An error, since the user would believe that the key applies.
  };
  Kind kind = Kind::idle;
  /// Follows the key's name in the message.
  std::string text;
};

struct NoDefault {};
struct Required {
  /// Follows "KEY is missing: ".
  std::string advice;
};
using Derived = std::function<std::optional<Value>(const Draft&)>;
using Condition = std::function<std::optional<Obstacle>(const Draft&)>;

/// All that is known of one key. Keys are read in the order of their table, so that each may
/// rely on those before it.
struct Key {
  std::string name;
  std::variant<NoDefault, Required, Value, Derived> fallback;
  void (*read)(Draft&, Field&) = nullptr;
  /// None: it always applies.
  Condition obstacle = {};
};

/// Every key outside [[event]] and [sweep], the options of all known protocols included.
std::vector<Key> scenario_keys();

/// Of those: the keys of [network] and [detection].
std::vector<Key> network_keys();

/// And those of [healing].
std::vector<Key> healing_keys();

/// And those of [workload], the options of all known workloads included.
std::vector<Key> workload_keys();

/// And those of [liars].
std::vector<Key> liar_keys();

/// The keys of one [[event]].
std::vector<Key> event_keys();

/// "k" for "protocol.k", and so on: an event may call what it sets by its full name.
std::string short_event_key(const std::string& key);

/// What no single key of the event that was read can tell. Throws InputError.
void check_event(const Draft& draft);

/// What the tables of keys share.
std::vector<Key> joined_keys(std::initializer_list<std::vector<Key>> groups);
std::filesystem::path read_input_file(Draft& draft, Field& field);
protocols::Degree read_k(Field& field);
std::size_t read_agent_count(Field& field, std::size_t least);

inline std::optional<Obstacle> idle_unless(bool applies, const std::string& reason) {
  if (applies) return std::nullopt;
  return Obstacle{Obstacle::Kind::idle, "has no effect " + reason};
}

inline std::optional<Obstacle> refused_unless(bool applies, const std::string& text) {
  if (applies) return std::nullopt;
  return Obstacle{Obstacle::Kind::contradiction, text};
}

}  // namespace rewire
