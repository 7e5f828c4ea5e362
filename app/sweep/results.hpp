#pragma once

#include <map>

#include "folder.hpp"
#include "plan.hpp"
#include "run/results/verdict.hpp"

namespace rewire::app::sweep {

struct RunResult {
  RunId id;
  Status status = Status::missing;
  /// Why the run failed.
  std::string cause;
  std::string stop_reason;
  std::string fingerprint;
  std::string busiest_agent;
  /// A million runs cannot each hold the names, so Results::value finds a metric's place here.
  std::vector<std::optional<double>> values;
  /// For each wait of the workload that did not end: what it is known to exceed.
  std::map<std::string, double> censored;

  bool stopped_at_split() const;
};

/// One metric over the seeds of one setting. Each run is counted in exactly one of the first four.
struct Observations {
  std::vector<double> values;
  /// What each of these runs is known to exceed.
  std::vector<double> censored;
  std::size_t undefined = 0;
  std::size_t unfinished = 0;
  /// Of all these, the runs that stopped at a split, if the metric leaves out what they lost.
  std::size_t cut_short = 0;
  /// True if some of the values are only lower limits.
  bool is_lower_limit = false;
  /// False if a mean of the values would leave out runs because they did badly.
  bool has_mean = true;
};

/// What a sweep's folder holds of a plan's runs.
class Results {
 public:
  Results(const Plan& plan, const std::filesystem::path& root);

  /// A run for each seed.
  const std::vector<RunResult>& of_setting(const Setting& setting) const {
    return runs_.at(setting.id);
  }

  /// The metrics that every run has, and then the members of families that some run has.
  std::vector<Metric> columns() const;
  /// False if no run that is done has a metric of this name.
  bool has_column(const std::string& name) const { return columns_.contains(name); }
  std::optional<double> value(const RunResult& run, std::string_view name) const;
  /// True if the metric is above 0 in some run of the setting.
  bool has_any(const Setting& setting, std::string_view name) const;
  Observations observe(const Setting& setting, const Metric& metric) const;
  /// The troubles of the setting's runs that are done.
  const TroubleTally& troubles(const Setting& setting) const { return troubles_.at(setting.id); }

 private:
  struct Column {
    Metric metric;
    std::size_t place;
  };

  /// For a run without a value: what that is known to exceed, or none if it has no meaning.
  std::optional<double> limit(const RunResult& run, const Metric& metric) const;
  RunResult read_run(const std::filesystem::path& root, const RunId& id);

  std::map<std::string, Column, std::less<>> columns_;
  std::map<std::string, std::vector<RunResult>> runs_;
  std::map<std::string, TroubleTally> troubles_;
};

}  // namespace rewire::app::sweep
