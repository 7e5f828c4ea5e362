#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace rewire::app {

/// This very program, even if its file has been replaced since it started.
inline const std::filesystem::path own_image = "/proc/self/exe";

/// Where this program was started from.
std::filesystem::path own_path();

/// Empty if PATH has no such program.
std::filesystem::path find_program(std::string_view name);

/// The text as one word for a POSIX shell, quoted if it needs to be.
std::string shell_word(std::string_view text);

struct ChildResult {
  /// Whether the child exited with status 0.
  bool succeeded = false;
  /// Whether the child was killed because `give_up` said so.
  bool given_up = false;
  /// How the child ended, such as "exit status 2" or "signal 9 (Killed)".
  std::string ending;
  std::string out;
  std::string err;
};

/// Runs the program, without a shell, until it ends or `give_up` returns true, which is asked many
/// times a second. The child dies with the calling thread. Its input is empty, and it gets no
/// environment variable that starts with one of `hidden`. Throws std::system_error.
ChildResult run_child(const std::filesystem::path& program, std::vector<std::string> arguments,
                      const std::function<bool()>& give_up,
                      const std::vector<std::string_view>& hidden = {});

}  // namespace rewire::app
