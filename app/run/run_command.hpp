#pragma once

#include <optional>
#include <string>
#include <vector>

namespace rewire::app {

struct ScenarioArguments {
  std::string path;
  /// KEY=VALUE
  std::vector<std::string> overrides;
};

struct RunArguments {
  ScenarioArguments scenario;
  std::optional<std::string> seed;
  /// Without this, the results go into a new folder under results/.
  std::optional<std::string> out;
  bool overwrite = false;
  bool verify = false;
  bool quiet = false;
};

/// `rewire run`. Returns the exit status, or throws.
int run_command(const RunArguments& arguments);

}  // namespace rewire::app
