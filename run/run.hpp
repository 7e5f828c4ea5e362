#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "metrics.hpp"
#include "scenario.hpp"

namespace rewire {

/// The graph that the metrics describe. Nodes are numbered from 0 anew at each call.
struct Graph {
  /// For each node, the id that the result files and the events use.
  std::vector<std::string> ids;
  /// For each node, its neighbours in ascending order.
  std::vector<std::vector<std::uint32_t>> neighbours;
};

/// The keys of one [[event]] table, as in {{"kind", "crash"}, {"count", 3}}.
using EventKeys =
    std::map<std::string,
             std::variant<bool, std::int64_t, double, std::string, std::vector<std::string>>>;

struct Results {
  /// The numbers of summary.json, under their dotted names.
  Metrics metrics;
  std::string stop_reason;
  std::string fingerprint;
  /// The summary that `rewire run` prints.
  std::string text;
  /// The content of each result file by its name, if the run had no folder.
  std::map<std::string, std::string> files;
};

/// One simulation, which a program can pause, read and steer. Pausing and reading change no result.
///
/// A run on the `delay` model with shared actors and no platform file is self-contained, and a
/// process can hold any number of them. Any other needs SimGrid's engine, which serves one run a
/// process; a second one throws std::runtime_error. Use all runs from one thread.
class Run {
 public:
  /// The new run is paused at time 0. Throws InputError if the folder cannot be used.
  explicit Run(Scenario scenario, RunOptions options = {});
  Run(Run&&) noexcept;
  Run& operator=(Run&&) noexcept;
  ~Run();

  /// Runs on, and pauses after the scenario's events of that time and before the agents act.
  /// Returns false if the run has stopped sooner, at its goal or after its last round.
  bool advance_to(Time time);
  /// Advances by so many rounds, which need not be whole.
  bool advance(double rounds);

  /// The time of the pause or of the stop.
  Time now() const;
  double round() const;
  Graph graph() const;
  /// The Fiedler vector, by the nodes of graph(). It is 0 outside the largest component.
  std::vector<double> fiedler() const;
  /// The columns of samples.csv, measured now.
  Metrics metrics() const;

  /// Makes the event happen now, and adds it to the results' scenario.toml, which so repeats this
  /// run. A bad event throws InputError, and leaves the run as it was.
  void apply(const EventKeys& event);

  /// Runs the rounds that are left, and completes the results. No call may follow this one.
  Results finish();

 private:
  class State;
  State& state() const;

  std::unique_ptr<State> state_;
};

}  // namespace rewire
