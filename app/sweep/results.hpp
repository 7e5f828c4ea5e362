#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "folder.hpp"
#include "plan.hpp"
#include "run/statistics/estimates.hpp"

namespace rewire::app::sweep {

struct RunResult {
  RunId id;
  Status status = Status::missing;
  /// Why it failed.
  std::string cause;
  std::string stop_reason;
  std::string fingerprint;
  std::string busiest_agent;
  /// Results::figure reads them.
  std::vector<std::optional<double>> figures;
  /// By name: the workload's figures that were not reached, and what they exceed.
  std::map<std::string, double> censored;
};

/// One figure over the seeds of one setting. Each run is counted in exactly one member.
struct Observations {
  std::vector<double> values;
  /// What each of these runs is known to exceed.
  std::vector<double> censored;
  std::size_t undefined = 0;
  std::size_t unfinished = 0;
};

/// What a sweep's folder holds of a plan's runs.
class Results {
 public:
  Results(const Plan& plan, const std::filesystem::path& root);

  /// A run for each seed.
  const std::vector<RunResult>& of_setting(const Setting& setting) const;

  /// The figures that every run has, then those of the workloads, message types and operations that
  /// occur.
  std::vector<std::string> columns() const;
  /// False if no run that is done has a figure of this name.
  bool has_column(const std::string& name) const { return positions_.contains(name); }
  std::optional<double> figure(const RunResult& run, const std::string& name) const;
  Observations observe(const Setting& setting, const std::string& name) const;

 private:
  /// For a run without a value: what that is known to exceed, or none if it has no meaning.
  std::optional<double> limit(const RunResult& run, const std::string& name) const;
  RunResult read_run(const std::filesystem::path& root, const RunId& id);

  std::map<std::string, std::size_t> positions_;
  std::map<std::string, std::vector<RunResult>> runs_;
};

/// Student's interval, or Wilson's if the figure is a share.
Estimate mean_of_figure(const std::string& name, const Observations& observations);

}  // namespace rewire::app::sweep
