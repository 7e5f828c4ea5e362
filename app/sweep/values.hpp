#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

/// These limits keep a slip such as `step = 1e-9` from filling the memory.
inline constexpr std::size_t max_settings = 100'000;
inline constexpr std::size_t max_runs = 1'000'000;

/// A number, a time or a bandwidth, in the unit that charts use.
struct Magnitude {
  double number = 0;
  /// The unit is "s", "bit/s" or empty.
  std::string unit;
};

std::optional<Magnitude> magnitude_of(const Value& value);

/// A value as the tables show it: text without its quotes, the rest as TOML.
std::string cell_text(const Value& value);

/// A range is a table with `from` or `to`.
bool is_range(const Value& value);

/// The items of a list, the steps of a range, or else the value alone. Throws InputError if there
/// are none or two are the same.
List expand_values(std::string_view key, const Value& value);

}  // namespace rewire::app::sweep
