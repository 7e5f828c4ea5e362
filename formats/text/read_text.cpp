#include "read_text.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <new>
#include <string_view>
#include <vector>

#include <fmt/core.h>
#include <zlib.h>

#include "formats/refuse.hpp"

namespace rewire::formats {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";
constexpr std::size_t block_bytes = std::size_t{1} << 16;

InputError too_large(const std::string& source, std::size_t limit) {
  const std::string size =
      limit >> 20 > 0 ? fmt::format("{} MiB", limit >> 20) : fmt::format("{} bytes", limit);
  return {{source}, fmt::format("the content is larger than the limit of {}", size)};
}

InputError too_large_for_memory(const std::string& source) {
  return {{source}, "there is not enough memory to read this file"};
}

/// Gathers what `fill(block)` writes until it writes nothing. Blocks are joined only at the end,
/// since a growing string would need three times the limit before it could refuse.
template <class Fill>
std::string gather_blocks(const std::string& source, const TextSettings& settings, Fill fill) {
  std::vector<std::string> blocks;
  std::size_t total = 0;
  do {
    std::string& block = blocks.emplace_back(block_bytes, '\0');
    block.resize(fill(block));
    if (total == 0 && !block.starts_with(gzip_mark))
      refuse_binary(block, source, settings.encoding);
    total += block.size();
    if (total > settings.limit) throw too_large(source, settings.limit);
  } while (!blocks.back().empty());
  std::string bytes;
  bytes.reserve(total);
  for (const std::string& block : blocks) bytes += block;
  return bytes;
}

std::string read_bytes(const std::filesystem::path& path, const TextSettings& settings) {
  const std::string source = path.string();
  if (source.empty()) refuse_at({}, "the file name is empty");
  std::error_code unknown;
  if (is_directory(path, unknown)) refuse_at({source}, "this is a folder, not a file");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  const auto unreadable = [&] {
    return InputError({source}, errno == ENOENT
                                    ? "no such file"
                                    : fmt::format("cannot be read: {}", strerror(errno)));
  };
  if (!file) throw unreadable();
  if (const auto size = file_size(path, unknown); !unknown && size > settings.limit) {
    throw too_large(source, settings.limit);
  }
  return gather_blocks(source, settings, [&](std::string& block) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) throw unreadable();
    return count;
  });
}

std::string gunzip(std::string& packed, const std::string& source, const TextSettings& settings) {
  z_stream stream{};
  constexpr int gzip_wrapper = 16;
  if (inflateInit2(&stream, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = packed.size();
  bool ended = false;
  return gather_blocks(source, settings, [&](std::string& block) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    while (!ended && stream.avail_out > 0) {
      const int status = inflate(&stream, Z_NO_FLUSH);
      if (status == Z_STREAM_END) {
        // Several gzip members may follow each other, and zeros may pad the last.
        ended = packed.find_first_not_of('\0', packed.size() - stream.avail_in) == packed.npos;
        inflateReset(&stream);
      } else if (status != Z_OK) {
        throw InputError({source}, status == Z_BUF_ERROR ? "the gzip data is cut short"
                                                         : "the gzip data is damaged");
      }
    }
    return block.size() - stream.avail_out;
  });
}

}  // namespace

Text decode_text(std::string bytes, const std::string& source, const TextSettings& settings) try {
  if (bytes.size() > settings.limit) throw too_large(source, settings.limit);
  if (bytes.starts_with(gzip_mark)) bytes = gunzip(bytes, source, settings);
  return to_plain_utf8(std::move(bytes), source, settings.encoding);
} catch (const std::bad_alloc&) {
  throw too_large_for_memory(source);
}

Text read_text(const std::filesystem::path& path, const TextSettings& settings) try {
  return decode_text(read_bytes(path, settings), path.string(), settings);
} catch (const std::bad_alloc&) {
  throw too_large_for_memory(path.string());
}

std::string read_text(const std::filesystem::path& path) { return read_text(path, {}).content; }

}  // namespace rewire::formats
