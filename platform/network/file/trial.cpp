#include "trial.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>
#include <memory>
#include <optional>
#include <sstream>
#include <system_error>

#include <simgrid/s4u/Engine.hpp>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/text/descriptor.hpp"
#include "platform/network/engine.hpp"

namespace rewire::platform {

namespace {

constexpr std::size_t longest_complaint = 400;
constexpr std::string_view parse_error_mark = "Parse error at ";

/// A file that is on no disk, and that a forked process shares. Members throw std::system_error.
class MemoryFile {
 public:
  int descriptor() const { return file_.number(); }
  /// A path by which this process can open the file.
  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor()); }

  void write(std::string_view text) const {
    while (!text.empty())
      text.remove_prefix(checked(::write(descriptor(), text.data(), text.size())));
  }

  std::string content() const {
    std::string text;
    std::array<char, 4096> block{};
    while (const auto count =
               checked(pread(descriptor(), block.data(), block.size(), text.size()))) {
      text.append(block.data(), count);
    }
    return text;
  }

 private:
  static ssize_t checked(ssize_t result) {
    if (result < 0) throw std::system_error(errno, std::generic_category(), "a file in memory");
    return result;
  }

  Descriptor file_{static_cast<int>(checked(memfd_create("rewire", MFD_CLOEXEC)))};
};

struct IsolatedResult {
  /// What the work returned, unless the process died first.
  std::optional<std::string> returned;
  /// What it wrote to stdout and stderr, and any exception that ended it.
  std::string output;
  std::string crash_note;
};

/// This lives in memory that the two processes share.
struct SharedState {
  enum class Ending { died, returned, refused };

  Ending ending;
  CrashNote crash_note;
};

std::shared_ptr<SharedState> map_shared_state() {
  void* memory =
      mmap(nullptr, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return {new (memory) SharedState{},
          [](SharedState* shared) { munmap(shared, sizeof(SharedState)); }};
}

[[noreturn]] void run_in_child(const Trial& work, SharedState& shared, const MemoryFile& result,
                               const MemoryFile& output) {
  dup2(output.descriptor(), STDOUT_FILENO);
  dup2(output.descriptor(), STDERR_FILENO);
  // The caller's handlers would report a crash that is expected here.
  for (const int crash : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE}) std::signal(crash, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  try {
    result.write(work(shared.crash_note));
    shared.ending = SharedState::Ending::returned;
  } catch (const InputError& error) {
    result.write(error.what());
    shared.ending = SharedState::Ending::refused;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  _exit(0);
}

/// Runs the work in a forked process, which may abort or create an engine without harm. An
/// InputError that it throws is thrown here.
IsolatedResult run_isolated(const Trial& work) {
  // These are files, since a full pipe would block the child.
  const MemoryFile result;
  const MemoryFile output;
  const std::shared_ptr<SharedState> shared = map_shared_state();
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child == 0) run_in_child(work, *shared, result, output);

  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
  if (shared->ending == SharedState::Ending::refused) throw InputError({}, result.content());
  IsolatedResult found{std::nullopt, output.content(), shared->crash_note.data()};
  if (shared->ending == SharedState::Ending::returned) found.returned = result.content();
  return found;
}

/// What SimGrid printed as it gave up, on one line. Empty if it only crashed.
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

InputError loading_error(const ParsedPlatform& parsed, const std::string& complaint) {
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

}  // namespace

void load_platform(simgrid::s4u::Engine& engine, std::string_view text) {
  const MemoryFile file;
  file.write(text);
  engine.load_platform(file.path());
}

std::string try_platform(const ParsedPlatform& parsed, const Trial& work) {
  const IsolatedResult trial = run_isolated(work);
  if (trial.returned) return *trial.returned;
  const std::string complaint = complaint_in(trial.output);
  if (trial.crash_note.empty()) throw loading_error(parsed, complaint);
  throw InputError({}, trial.crash_note + (complaint.empty() ? "" : " (" + complaint + ")"));
}

}  // namespace rewire::platform
