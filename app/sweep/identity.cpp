#include "identity.hpp"

#include <fstream>
#include <system_error>

#include <fmt/core.h>

#include "formats/input_error.hpp"
#include "platform/network/file/read_platform.hpp"

namespace rewire::app::sweep {
namespace {

constexpr std::uint64_t empty_hash = 0xcbf29ce484222325;

std::uint64_t extend_hash(std::uint64_t hash, std::string_view text) {
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
  return hash;
}

}  // namespace

std::uint64_t hash_text(std::string_view text) { return extend_hash(empty_hash, text); }

std::uint64_t hash_file(const std::filesystem::path& path) {
  if (!std::filesystem::is_regular_file(path)) {
    throw InputError({path.string()}, "each run of a sweep reads this, so it must be a plain file");
  }
  std::ifstream file(path, std::ios::binary);
  std::string block(1 << 16, '\0');
  std::uint64_t hash = empty_hash;
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    hash = extend_hash(hash, std::string_view(block.data(), file.gcount()));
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

std::string profile_hashes(const std::filesystem::path& input,
                           const platform::NetworkSettings& network,
                           std::vector<InputStamp>& stamps) {
  const auto* file = std::get_if<platform::PlatformFile>(&network.latency);
  if (file == nullptr || file->path != input) return "";
  std::string text;
  for (const std::filesystem::path& named : platform::read_platform(input).named_files) {
    stamps.push_back(stamp_of(named));
    text += " " + hash_name(hash_file(named));
  }
  return text;
}

}  // namespace rewire::app::sweep
