#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/csv.hpp"
#include "formats/text/descriptor.hpp"
#include "formats/text/output_file.hpp"

namespace rewire {

/// The files of a run.
namespace result_file {
inline constexpr std::string_view scenario = "scenario.toml";
inline constexpr std::string_view samples = "samples.csv";
inline constexpr std::string_view events = "events.csv";
inline constexpr std::string_view workload = "workload.csv";
inline constexpr std::string_view final_edges = "final.edges";
inline constexpr std::string_view final_graphml = "final.graphml";
inline constexpr std::string_view spectrum = "spectrum.csv";
inline constexpr std::string_view trace = "trace.jsonl";
inline constexpr std::string_view replay = "replay.json";
inline constexpr std::string_view report = "report.html";
inline constexpr std::string_view summary = "summary.json";
/// A folder of files named "round-N.edges" and "round-N.graphml".
inline constexpr std::string_view snapshots = "snapshots";
inline constexpr std::string_view snapshot_prefix = "round-";
}  // namespace result_file

/// The bytes of a file, or none if it cannot be opened.
std::string content_or_nothing(const std::filesystem::path& path);

/// Makes a new folder such as results/demo-3 for the scenario demo.toml. Throws InputError.
std::filesystem::path make_fresh_folder(const std::filesystem::path& scenario);

/// A folder that is locked for one run's results, for as long as this object lives.
class ResultFolder {
 public:
  /// Makes the folder if need be. Earlier results are refused or, with `overwrite`, removed,
  /// unless one of them is among the run's `inputs`. Throws InputError.
  ResultFolder(std::filesystem::path path, bool overwrite,
               const std::vector<std::filesystem::path>& inputs);

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Descriptor lock_;
};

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
