#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace rewire::formats {

/// A buffered file that throws std::system_error, with its name, when a write fails.
class OutputFile {
 public:
  enum class Mode : bool { replace, append };

  explicit OutputFile(std::filesystem::path path, Mode mode = Mode::replace);
  /// Appends to this string instead of a file.
  explicit OutputFile(std::string* memory) : memory_(memory) {}

  void write(std::string_view text);
  void flush();
  /// Only after this is the content known to be written.
  void close();

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::string* memory_ = nullptr;
};

/// Where a file is kept until it is whole: its name with ".part" added.
std::filesystem::path part_path(const std::filesystem::path& path);

/// Readers see the whole new content, or what was there before. Throws std::system_error.
void write_atomically(const std::filesystem::path& path, std::string_view content);

}  // namespace rewire::formats
