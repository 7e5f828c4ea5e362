#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// Amounts as people read them.

namespace rewire {

/// "1,234,567".
std::string grouped(std::uint64_t count);

/// "1 agent", "1,200 agents".
std::string counted(std::uint64_t count, std::string_view noun);

/// Four digits, or all whole digits of a larger number: "3.142", "12345".
std::string brief(double number);

/// "950 B", "12.3 MB".
std::string bytes_text(std::uint64_t bytes);

/// "0.4 s", "3 min 20 s", "2 h 5 min".
std::string duration_text(double seconds);

/// What a certified robustness proves of the malicious neighbours that the graph tolerates.
std::string certificate_text(std::size_t robustness);

}  // namespace rewire
