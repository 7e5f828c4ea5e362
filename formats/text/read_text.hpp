#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "encoding.hpp"

namespace rewire::formats {

/// The most that a file may hold, before and after gzip is undone.
inline constexpr std::size_t largest_text_bytes = std::size_t{1} << 30;

struct TextSettings {
  Encoding encoding = {};
  std::size_t limit = largest_text_bytes;
};

/// Reads a user's text file, which may be gzipped and in any encoding. Throws InputError.
Text read_text(const std::filesystem::path& path, const TextSettings& settings);

/// Reads it with the default settings, and drops the note on its encoding.
std::string read_text(const std::filesystem::path& path);

/// Decodes bytes that are already in memory, as read_text does. `source` names them in messages.
Text decode_text(std::string bytes, const std::string& source, const TextSettings& settings = {});

}  // namespace rewire::formats
