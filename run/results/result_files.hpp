#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/text/csv.hpp"
#include "formats/text/output_file.hpp"
#include "result_folder.hpp"

namespace rewire {

/// Where a run's result files go: into a folder, or into memory. A name is a path within the
/// folder. A failed write throws std::system_error.
struct ResultFiles {
  formats::OutputFile open(std::string_view name,
                           formats::OutputFile::Mode mode = formats::OutputFile::Mode::replace);
  /// A reader of the folder sees all of the content, or none.
  void write_whole(std::string_view name, std::string_view content);
  formats::CsvReader read_csv(std::string_view name) const;
  void remove(std::string_view name);

  /// Without a folder, the files are in `memory`.
  std::optional<ResultFolder> folder;
  std::map<std::string, std::string> memory;
};

}  // namespace rewire
