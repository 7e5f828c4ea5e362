#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rewire::app {

/// The shortest text that reads back as the same number: "0.1", "3", "1e-07".
std::string number_text(double number);

/// None unless the whole text is one finite decimal number.
std::optional<double> parse_number(std::string_view text);

/// For people: "1,234,567".
std::string grouped(std::uint64_t count);

/// For people: "1 agent", "1,200 agents".
std::string counted(std::uint64_t count, std::string_view noun);

/// For people: "950 B", "12.3 MB".
std::string bytes_text(std::uint64_t bytes);

/// For people: "0.4 s", "3 min 20 s", "2 h 5 min".
std::string duration_text(double seconds);

}  // namespace rewire::app
