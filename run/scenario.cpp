#include "scenario.hpp"

#include <cstdio>

#include "platform/topology/start_graph.hpp"
#include "run/scenario/parts.hpp"

namespace rewire {

// This may run on an agent's small stack, for which fmt::print needs too much.
void log_to_stderr(Severity severity, const std::string& text) {
  std::fputs(((severity == Severity::warning ? "warning: " : "note: ") + text + "\n").c_str(),
             stderr);
}

Scenario Scenario::from_file(const std::filesystem::path& path,
                             const std::vector<std::string>& overrides, const Log& log) {
  return {load_scenario(path, overrides), log};
}

Scenario Scenario::from_text(std::string_view toml, const std::vector<std::string>& overrides,
                             const Log& log) {
  const std::string name = "<scenario>";
  return {resolve({name, parse_toml(toml, name)}, parse_overrides(overrides)), log};
}

Scenario::Scenario(const ResolvedScenario& resolved, const Log& log) {
  const auto start = std::chrono::steady_clock::now();
  const auto tell = [&](Severity severity, const std::vector<std::string>& lines) {
    if (!log) return;
    for (const std::string& line : lines) log(severity, line);
  };
  tell(Severity::warning, resolved.warnings);
  formats::Topology topology = platform::make_topology(resolved.topology, resolved.settings.seed);
  tell(Severity::note, topology.notes);
  tell(Severity::warning, check_population(resolved, topology.graph.nodes()));
  agents::Setup setup = agents::preflight(resolved.settings, std::move(topology));
  tell(Severity::warning, setup.warnings);
  parts_ = std::make_unique<Parts>(
      Parts{resolved, std::move(setup), std::chrono::steady_clock::now() - start});
}

Scenario::Scenario(Scenario&&) noexcept = default;
Scenario& Scenario::operator=(Scenario&&) noexcept = default;
Scenario::~Scenario() = default;

}  // namespace rewire
