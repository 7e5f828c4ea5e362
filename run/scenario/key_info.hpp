#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rewire {

/// What a number without a unit stands for in a key's value.
enum class KeyUnit : std::uint8_t { none, rounds, bytes };

/// "rounds", "bytes", or empty.
std::string_view unit_text(KeyUnit unit);

/// How a chart presents a scenario key.
struct KeyInfo {
  /// The tables of keys give most labels as plain text.
  KeyInfo(const char* text = "", KeyUnit bare_unit = KeyUnit::none, const char* short_name = "")
      : label(text), unit(bare_unit), symbol(short_name) {}

  std::string label;
  KeyUnit unit;
  /// Stands before a value in a legend, as in "n = 100". If empty, the key's last word does.
  std::string symbol;
  /// A value such as "ufa-reg" needs no symbol before it.
  bool values_name_themselves = false;
};

/// Takes a dotted name such as "protocol.k" or "event.2.every". A key that this build does not
/// know gets a label made from its name.
KeyInfo describe_key(std::string_view dotted_name);

}  // namespace rewire
