#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocols/time.hpp"

namespace rewire {

/// "20ms", "1.5 s": ns, us, ms, s, min, h or d. Not rounded, and not checked for range. The type
/// is wide enough for every Time.
std::optional<long double> parse_nanoseconds(std::string_view text);

/// "10Mbps", "1.5 MB/s". A small b is a bit and a capital B a byte; k, M, G and T are powers of
/// 1000, and Ki, Mi, Gi and Ti of 1024.
std::optional<double> parse_bytes_per_second(std::string_view text);

/// Writes the time exactly, in the largest of s, ms, us and ns that makes it whole.
std::string time_text(Time time);

}  // namespace rewire
