#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "agents/settings.hpp"
#include "output_settings.hpp"
#include "override.hpp"
#include "platform/topology/settings.hpp"
#include "value.hpp"

namespace rewire {

struct ResolvedScenario {
  agents::Settings settings;
  platform::TopologySettings topology;
  OutputSettings output;
  /// A line each, with file and line: keys that have no effect here, and the like.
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
  /// If the file is not Unicode: how it was read.
  std::string encoding_note = {};
};

/// Reads the file and applies the overrides. Checks only the syntax, so that [sweep] can be
/// taken from the document of a file that is complete only with the swept values.
ScenarioFile read_scenario_file(const std::filesystem::path& path,
                                const std::vector<Override>& overrides = {});

/// Applies further overrides, in order, and checks every key. Files that the scenario names must
/// exist, but are not read. Throws InputError.
ResolvedScenario resolve(const ScenarioFile& file, const std::vector<Override>& overrides = {});

/// Both steps, with overrides as KEY=VALUE.
ResolvedScenario load_scenario(const std::filesystem::path& path,
                               const std::vector<std::string>& overrides = {});

/// The checks that need the number of agents at the start, which for a topology file only reading
/// it tells. Returns warnings; throws InputError.
std::vector<std::string> check_population(const ResolvedScenario& scenario, std::size_t agents);

/// Prints `as_used`. Loaded from any folder, the text gives the same run and prints the same.
std::string to_toml(const ResolvedScenario& scenario);

}  // namespace rewire
