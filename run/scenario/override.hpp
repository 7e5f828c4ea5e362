#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "value.hpp"

namespace rewire {

/// A value that replaces the file's. The text "unset" removes the key instead. Errors name the
/// value's origin. A path is relative to the scenario file if that origin has a line, and else
/// to the current folder first.
struct Override {
  /// Such as "network.latency", "event.0.every" or "sweep.seeds".
  std::string key;
  Value value;
};

/// Spells a key one way: "event[0].every" becomes "event.0.every", and quotes are dropped.
std::string canonical_key(std::string_view key);

/// Reads the KEY=VALUE arguments of --set. Throws InputError.
std::vector<Override> parse_overrides(const std::vector<std::string>& arguments);

bool is_unset(const Value& value);

/// Replaces the entry of that dotted name, however the file nests it. A new key goes, as one
/// entry, into the innermost table on its way that exists. Throws InputError.
void apply_override(Table& document, const Override& change);

}  // namespace rewire
