#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "agents/settings.hpp"
#include "keys.hpp"
#include "override.hpp"
#include "platform/topology/settings.hpp"
#include "value.hpp"

namespace rewire {

struct ResolvedScenario {
  agents::Settings settings;
  platform::TopologySettings topology;
  OutputSettings output;
  /// Each names a file and a line, and says for example that a key has no effect here.
  std::vector<std::string> warnings;
  /// The [sweep] table (always a Table), not interpreted.
  std::optional<Value> sweep;
  /// Every setting that has an effect, defaults filled in and paths absolute, without [sweep].
  Table as_used;
  /// The topology, platform and latency files that it names.
  std::vector<std::filesystem::path> input_files;
};

/// A scenario file that is read once, and may be resolved many times.
struct ScenarioFile {
  std::filesystem::path path;
  Table document;
  /// Says how the file was read, if it is not Unicode.
  std::string encoding_note = {};
};

/// Reads the file and applies the overrides. Checks only the syntax, so that [sweep] can be
/// taken from the document of a file that is complete only with the swept values.
ScenarioFile read_scenario_file(const std::filesystem::path& path,
                                const std::vector<Override>& overrides = {});

/// Applies further overrides, in order, and checks every key. Files that the scenario names must
/// exist, but are not read. Throws InputError.
ResolvedScenario resolve(const ScenarioFile& file, const std::vector<Override>& overrides = {});

/// Reads and resolves the file, with overrides given as KEY=VALUE.
ResolvedScenario load_scenario(const std::filesystem::path& path,
                               const std::vector<std::string>& overrides = {});

/// Makes the checks that need the number of starting agents, which a topology file gives only when
/// it is read. Returns warnings; throws InputError.
std::vector<std::string> check_population(const ResolvedScenario& scenario, std::size_t agents);

/// Prints `as_used`. Loaded from any folder, the text gives the same run and prints the same.
std::string to_toml(const ResolvedScenario& scenario);

}  // namespace rewire
