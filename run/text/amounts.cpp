#include "amounts.hpp"

#include <array>
#include <cmath>

#include <fmt/core.h>

#include "analysis/robustness.hpp"

namespace rewire {

std::string grouped(std::uint64_t count) {
  if (count < 1000) return std::to_string(count);
  return fmt::format("{},{:03}", grouped(count / 1000), count % 1000);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string brief(double number) {
  return number < 10'000 ? fmt::format("{:.4g}", number) : fmt::format("{:.0f}", number);
}

std::string bytes_text(std::uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} B", bytes);
  constexpr std::array units = {"kB", "MB", "GB", "TB", "PB", "EB"};
  double amount = static_cast<double>(bytes) / 1000;
  std::size_t unit = 0;
  for (; amount >= 999.95; ++unit) amount /= 1000;
  return fmt::format("{:.1f} {}", amount, units.at(unit));
}

std::string duration_text(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  const auto whole = std::llround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

std::string certificate_text(std::size_t robustness) {
  if (robustness == 0) return "0, which certifies nothing";
  const std::size_t tolerated = analysis::tolerated_malicious(robustness);
  return fmt::format("at least {}: certified, for a still graph, to tolerate {} of each agent{}",
                     robustness, counted(tolerated, "malicious neighbour"),
                     tolerated == 0 ? " (one takes λ2 > 4)" : "");
}

}  // namespace rewire
