#include "child.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "formats/text/descriptor.hpp"

namespace rewire::app {
namespace {

constexpr int poll_ms = 50;
constexpr int status_not_started = 127;
constexpr std::size_t most_kept_bytes = 1 << 20;

[[noreturn]] void fail_to_start() {
  throw std::system_error(errno, std::generic_category(), "cannot start a process");
}

/// One of the child's outputs. It is kept in memory, so that it survives a full disk.
struct Capture {
  Descriptor reader;
  Descriptor writer;
  std::string text;

  Capture() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start();
    reader.reset(ends[0]);
    writer.reset(ends[1]);
  }

  bool is_open() const { return reader.number() >= 0; }

  void read_some() {
    std::array<char, 4096> block{};
    const ssize_t count = read(reader.number(), block.data(), block.size());
    if (count > 0) text.append(block.data(), count);
    if (count == 0 || (count < 0 && errno != EINTR)) reader.reset();
    if (text.size() > 2 * most_kept_bytes) text.erase(0, most_kept_bytes);
  }
};

/// Runs between fork and exec, where a program with threads may only make system calls.
[[noreturn]] void exec_child(const char* program, char* const* arguments, char* const* environment,
                             pid_t parent, int out, int err) {
  const bool tied = prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent;
  if (tied && dup2(out, STDOUT_FILENO) >= 0 && dup2(err, STDERR_FILENO) >= 0) {
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    execve(program, arguments, environment);
  }
  _exit(status_not_started);
}

std::vector<char*> environment_without(const std::vector<std::string_view>& hidden) {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const auto hides = [&](std::string_view start) {
      return std::string_view(*entry).starts_with(start);
    };
    if (std::ranges::none_of(hidden, hides)) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

std::string ending_text(int status) {
  if (WIFEXITED(status)) return fmt::format("exit status {}", WEXITSTATUS(status));
  return fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
}

}  // namespace

std::filesystem::path own_path() {
  const std::string path = std::filesystem::read_symlink(own_image).string();
  constexpr std::string_view replaced = " (deleted)";
  return path.ends_with(replaced) ? path.substr(0, path.size() - replaced.size()) : path;
}

std::filesystem::path find_program(std::string_view name) {
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path != nullptr ? search_path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path path = std::filesystem::path(folder) / name;
    if (access(path.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(path)) return path;
  }
  return {};
}

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("_-./").find(letter) != std::string::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

ChildResult run_child(const std::filesystem::path& program, std::vector<std::string> arguments,
                      const std::function<bool()>& give_up,
                      const std::vector<std::string_view>& hidden) {
  std::vector<char*> pointers(arguments.size() + 1, nullptr);
  std::ranges::transform(arguments, pointers.begin(),
                         [](std::string& argument) { return argument.data(); });
  const std::vector<char*> environment = environment_without(hidden);
  Capture out;
  Capture err;
  // If SIGCHLD was inherited as ignored, the child's exit status would be discarded.
  std::signal(SIGCHLD, SIG_DFL);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) fail_to_start();
  if (child == 0) {
    exec_child(program.c_str(), pointers.data(), environment.data(), parent, out.writer.number(),
               err.writer.number());
  }
  out.writer.reset();
  err.writer.reset();

  bool given_up = false;
  while ((out.is_open() || err.is_open()) && !given_up) {
    std::array<pollfd, 2> watched = {
        {{out.reader.number(), POLLIN, 0}, {err.reader.number(), POLLIN, 0}}};
    poll(watched.data(), watched.size(), poll_ms);
    if (watched[0].revents != 0) out.read_some();
    if (watched[1].revents != 0) err.read_some();
    given_up = give_up();
  }
  if (given_up) kill(child, SIGKILL);
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return {status == 0, given_up && status != 0, ending_text(status), std::move(out.text),
          std::move(err.text)};
}

}  // namespace rewire::app
