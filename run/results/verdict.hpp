#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "catalogue.hpp"

// What the printed summary, a sweep's table and the pages lead with.
namespace rewire {

/// The ways in which a run can be worse than its λ2 suggests, the worst first.
enum class Trouble : std::uint8_t {
  deserted,
  honest_split,
  captured,
  split,
  shut_out,
  jammed,
  edges_down,
  too_far,
  lossy,
  stalled,
  skipping,
  invalid,
  split_earlier,
  dense,
  missed_agents,
  no_agreement,
  below_bound,
  unrecovered,
  mostly_below_bound,
  unmeasured_workload,
  dense_start,
  outdated
};

struct Concern {
  Trouble trouble;
  /// One sentence for a person, with the run's numbers.
  std::string text;
};

/// The concerns about a run, the worst first. `summary` has the metrics of summary.json or of a row
/// of runs.csv, from any version.
std::vector<Concern> concerns_of(const Metrics& summary);

/// False for the metrics of a version before 1.2.0, which are of the edges that agents list.
bool measures_working_graph(const Metrics& summary);

/// True if the bound is not the paper's for this k, so that the user must have set it.
bool is_own_bound(double bound, double k);

/// Counts the runs of a group that have each trouble.
class TroubleTally {
 public:
  void add(const std::vector<Concern>& of_one_run);
  void add(const TroubleTally& other);

  /// For a cell of a table: "split 3/12, links jammed 12/12, +2". It is empty if all is well.
  std::string cell() const;
  /// A sentence for each trouble, the worst first.
  std::vector<std::string> sentences() const;

 private:
  std::map<Trouble, std::size_t> counts_;
  std::size_t runs_ = 0;
};

/// The metrics that a sweep leads with, in order. With liars, those of the honest agents take the
/// place of the ones that count the liars. The main metrics of all workloads come last.
std::vector<Metric> headline_metrics(bool with_liars);

/// Of these, the ones that a run with these settings measures.
std::vector<Metric> headline_metrics(const agents::Settings& settings);

/// Above this share of open broadcasts, the metrics of the others may flatter.
inline constexpr double most_open_unremarked = 0.05;

}  // namespace rewire
