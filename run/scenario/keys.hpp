#pragma once

#include <array>
#include <cstddef>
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
#include "key_info.hpp"
#include "protocols/registry.hpp"
#include "protocols/time.hpp"

namespace rewire {

/// The keys of [observe] that concern only the result files.
struct OutputSettings {
  /// A multiple of observe.every.
  std::optional<Time> snapshots;
  /// The bins of the final graph's spectrum; 0 for none. None: only where it is cheap.
  std::optional<std::size_t> spectrum_bins;
  bool graphml = true;
  bool report = true;
};

/// The keys that the user gave, under dotted names, and what has been made of them so far.
struct Draft {
  Table given;
  /// An error about a missing key names this place.
  Origin origin;
  /// The folder of the scenario file, to which paths are relative.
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
  KeyInfo info;
  std::variant<NoDefault, Required, Value, Derived> fallback;
  void (*read)(Draft&, Field&) = nullptr;
  /// Says why the key does not apply. Without this function, it always does.
  Condition obstacle = {};
};

/// The tables of a scenario, in the order in which they are printed.
inline constexpr auto section_names = std::to_array<std::string_view>(
    {"topology", "protocol", "activation", "network", "detection", "healing", "workload", "liars",
     "observe", "stop", "simulation"});

/// Every key outside [[event]] and [sweep], with the options of all known protocols and workloads.
std::vector<Key> scenario_keys();
// These are the parts of scenario_keys() that have files of their own.
std::vector<Key> network_keys();
std::vector<Key> healing_keys();
std::vector<Key> workload_keys();
std::vector<Key> liar_keys();

/// The table's values under their dotted names. Throws InputError for a key that is unknown or is
/// given twice, and names it after the `prefix`. `respell` maps other spellings to the known ones.
Table given_keys(const Table& table, const std::vector<Key>& keys, const std::string& prefix,
                 std::string (*respell)(const std::string&) = nullptr);

/// Reads the draft's given keys into it. Returns the keys that apply, with the defaults filled in.
Table read_keys(const std::vector<Key>& keys, const std::string& prefix, Draft& draft,
                std::vector<std::string>& warnings);

std::vector<Key> joined_keys(std::initializer_list<std::vector<Key>> groups);
std::filesystem::path read_input_file(Draft& draft, Field& field);
protocols::Degree read_k(Field& field);
std::size_t read_agent_count(Field& field, std::size_t least);

/// Takes a key such as "protocol.window". Returns null if it is none of these options.
const protocols::Option* find_option(const std::vector<protocols::Option>& options,
                                     const std::string& key);

/// Adds the key with the option's label and unit, unless another option has the same name.
void add_option_key(std::vector<Key>& keys, const protocols::Option& option, Key key);

Value option_default(const protocols::Option& option, const Draft& draft);
protocols::OptionValue option_value(const protocols::Option& option, Field& field, Time period);

/// For a key whose values, such as "ring", say what they are.
inline KeyInfo choice_of(KeyInfo info) {
  info.values_name_themselves = true;
  return info;
}
/// For a moment or an interval.
inline KeyInfo in_rounds(const char* label) { return {label, KeyUnit::rounds}; }

inline std::optional<Obstacle> idle_unless(bool applies, const std::string& reason) {
  if (applies) return std::nullopt;
  return Obstacle{Obstacle::Kind::idle, "has no effect " + reason};
}

inline std::optional<Obstacle> refused_unless(bool applies, const std::string& text) {
  if (applies) return std::nullopt;
  return Obstacle{Obstacle::Kind::contradiction, text};
}

}  // namespace rewire
