#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace rewire::app::report {

/// Writes a report's charts into a folder, as SVG and CSV. Node.js runs the page's own scripts.
class FigureFiles {
 public:
  /// `bare` moves each title and caption from the picture to a text file. Throws InputError if
  /// Node.js is missing, or if `folder` names something else.
  FigureFiles(std::filesystem::path folder, bool bare);

  struct Written {
    std::vector<std::filesystem::path> pictures;
    std::vector<std::string> warnings;
  };

  /// `data` is the page's JSON. If a file in the way is no earlier figure, this throws InputError
  /// before it writes anything.
  Written write(std::string_view data) const;

 private:
  std::string draw(std::string_view data) const;
  void refuse_foreign_files(const std::string& stem) const;

  std::filesystem::path folder_;
  bool bare_;
  std::filesystem::path node_;
};

}  // namespace rewire::app::report
