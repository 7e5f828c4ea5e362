#pragma once

#include <filesystem>
#include <string_view>

namespace rewire::app::report {

/// Throws InputError if Node.js is missing, or if `folder` names something else.
void check_figures_possible(const std::filesystem::path& folder);

/// Writes a report's charts into the folder, as SVG and CSV, and prints the pictures' paths.
/// Node.js runs the page's own scripts on `data`, the page's JSON. `bare` moves each title and
/// caption from the picture to a text file. If a file in the way is no earlier figure, this throws
/// InputError before it writes anything.
void write_figures(const std::filesystem::path& folder, std::string_view data, bool bare);

}  // namespace rewire::app::report
