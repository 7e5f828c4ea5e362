#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json.hpp>

#include "run/run.hpp"
#include "tests/support/process.hpp"

namespace rewire::test {

/// KEY=VALUE, as for --set.
using Overrides = std::vector<std::string>;
using Adjacency = std::map<std::string, std::set<std::string>>;

struct TracedMessage {
  std::string type;
  std::string from;
  std::string to;
  double bytes = 0;
  double sent = 0;
  std::optional<double> delivered;
};

struct Happened {
  double time = 0;
  std::string kind;
  std::vector<std::string> agents;
  std::optional<double> recovery;
  std::optional<double> lambda2_after;
};

/// Is given a run at time 0, and leaves it to be finished. It may be called in another process, so
/// it reports a fault by throwing.
using Driver = std::function<void(Run&)>;

/// One whole run and its result files. On the `delay` model it has shared actors unless it names
/// others, and so runs in the test's own process. A run that needs SimGrid's engine gets a
/// child process.
class TestRun {
 public:
  /// `files` are written beside the scenario.
  explicit TestRun(std::string_view scenario, const Overrides& overrides = {},
                   const std::map<std::string, std::string>& files = {}, const Driver& driver = {});

  const Finished& finished() const { return finished_; }
  bool says(std::string_view text) const { return finished_.err.find(text) != std::string::npos; }
  bool wrote_anything() const;

  /// These require that it succeeded.
  const nlohmann::json& summary() const;
  double figure(const std::string& key) const { return summary().at(key); }
  std::vector<double> samples(std::string_view column) const;
  std::vector<Happened> events() const;
  std::vector<TracedMessage> trace() const;
  /// Without what was sent while the messages drained.
  std::vector<TracedMessage> trace_to_the_end() const;
  Adjacency graph() const;
  std::filesystem::path result(std::string_view name) const;

 private:
  Scratch scratch_;
  Finished finished_;
  mutable nlohmann::json summary_;
};

std::string seeded(std::uint64_t seed);

inline const Overrides both_models = {"network.model=flow", "network.model=delay"};

}  // namespace rewire::test
