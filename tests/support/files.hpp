#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace rewire::test {

std::filesystem::path source_dir();
std::filesystem::path binary_dir();

/// A file of ../shared/data. If it is absent the test is reported as skipped, and should return.
std::optional<std::filesystem::path> shared_data(std::string_view name);

/// Marks the running test as skipped. It should return next.
void report_skip(std::string_view reason);

std::string read_file(const std::filesystem::path& path);

/// A fresh folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

}  // namespace rewire::test
