#include "units.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "run/text/suggest.hpp"

namespace rewire {
namespace {

struct UnitScale {
  std::string_view symbol;
  long double factor;
};

constexpr auto time_scales = std::to_array<UnitScale>({{"ns", 1},
                                                       {"us", 1e3},
                                                       {"\u00b5s", 1e3},
                                                       {"\u03bcs", 1e3},
                                                       {"ms", 1e6},
                                                       {"s", 1e9},
                                                       {"sec", 1e9},
                                                       {"min", 60e9},
                                                       {"h", 3600e9},
                                                       {"d", 86400e9}});

constexpr auto rate_scales = std::to_array<UnitScale>(
    {{"bps", 0.125}, {"b/s", 0.125}, {"bit/s", 0.125}, {"Bps", 1}, {"B/s", 1}});

constexpr auto rate_prefixes = std::to_array<UnitScale>({{"", 1},
                                                         {"k", 1e3},
                                                         {"m", 1e6},
                                                         {"g", 1e9},
                                                         {"t", 1e12},
                                                         {"ki", 0x1p10},
                                                         {"mi", 0x1p20},
                                                         {"gi", 0x1p30},
                                                         {"ti", 0x1p40}});

std::optional<long double> factor_of(std::string_view symbol, std::span<const UnitScale> scales) {
  for (const UnitScale& scale : scales) {
    if (scale.symbol == symbol) return scale.factor;
  }
  return std::nullopt;
}

/// Takes the number off the front, and leaves the unit.
std::optional<long double> take_amount(std::string_view& text) {
  const auto skip_spaces = [&] {
    while (text.starts_with(' ')) text.remove_prefix(1);
  };
  skip_spaces();
  long double amount = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), amount);
  if (parsed.ec != std::errc() || !std::isfinite(amount)) return std::nullopt;
  text.remove_prefix(parsed.ptr - text.data());
  skip_spaces();
  while (text.ends_with(' ')) text.remove_suffix(1);
  return amount;
}

}  // namespace

std::optional<long double> parse_nanoseconds(std::string_view text) {
  const auto amount = take_amount(text);
  const auto factor = factor_of(folded(text), time_scales);
  if (!amount || !factor) return std::nullopt;
  return *amount * *factor;
}

std::optional<double> parse_bytes_per_second(std::string_view text) {
  const auto amount = take_amount(text);
  for (const UnitScale& rate : rate_scales) {
    if (!amount || !text.ends_with(rate.symbol)) continue;
    text.remove_suffix(rate.symbol.size());
    const auto prefix = factor_of(folded(text), rate_prefixes);
    if (!prefix) break;
    return static_cast<double>(*amount * *prefix * rate.factor);
  }
  return std::nullopt;
}

std::string time_text(Time time) {
  auto count = time.count();
  for (const char* unit : {"ns", "us", "ms"}) {
    if (count % 1000 != 0) return std::to_string(count) + unit;
    count /= 1000;
  }
  return std::to_string(count) + "s";
}

}  // namespace rewire
