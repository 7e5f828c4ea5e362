#pragma once

#include <array>
#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

#include <sys/mman.h>
#include <unistd.h>

#include "formats/text/descriptor.hpp"

namespace rewire::platform {

/// A file that is on no disk, and that a forked process shares. Members throw std::system_error.
class MemoryFile {
 public:
  int descriptor() const { return file_.number(); }
  /// A path by which this process can open the file.
  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor()); }

  void write(std::string_view text) const {
    while (!text.empty())
      text.remove_prefix(checked(::write(descriptor(), text.data(), text.size())));
  }

  std::string content() const {
    std::string text;
    std::array<char, 4096> block{};
    while (const auto count =
               checked(pread(descriptor(), block.data(), block.size(), text.size()))) {
      text.append(block.data(), count);
    }
    return text;
  }

 private:
  static ssize_t checked(ssize_t result) {
    if (result < 0) throw std::system_error(errno, std::generic_category(), "a file in memory");
    return result;
  }

  Descriptor file_{static_cast<int>(checked(memfd_create("rewire", MFD_CLOEXEC)))};
};

}  // namespace rewire::platform
