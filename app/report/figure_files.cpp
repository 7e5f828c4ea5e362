#include "figure_files.hpp"

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <system_error>
#include <utility>

#include <nlohmann/json.hpp>

#include "app/process/child.hpp"
#include "formats/input_error.hpp"
#include "formats/refuse.hpp"
#include "formats/text/output_file.hpp"
#include "page_text.hpp"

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

}  // namespace

FigureFiles::FigureFiles(fs::path folder, bool bare)
    : folder_(std::move(folder)), bare_(bare), node_(find_program("node")) {
  if (folder_.empty()) throw InputError({"--figures"}, "the name is empty");
  if (fs::exists(folder_) && !fs::is_directory(folder_)) {
    throw InputError({folder_.string()}, "--figures takes the name of a folder");
  }
  if (node_.empty()) {
    throw InputError({"--figures"},
                     "this needs the program \"node\" (Node.js 18 or later; on Debian the package "
                     "nodejs), which is not on the PATH. The page's SVG buttons work without it");
  }
}

std::string FigureFiles::draw(std::string_view data) const {
  const TemporaryFolder work;
  formats::write_atomically(work / "draw.cjs", std::string(chart_scripts).append(node_main_script));
  formats::write_atomically(work / "data.json", data);
  std::vector<std::string> arguments = {"node", work / "draw.cjs", work / "data.json",
                                        work / "drawn.json"};
  if (bare_) arguments.emplace_back("bare");
  const ChildResult result = run_child(node_, arguments, [] { return false; });
  std::ifstream file(work / "drawn.json", std::ios::binary);
  if (!result.succeeded || !file) {
    refuse_at({node_.string()}, "drew no figures ({}; they need Node.js 18 or later): {}",
              result.ending, end_of_error(result.err));
  }
  return {std::istreambuf_iterator<char>(file), {}};
}

/// A table or a caption has no place for a signature, so it counts as ours beside our picture.
void FigureFiles::refuse_foreign_files(const std::string& stem) const {
  if (is_own_picture(folder_ / (stem + ".svg"))) return;
  for (const std::string_view extension : {".svg", ".csv", ".txt"}) {
    const fs::path path = folder_ / (stem + std::string(extension));
    if (!fs::exists(fs::symlink_status(path)) || (extension == ".txt" && !bare_)) continue;
    throw InputError({path.string()},
                     "the file is not of an earlier figure, so it is not replaced; move it, or "
                     "choose another --figures");
  }
}

FigureFiles::Written FigureFiles::write(std::string_view data) const {
  const nlohmann::json drawn = nlohmann::json::parse(draw(data));
  for (const nlohmann::json& file : drawn.at("files")) refuse_foreign_files(file.at("stem"));
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) throw InputError({folder_.string()}, "cannot make this folder: " + error.message());
  Written written{{}, drawn.at("warnings")};
  for (const nlohmann::json& file : drawn.at("files")) {
    const auto put = [&](const char* part, const char* extension) {
      fs::path path = folder_ / (file.at("stem").get<std::string>() + extension);
      formats::write_atomically(path, file.at(part).get<std::string>());
      return path;
    };
    written.pictures.push_back(put("svg", ".svg"));
    put("csv", ".csv");
    if (bare_) put("caption", ".txt");
  }
  return written;
}

}  // namespace rewire::app::report
