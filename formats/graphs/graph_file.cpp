#include "graph_file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/text/separator.hpp"
#include "formats/text/words.hpp"

namespace rewire::formats {

GraphFile::GraphFile(std::string_view text, const GraphFileSettings& settings)
    : text_(text), settings_(settings), source_(settings.path.string()) {
  while (!text.empty() && opening_.size() < 4096) {
    const std::string_view line = trimmed(take_line(text));
    if (!line.empty() && !is_comment(line)) opening_ += lower_case(line.substr(0, 4096)) + '\n';
  }
}

std::string GraphFile::extension() const {
  const std::filesystem::path name = lower_case(settings_.path.filename().string());
  return (name.extension() == ".gz" ? name.stem() : name).extension().string();
}

const Table& GraphFile::table() const { return table_ ? *table_ : table_.emplace(text_, source_); }

bool GraphFile::opens_with(const std::vector<std::string_view>& marks) const {
  return std::ranges::any_of(marks,
                             [&](std::string_view mark) { return opening_.starts_with(mark); });
}

std::string format_setting(std::string_view format) {
  return fmt::format("topology.format = \"{0}\" (--format {0})", format);
}

}  // namespace rewire::formats
