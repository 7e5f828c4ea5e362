#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "platform/network/settings.hpp"

namespace rewire::app::sweep {

/// The hash is FNV-1a, which is the same on every machine, so shards agree on the names of folders.
std::uint64_t hash_text(std::string_view text);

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

/// If the input is the platform file, gives the hashes of the profiles that it names, and adds
/// their stamps. For any other input the text is empty. Throws InputError.
std::string profile_hashes(const std::filesystem::path& input,
                           const platform::NetworkSettings& network,
                           std::vector<InputStamp>& stamps);

}  // namespace rewire::app::sweep
