#include "result_files.hpp"

#include <sstream>

namespace rewire {

formats::OutputFile ResultFiles::open(std::string_view name, formats::OutputFile::Mode mode) {
  if (!folder) return formats::OutputFile(&memory[std::string(name)]);
  const std::filesystem::path path = folder->path() / name;
  std::filesystem::create_directory(path.parent_path());
  return formats::OutputFile(path, mode);
}

void ResultFiles::write_whole(std::string_view name, std::string_view content) {
  if (folder) return formats::write_atomically(folder->path() / name, content);
  memory[std::string(name)] = content;
}

formats::CsvReader ResultFiles::read_csv(std::string_view name) const {
  if (folder) return formats::CsvReader(folder->path() / name);
  const std::string key(name);
  return {std::make_unique<std::istringstream>(memory.at(key)), key};
}

void ResultFiles::remove(std::string_view name) {
  folder ? std::filesystem::remove(folder->path() / name) : memory.erase(std::string(name));
}

}  // namespace rewire
