#include "result_folder.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <sstream>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "formats/refuse.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/output_file.hpp"

namespace rewire {
namespace {

namespace fs = std::filesystem;

bool is_present(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

fs::path made_for_results(fs::path path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error && access(path.c_str(), W_OK | X_OK) != 0)
    error.assign(errno, std::generic_category());
  if (!error) return path;
  const std::string what = "cannot write results here";
  if (error == std::errc::no_space_on_device) {
    throw std::system_error(error, path.string() + ": " + what);
  }
  throw InputError({path.string()}, what + ": " + error.message());
}

bool is_snapshot_file(const fs::path& path) {
  const std::string stem = path.stem().string();
  return (path.extension() == ".edges" || path.extension() == ".graphml") &&
         stem.starts_with(result_file::snapshot_prefix) &&
         formats::parse_number(stem.substr(result_file::snapshot_prefix.size()));
}

/// The summary comes first, so that a folder that is half cleared does not pass for finished.
std::vector<fs::path> earlier_results(const fs::path& folder) {
  using namespace result_file;
  std::vector<fs::path> found;
  for (const std::string_view name : {summary, result_file::report, samples, events, workload,
                                      final_edges, final_graphml, spectrum, trace, replay}) {
    for (const fs::path& path : {folder / name, formats::part_path(folder / name)}) {
      if (is_present(path)) found.push_back(path);
    }
  }
  if (fs::is_directory(folder / snapshots)) {
    for (const auto& entry : fs::directory_iterator(folder / snapshots)) {
      if (is_snapshot_file(entry.path())) found.push_back(entry.path());
    }
  }
  return found;
}

void protect_inputs(const std::vector<fs::path>& doomed, const std::vector<fs::path>& inputs) {
  std::error_code ignored;
  for (const fs::path& path : doomed) {
    for (const fs::path& input : inputs) {
      if (!fs::equivalent(path, input, ignored)) continue;
      throw InputError({path.string()},
                       "this run reads the file, so it cannot overwrite it; choose another --out");
    }
  }
}

}  // namespace

std::string content_or_nothing(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

fs::path make_fresh_folder(const fs::path& scenario) {
  const fs::path parent = made_for_results("results");
  const std::string prefix = scenario.stem().string() + "-";
  // Gaps are not filled, so that the newest run has the highest number even after some are deleted.
  double highest = 0;
  for (const auto& entry : fs::directory_iterator(parent)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(prefix)) continue;
    const auto number = formats::parse_number(name.substr(prefix.size()));
    if (number && *number < 1e6) highest = std::max(highest, *number);
  }
  for (auto number = static_cast<long>(highest) + 1;; ++number) {
    fs::path path = parent / (prefix + std::to_string(number));
    if (!is_present(path) && fs::create_directory(path)) return path;
  }
}

ResultFolder::ResultFolder(fs::path path, bool overwrite, const std::vector<fs::path>& inputs)
    : path_(made_for_results(std::move(path))),
      lock_(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  // A file system without locks is no reason to refuse.
  if (flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError({path_.string()}, "another run is writing its results here");
  }
  const std::vector<fs::path> earlier = earlier_results(path_);
  if (earlier.empty() && is_present(path_ / result_file::scenario)) {
    refuse_at({path_.string()},
              "the results would replace a {} that no run wrote; choose another --out",
              result_file::scenario);
  }
  if (earlier.empty()) return;
  if (!overwrite) {
    refuse_at({path_.string()},
              "the folder holds earlier results ({}); choose another --out, or "
              "replace them with --overwrite",
              earlier.front().filename().string());
  }
  protect_inputs(earlier, inputs);
  for (const fs::path& file : earlier) fs::remove(file);
  // This fails, as it should, if the user keeps other files in that folder.
  rmdir((path_ / result_file::snapshots).c_str());
}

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
