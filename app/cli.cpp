#include "rewire/app/cli.hpp"

#include <csignal>
#include <cstdio>
#include <exception>
#include <iostream>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "rewire/agents/simulation.hpp"
#include "rewire/app/text/suggest.hpp"
#include "rewire/app/version.hpp"
#include "rewire/platform/input_error.hpp"

namespace rewire::app {
namespace {

constexpr int status_failed = 1;
constexpr int status_bad_input = 2;

/// Each command's callback stores its exit status in `status`, or throws.
void add_commands([[maybe_unused]] CLI::App& app, [[maybe_unused]] int& status) {}

/// CLI11 would only say that a subcommand is required.
void refuse_unknown_command(CLI::App& app, const std::string& word) {
  if (word.starts_with('-')) return;
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) {
    if (command->get_name() == word) return;
    names.push_back(command->get_name());
  }
  const std::string meant = word.ends_with(".toml") ? "run " + word : nearest(word, names);
  throw InputError({}, "unknown command \"" + word + "\"; did you mean \"" + meant +
                           "\"? The commands are " + alternatives(names) + ".");
}

int dispatch(int argc, char** argv) {
  CLI::App app("Simulates networks that rewire themselves to stay well connected.", "rewire");
  app.set_version_flag("--version", "rewire " + std::string(version()) + " (SimGrid " +
                                        agents::simgrid_version() + ")");
  app.require_subcommand(1);
  int status = 0;
  add_commands(app, status);
  if (argc < 2) {
    std::cerr << app.help();
    return status_bad_input;
  }
  refuse_unknown_command(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : status_bad_input;
  }
  return status;
}

int complain(const char* cause, int status) {
  std::cerr << "error: " << cause << '\n';
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  // A file size limit then shows as a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = dispatch(argc, argv);
    if (std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    return complain("cannot write to standard output", status_failed);
  } catch (const InputError& error) {
    return complain(error.what(), status_bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", status_failed);
  } catch (const std::exception& error) {
    return complain(error.what(), status_failed);
  }
}

}  // namespace rewire::app
