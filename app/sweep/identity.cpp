#include "identity.hpp"

#include <algorithm>
#include <fstream>
#include <system_error>

#include <fmt/core.h>

#include "formats/input_error.hpp"

namespace rewire::app::sweep {

std::uint64_t hash_text(std::string_view text, std::uint64_t hash) {
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
  return hash;
}

std::uint64_t hash_file(const std::filesystem::path& path) {
  if (!std::filesystem::is_regular_file(path)) {
    throw InputError({path.string()}, "each run of a sweep reads this, so it must be a plain file");
  }
  std::ifstream file(path, std::ios::binary);
  std::string block(1 << 16, '\0');
  std::uint64_t hash = empty_hash;
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    hash = hash_text(std::string_view(block.data(), file.gcount()), hash);
  }
  if (!file.eof()) throw InputError({path.string()}, "cannot be read");
  return hash;
}

std::string hash_name(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

InputStamp stamp_of(const std::filesystem::path& path) {
  std::error_code ignored;
  return {path, std::filesystem::file_size(path, ignored),
          std::filesystem::last_write_time(path, ignored).time_since_epoch().count()};
}

const std::vector<EarlierVersion>& earlier_versions() {
  static const std::vector<EarlierVersion> versions = {
      {"1.1.0",
       {{"workload.deadline", "\"auto\""}},
       {},
       "its metrics count edges that carry no message, and broadcasts that come too late (see "
       "docs/output.md)"},
      {"1.0.0",
       {{"observe.resolution", "\"auto\""},
        {"healing.addresses", "0"},
        {"workload.kind", "\"none\""},
        {"simulation.actors", "\"per-agent\""}},
       {"healing", "workload", "liars", "simulation"},
       "its figures depend on the sampling, and count work after the end (see docs/output.md)"}};
  return versions;
}

Value as_known_to(const EarlierVersion& version, Value settings) {
  for (const auto& later : version.later_keys) {
    const std::size_t dot = later.first.find('.');
    Value* section = find(*settings.as<Table>(), later.first.substr(0, dot));
    if (section == nullptr) continue;
    std::erase_if(*section->as<Table>(), [&](const Entry& entry) {
      return entry.key == later.first.substr(dot + 1) && to_toml(entry.value) == later.second;
    });
  }
  std::erase_if(*settings.as<Table>(), [&](const Entry& section) {
    return std::ranges::count(version.later_tables, section.key) > 0 &&
           section.value.as<Table>()->empty();
  });
  return settings;
}

}  // namespace rewire::app::sweep
