#include "engine.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <stdexcept>
#include <vector>

#include <fmt/core.h>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/version.h>

namespace rewire::platform {

namespace {

constexpr std::array<std::string_view, 6> own_settings = {
    "network/model:CM02", "network/crosstraffic:0",
    // A message's latency has passed when its communication starts: see Flows.
    "network/latency-factor:0", "network/TCP-gamma:1e30", "debug/clean-atexit:no",
    "debug/verbose-exit:no"};

std::vector<std::string> engine_arguments(const std::vector<std::string>& settings) {
  std::vector<std::string> arguments = {"rewire", "--log=root.thres:error"};
  arguments.reserve(arguments.size() + own_settings.size() + settings.size());
  for (const std::string_view setting : own_settings) {
    arguments.push_back(fmt::format("--cfg={}", setting));
  }
  for (const std::string& setting : settings) arguments.push_back("--cfg=" + setting);
  return arguments;
}

}  // namespace

void require_unused_engine() {
  if (!simgrid::s4u::Engine::has_instance()) return;
  throw std::runtime_error(
      "this scenario needs SimGrid's engine, of which a process has only one, and an earlier run "
      "has taken it. Run the scenario in a new process, or without the engine: with "
      "network.model = \"delay\", simulation.actors = \"shared\" and no network.platform");
}

simgrid::s4u::Engine& start_engine(const std::vector<std::string>& settings) {
  require_unused_engine();
  // SimGrid keeps pointers to these.
  static std::vector<std::string> arguments;
  static std::vector<char*> pointers;
  arguments = engine_arguments(settings);
  pointers.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  int count = static_cast<int>(arguments.size());

  struct sigaction callers_handler {};
  sigaction(SIGINT, nullptr, &callers_handler);
  // The engine is never destroyed: taking a large platform apart would only delay the exit.
  static auto* const engine = new simgrid::s4u::Engine(&count, pointers.data());
  sigaction(SIGINT, &callers_handler, nullptr);
  return *engine;
}

bool engine_has_setting(std::string_view setting) {
  return std::ranges::find(own_settings, setting) != own_settings.end();
}

Time engine_clock() { return Time(std::llround(simgrid::s4u::Engine::get_clock() * 1e9)); }

std::string engine_version() {
  int major = 0;
  int minor = 0;
  int patch = 0;
  sg_version_get(&major, &minor, &patch);
  return fmt::format("{}.{}", major, minor) + (patch > 0 ? fmt::format(".{}", patch) : "");
}

}  // namespace rewire::platform
