#include <cstdio>
#include <string>
#include <vector>

#include <sys/wait.h>
#include <unistd.h>

#include "app/cli.hpp"
#include "protocols/protocol.hpp"
#include "protocols/registry.hpp"
#include "tests/run/scenario_text.hpp"

namespace rewire::app {
namespace {

/// Drops its edges without a word to the other ends.
class Vandal : public protocols::Protocol {
 public:
  using Protocol::Protocol;

 private:
  void on_activation(protocols::Step& step, Time /*next_chance*/) override {
    if (degree() > 0) unlink(step, neighbours().peers().front().id);
  }
};

/// As a user's own program would; in a child, since a process can simulate only once.
int main_with_vandal(std::vector<std::string> arguments, const std::filesystem::path& errors) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    if (std::freopen(errors.c_str(), "w", stderr) == nullptr) _exit(127);
    protocols::register_protocol(
        {.name = "vandal", .make = protocols::make<Vandal>, .keeps_connected = true});
    std::vector<char*> argv;
    argv.reserve(arguments.size());
    for (std::string& argument : arguments) argv.push_back(argument.data());
    const int status = main(static_cast<int>(argv.size()), argv.data());
    std::fflush(nullptr);
    _exit(status);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  REQUIRE(WIFEXITED(status));
  return WEXITSTATUS(status);
}

TEST_CASE("a broken invariant exits with 1, and leaves what led up to it but no summary") {
  const test::Scratch scratch;
  const auto out = scratch.path() / "out";
  std::vector<std::string> arguments = {"mine",
                                        "run",
                                        scratch.write("s.toml", test::small_scenario),
                                        "--set",
                                        "protocol.name=vandal",
                                        "--out",
                                        out,
                                        "--overwrite",
                                        "--quiet"};
  CHECK(main_with_vandal(arguments, scratch.path() / "errors") == 0);

  arguments.emplace_back("--verify");
  CHECK(main_with_vandal(arguments, scratch.path() / "errors") == 1);
  test::check_contains(test::read_file(scratch.path() / "errors"), "edge");
  test::check_contains(test::read_file(out / "samples.csv"), "\n0,0,20,20,");
  CHECK(std::filesystem::exists(out / "events.csv"));
  CHECK_FALSE(std::filesystem::exists(out / "summary.json"));
}

}  // namespace
}  // namespace rewire::app
