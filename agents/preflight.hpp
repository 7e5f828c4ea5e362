#pragma once

#include <memory>
#include <string>
#include <vector>

#include "agents/observer/watch.hpp"
#include "formats/graphs/topology.hpp"
#include "names.hpp"
#include "platform/network/layout.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// All that a simulation starts from, read and checked.
struct Setup {
  Settings settings;
  std::unique_ptr<platform::Layout> layout;
  analysis::Graph graph;
  Names names;
  AgentLimit limit;
  platform::Headcount headcount;
  bool may_grow = false;
  Time longest_latency{};
  /// The places that a partition can name.
  std::vector<std::string> sites = {};
  /// What the user should know before the run, a line each. The topology's notes are not in it.
  std::vector<std::string> warnings = {};
};

/// Reads the platform or latency file, and checks the settings against it and against the topology.
/// The range of each single setting is the caller's to check. Throws InputError.
Setup preflight(const Settings& settings, formats::Topology topology);

/// The run never has more agents than this at once, unless it is steered.
std::size_t most_agents(const Settings& settings, std::size_t starting_agents);

/// The watch's steps for a scenario that starts with so many agents. Without a `resolution` they
/// follow from the scenario.
WatchSteps watch_steps_for(const Settings& settings, std::size_t starting_agents,
                           std::optional<Time> resolution);

/// Throws InputError if the event cannot happen. Returns a warning if it never will.
std::optional<std::string> check_event(const Event& event, const Settings& settings,
                                       const StartConditions& start);

}  // namespace rewire::agents
