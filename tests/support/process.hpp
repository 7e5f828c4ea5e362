#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <sys/types.h>

#include "files.hpp"

namespace rewire::test {

struct Finished {
  /// The exit status, or 128 plus the signal that ended it.
  int status = 0;
  std::string out;
  std::string err;
};

struct ProcessOptions {
  /// Empty: the test's own.
  std::filesystem::path folder = {};
  /// NAME=VALUE, on top of the test's own.
  std::vector<std::string> environment = {};
  /// If given, the new process calls this in place of loading the program.
  std::function<int(int, char**)> main = {};
};

/// A program started without a shell, in a process group of its own, with nothing to read on
/// stdin. If it is still running when this object goes, the group is killed.
class Process {
 public:
  /// The program is looked up in PATH. If it cannot be started, its status is 127.
  explicit Process(std::vector<std::string> arguments, ProcessOptions options = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  void signal(int number) const;
  /// Also reaches the processes that it started.
  void signal_group(int number) const;
  Finished wait();

 private:
  Scratch capture_;
  pid_t id_ = -1;
};

std::filesystem::path rewire_binary();

Finished run(std::vector<std::string> arguments, ProcessOptions options = {});

/// Its output. The test fails and ends unless it succeeds.
std::string must_run(const std::vector<std::string>& command, const std::filesystem::path& folder);

/// The arguments are those after "rewire".
Finished run_rewire(std::vector<std::string> arguments, ProcessOptions options = {});

/// The number in an environment variable, if that is set.
std::uint64_t from_environment(const char* name, std::uint64_t fallback);

/// Polls the condition. False if it does not come true in time.
bool wait_until(const std::function<bool()>& condition, double seconds = 60);

}  // namespace rewire::test
