#include "prepare.hpp"

#include <utility>

#include "platform/topology/start_graph.hpp"

namespace rewire::app {

std::unique_ptr<agents::Simulation> prepare_simulation(const ResolvedScenario& scenario,
                                                       Console& console) {
  for (const std::string& text : scenario.warnings) console.warn(text);
  formats::Topology topology = platform::make_topology(scenario.topology, scenario.settings.seed);
  for (const std::string& text : topology.notes) console.note(text);
  for (const std::string& text : check_population(scenario, topology.graph.nodes())) {
    console.warn(text);
  }
  auto simulation = std::make_unique<agents::Simulation>(scenario.settings, std::move(topology));
  for (const std::string& text : simulation->warnings()) console.warn(text);
  return simulation;
}

}  // namespace rewire::app
