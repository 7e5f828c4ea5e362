#include "figure_files.hpp"

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <system_error>

#include <nlohmann/json.hpp>

#include "app/console.hpp"
#include "app/process/child.hpp"
#include "formats/refuse.hpp"
#include "formats/text/output_file.hpp"
#include "page_text.hpp"
#include "run/results/result_folder.hpp"

namespace rewire::app::report {
namespace {

namespace fs = std::filesystem;

/// page/drawing/paper.js puts this at the start of every picture.
constexpr std::string_view svg_signature = R"(class="rewire-figure")";
constexpr std::size_t most_quoted_bytes = 400;

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string pattern = (fs::temp_directory_path() / "rewire-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), "cannot make " + pattern);
    }
    path_ = pattern;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path operator/(std::string_view name) const { return path_ / name; }

 private:
  fs::path path_;
};

bool is_own_picture(const fs::path& path) {
  if (!fs::is_regular_file(path)) return false;
  std::string start(200, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start.find(svg_signature) != std::string::npos;
}

/// Node.js prints a line of source, which may be very long, before the cause.
std::string_view end_of_error(std::string_view text) {
  text = text.substr(0, text.find_last_not_of('\n') + 1);
  return text.size() > most_quoted_bytes ? text.substr(text.size() - most_quoted_bytes) : text;
}

std::string draw_under_node(std::string_view data, bool bare) {
  const fs::path node = find_program("node");
  const TemporaryFolder work;
  formats::write_atomically(work / "draw.cjs", std::string(chart_scripts).append(node_main_script));
  formats::write_atomically(work / "data.json", data);
  std::vector<std::string> arguments = {"node", work / "draw.cjs", work / "data.json",
                                        work / "drawn.json"};
  if (bare) arguments.emplace_back("bare");
  const ChildResult result = run_child(node, arguments, [] { return false; });
  if (!result.succeeded || !fs::exists(work / "drawn.json")) {
    refuse_at({node.string()}, "drew no figures ({}; they need Node.js 18 or later): {}",
              result.ending, end_of_error(result.err));
  }
  return content_or_nothing(work / "drawn.json");
}

/// A table or a caption has no place for a signature, so it counts as ours beside our picture.
void refuse_foreign_files(const fs::path& folder, const std::string& stem, bool bare) {
  if (is_own_picture(folder / (stem + ".svg"))) return;
  for (const std::string_view extension : {".svg", ".csv", ".txt"}) {
    const fs::path path = folder / (stem + std::string(extension));
    if (!fs::exists(fs::symlink_status(path)) || (extension == ".txt" && !bare)) continue;
    throw InputError({path.string()},
                     "the file is not of an earlier figure, so it is not replaced; move it, or "
                     "choose another --figures");
  }
}

}  // namespace

void check_figures_possible(const fs::path& folder) {
  if (folder.empty()) throw InputError({"--figures"}, "the name is empty");
  if (fs::exists(folder) && !fs::is_directory(folder)) {
    throw InputError({folder.string()}, "--figures takes the name of a folder");
  }
  if (find_program("node").empty()) {
    throw InputError({"--figures"},
                     "this needs the program \"node\" (Node.js 18 or later; on Debian the package "
                     "nodejs), which is not on the PATH. The page's SVG buttons work without it");
  }
}

void write_figures(const fs::path& folder, std::string_view data, bool bare) {
  const nlohmann::json drawn = nlohmann::json::parse(draw_under_node(data, bare));
  for (const nlohmann::json& file : drawn.at("files"))
    refuse_foreign_files(folder, file.at("stem"), bare);
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError({folder.string()}, "cannot make this folder: " + error.message());
  std::string pictures;
  for (const nlohmann::json& file : drawn.at("files")) {
    const std::string stem = folder / file.at("stem").get<std::string>();
    formats::write_atomically(stem + ".svg", file.at("svg").get<std::string>());
    formats::write_atomically(stem + ".csv", file.at("csv").get<std::string>());
    if (bare) formats::write_atomically(stem + ".txt", file.at("caption").get<std::string>());
    pictures += stem + ".svg\n";
  }
  for (const nlohmann::json& text : drawn.at("warnings"))
    Console(true).warn(text.get<std::string>());
  std::cout << pictures;
}

}  // namespace rewire::app::report
