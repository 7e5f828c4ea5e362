#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "formats/graphs/topology.hpp"
#include "outcome.hpp"
#include "result_sink.hpp"
#include "settings.hpp"

namespace rewire::agents {

/// One run. Any number may be made, to check their input, but SimGrid allows one engine a
/// process: only one may be run, and none made after that.
class Simulation {
 public:
  /// Reads the platform or latency file, and checks the events against it and the topology.
  /// Throws InputError. Each setting's own range is the caller's to check.
  Simulation(Settings settings, formats::Topology topology);
  ~Simulation();

  /// What the user should know before the run, a line each. The topology's notes are not in it.
  const std::vector<std::string>& warnings() const;

  /// Runs to the end, or until `interrupted` is set. Signal handlers are left as they are.
  Outcome run(ResultSink& sink, const std::atomic<bool>& interrupted);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Such as "3.32".
std::string simgrid_version();

}  // namespace rewire::agents
