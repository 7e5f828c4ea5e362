#include "report.hpp"

#include <algorithm>
#include <fstream>
#include <iostream>
#include <set>

#include <fmt/core.h>

#include "figure_files.hpp"
#include "formats/input_error.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/output_file.hpp"
#include "page_data.hpp"
#include "page_text.hpp"
#include "run/results/result_folder.hpp"
#include "run/results/verdict.hpp"
#include "run/version.hpp"

namespace rewire::app::report {
namespace {

namespace fs = std::filesystem;

bool is_sweep_folder(const fs::path& folder) { return fs::exists(folder / "sweep.json"); }

Json data_with(const std::vector<Json>& runs, const std::vector<Json>& sweeps) {
  return Json::object({{"version", version()},
                       {"metric_info", metrics_data(catalogue())},
                       {"most_open_unremarked", most_open_unremarked},
                       {"runs", Json::array(runs)},
                       {"sweeps", Json::array(sweeps)}});
}

std::string page_with(const Json& data) {
  std::string page(page_before_data);
  // Without a "<", no text of the user's can end the script element that holds the data.
  for (const char letter : data.text()) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
  return page.append(page_after_data).append(chart_scripts).append(page_after_scripts);
}

Json data_of_one(const fs::path& folder, double trace_from_seconds) {
  if (is_sweep_folder(folder)) return data_with({}, {sweep_data(folder, std::nullopt)});
  return data_with({sole_run_data(folder, trace_from_seconds)}, {});
}

/// Names the folders by the ends of their paths, just long enough to tell them apart.
std::vector<std::string> short_names(const std::vector<fs::path>& folders) {
  std::vector<fs::path> rests;
  for (const fs::path& folder : folders) {
    const fs::path whole = fs::canonical(folder);
    if (std::ranges::count(rests, whole)) {
      throw InputError({folder.string()}, "this folder is named twice");
    }
    rests.push_back(whole);
  }
  std::vector<std::string> names(folders.size());
  do {
    for (std::size_t index = 0; index < names.size(); ++index) {
      names[index].insert(0, rests[index].filename().string() + (names[index].empty() ? "" : "/"));
      rests[index] = rests[index].parent_path();
    }
  } while (std::set(names.begin(), names.end()).size() < names.size());
  return names;
}

Json data_of_several(const std::vector<fs::path>& folders) {
  const std::vector<std::string> names = short_names(folders);
  const bool only_runs = std::ranges::none_of(folders, is_sweep_folder);
  std::vector<Json> parts;
  for (std::size_t index = 0; index < folders.size(); ++index) {
    const fs::path& folder = folders[index];
    parts.push_back(only_runs                 ? compared_run_data(folder, names[index])
                    : is_sweep_folder(folder) ? sweep_data(folder, names[index])
                                              : run_as_sweep_data(folder, names[index]));
  }
  return only_runs ? data_with(parts, {}) : data_with({}, parts);
}

void require_results(const fs::path& folder) {
  const Origin origin{folder.empty() ? "\"\"" : folder.string()};
  if (!fs::exists(folder)) throw InputError(origin, "there is no such folder");
  if (!fs::is_directory(folder)) throw InputError(origin, "name the folder of a run or a sweep");
  if (is_sweep_folder(folder) || fs::exists(folder / result_file::summary)) return;
  if (fs::exists(folder / result_file::samples)) {
    throw InputError(origin, "the run has not finished: there is no summary.json");
  }
  throw InputError(origin, "there is neither a run's summary.json nor a sweep's sweep.json here");
}

double trace_start(const std::optional<std::string>& text, const std::vector<fs::path>& folders) {
  if (!text) return 0;
  const Origin origin{"--trace-from " + *text};
  const auto seconds = formats::parse_number(*text);
  if (!seconds || *seconds < 0) throw InputError(origin, "give a number of seconds, 0 or more");
  if (folders.size() > 1 || !fs::exists(folders.front() / result_file::trace)) {
    throw InputError(origin, "this is for one run that has a trace.jsonl (observe.trace = true)");
  }
  return *seconds;
}

/// Only an earlier report may be replaced.
fs::path chosen_page_path(const fs::path& path) {
  if (path.empty()) throw InputError({"--out"}, "the name is empty");
  const Origin origin{path.string()};
  if (!fs::is_directory(fs::absolute(path).parent_path())) {
    throw InputError(origin, "the folder for this file does not exist");
  }
  if (!fs::exists(path)) return path;
  if (!fs::is_regular_file(path)) throw InputError(origin, "--out takes the name of a file");
  std::string start(200, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (fs::is_empty(path) || start.find(R"(name="generator" content="rewire")") != start.npos) {
    return path;
  }
  throw InputError(origin, "the file is no report, so it is not replaced; choose another --out");
}

fs::path fresh_page_path() {
  fs::path path = "comparison.html";
  for (int number = 2; fs::exists(fs::symlink_status(path)); ++number) {
    path = fmt::format("comparison-{}.html", number);
  }
  return path;
}

}  // namespace

void write_report(const fs::path& folder) {
  formats::write_atomically(folder / result_file::report, page_with(data_of_one(folder, 0)));
}

void report_command(const Arguments& arguments) {
  const std::vector<fs::path> folders(arguments.folders.begin(), arguments.folders.end());
  std::for_each(folders.begin(), folders.end(), require_results);
  const double trace_from_seconds = trace_start(arguments.trace_from, folders);
  const bool one = folders.size() == 1;
  const std::optional<std::string>& figures = arguments.figures;
  if (figures) check_figures_possible(*figures);
  const fs::path page = arguments.out ? chosen_page_path(*arguments.out)
                        : figures     ? fs::path()
                        : one         ? folders.front() / result_file::report
                                      : fresh_page_path();
  const Json data =
      one ? data_of_one(folders.front(), trace_from_seconds) : data_of_several(folders);
  if (figures) write_figures(*figures, data.text(), arguments.bare);
  if (page.empty()) return;
  formats::write_atomically(page, page_with(data));
  std::cout << page.string() << '\n';
}

}  // namespace rewire::app::report
