#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "run/scenario/value.hpp"

namespace rewire::app::sweep {

inline constexpr std::uint64_t empty_hash = 0xcbf29ce484222325;

/// Extends `hash` by the text. The hash is FNV-1a, which is the same on every machine, so shards
/// agree on the names of folders.
std::uint64_t hash_text(std::string_view text, std::uint64_t hash = empty_hash);

/// Hashes the file's content. Throws InputError.
std::uint64_t hash_file(const std::filesystem::path& path);

/// Writes the hash as 16 hexadecimal digits.
std::string hash_name(std::uint64_t hash);

/// An input file as it was when its content went into the settings' identities.
struct InputStamp {
  std::filesystem::path path;
  std::uintmax_t size = 0;
  std::int64_t modified = 0;

  bool operator==(const InputStamp&) const = default;
};

/// A file that is absent gets a stamp too, which differs from that of any real file.
InputStamp stamp_of(const std::filesystem::path& path);

struct EarlierVersion {
  std::string_view name;
  /// The keys that this version lacked, each with the value that keeps this version's behaviour.
  std::vector<std::pair<std::string_view, std::string_view>> later_keys;
  /// The tables that this version lacked. One that it had is part of its ids even when empty.
  std::vector<std::string_view> later_tables;
  /// Why its runs are not used beside those of the present version.
  std::string_view difference;
};

/// The latest version comes first.
const std::vector<EarlierVersion>& earlier_versions();

/// The settings as that version would have written them.
Value as_known_to(const EarlierVersion& version, Value settings);

}  // namespace rewire::app::sweep
