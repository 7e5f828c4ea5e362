#include "loading.hpp"

#include <algorithm>
#include <sstream>

#include <simgrid/s4u/Engine.hpp>

#include "isolated.hpp"
#include "memory_file.hpp"
#include "platform/network/engine.hpp"

namespace rewire::platform {

namespace {

constexpr std::size_t longest_complaint = 400;
constexpr std::string_view parse_error_mark = "Parse error at ";

/// SimGrid names no line when it aborts or crashes. It reads from the top, so this finds the
/// shortest start of the text that fails in the same way. Returns its last line, or 0.
std::size_t line_of_failure(std::string_view text, const std::string& complaint) {
  std::vector<std::size_t> ends;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n') ends.push_back(at + 1);
  }
  const auto first = std::ranges::partition_point(ends, [&](std::size_t end) {
    const IsolatedResult trial = run_isolated([&](CrashNote& /*crash_note*/) {
      load_platform(start_engine(), text.substr(0, end));
      return "";
    });
    return trial.returned || complaint_in(trial.output) != complaint;
  });
  return first == ends.end() ? 0 : first - ends.begin() + 1;
}

}  // namespace

void load_platform(simgrid::s4u::Engine& engine, std::string_view text) {
  const MemoryFile file;
  file.write(text);
  engine.load_platform(file.path());
}

std::string complaint_in(const std::string& output) {
  std::istringstream lines(output);
  std::string complaint;
  for (std::string line; std::getline(lines, line) && complaint.size() < longest_complaint;) {
    if (line.starts_with("Backtrace") || line.starts_with("(backtrace") ||
        line.starts_with("Segmentation") || line.starts_with("Access violation")) {
      break;
    }
    for (const std::string_view level : {"/CRITICAL] ", "/ERROR] "}) {
      if (const std::size_t at = line.find(level); at != std::string::npos) {
        line.erase(0, at + level.size());
      }
    }
    // An address tells the user nothing, and differs from run to run.
    line.erase(std::min(line.rfind(" (0x"), line.size()));
    if (!line.empty()) complaint += (complaint.empty() ? "" : " ") + line;
  }
  return complaint.size() > longest_complaint ? complaint.substr(0, longest_complaint) + "..."
                                              : complaint;
}

InputError loading_error(const ParsedPlatform& parsed, const std::string& output) {
  const std::string complaint = complaint_in(output);
  if (complaint.starts_with(parse_error_mark)) {
    std::istringstream rest(complaint.substr(complaint.find(':') + 1));
    std::size_t line = 0;
    std::string cause;
    if (std::getline((rest >> line).ignore(2), cause)) return {parsed.at(line), cause};
  }
  const std::size_t line = line_of_failure(parsed.text, complaint);
  if (!complaint.empty()) return {parsed.at(line), complaint};
  return {parsed.at(line), "SimGrid cannot build this: check the names and the numbers in it"};
}

}  // namespace rewire::platform
