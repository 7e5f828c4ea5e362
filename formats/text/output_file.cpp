#include "output_file.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

namespace rewire::formats {

OutputFile::OutputFile(std::filesystem::path path, Mode mode)
    : path_(std::move(path)),
      file_(std::fopen(path_.c_str(), mode == Mode::append ? "abe" : "wbe")) {
  if (!file_) fail();
}

void OutputFile::write(std::string_view text) {
  if (memory_ != nullptr) {
    memory_->append(text);
  } else if (!text.empty() &&
             std::fwrite(text.data(), 1, text.size(), file_.get()) != text.size()) {
    fail();
  }
}

void OutputFile::flush() {
  if (file_ && std::fflush(file_.get()) != 0) fail();
}

void OutputFile::close() {
  if (file_ && std::fclose(file_.release()) != 0) fail();
}

void OutputFile::fail() const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + path_.string());
}

std::filesystem::path part_path(const std::filesystem::path& path) {
  return path.string() + ".part";
}

void write_atomically(const std::filesystem::path& path, std::string_view content) {
  const std::filesystem::path part = part_path(path);
  try {
    OutputFile file(part);
    file.write(content);
    file.close();
    std::filesystem::rename(part, path);
  } catch (const std::system_error&) {
    std::error_code ignored;
    std::filesystem::remove(part, ignored);
    throw;
  }
}

}  // namespace rewire::formats
