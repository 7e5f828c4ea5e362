#pragma once

#include <concepts>
#include <functional>
#include <limits>
#include <utility>
#include <variant>

#include "run/metrics.hpp"
#include "summary.hpp"

namespace rewire {

/// A value or none, in the type in which it was measured, so that a count is written as one.
struct MetricValue {
  MetricValue() = default;
  MetricValue(bool flag) : number(flag) {}
  MetricValue(std::signed_integral auto whole) : number(std::int64_t{whole}) {}
  MetricValue(std::unsigned_integral auto whole) : number(std::uint64_t{whole}) {}
  MetricValue(double real) : number(real) {}
  MetricValue(Time time) : number(to_seconds(time)) {}
  template <class Value>
  MetricValue(const std::optional<Value>& value) : MetricValue(value ? *value : MetricValue()) {}

  std::optional<std::variant<bool, std::int64_t, std::uint64_t, double>> number;
};

/// A sample with the length of a round.
struct TimedSample : agents::Sample {
  Time period;
};

template <class Source>
using ReadFrom = std::function<MetricValue(const Source&)>;

/// Reads the protocol's counter that has the metric's name, or 0 if the protocol keeps none.
struct ReadCounter {};

/// The summary reads a sample's metric from the last sample. The last three sources give the
/// objects `message_types.*`, `operations.*` and `workload`. A metric without a reader is one that
/// a workload's meter gives, or that a sweep derives.
using MetricReader =
    std::variant<std::monostate, ReadCounter, ReadFrom<TimedSample>, ReadFrom<agents::Outcome>,
                 ReadFrom<Measures>, ReadFrom<RunSummary>, ReadFrom<agents::Traffic>,
                 ReadFrom<agents::OperationCounts>, ReadFrom<agents::WorkloadOutcome>>;

/// What a scenario must have for a run to measure the metric.
enum class Needs : std::uint8_t { nothing, watch, kirchhoff, diameter, spectrum, liars, workload };

/// How a report offers the metric over time.
enum class Curve : std::uint8_t {
  none,
  minor,  ///< as every column of samples.csv is, unless its row says more
  main,   ///< kept longest when a sweep's page must be small
  axis,   ///< also an x axis, so it must never fall, and every version's runs must have it
  clock   ///< only an x axis
};

/// What a sweep's chart adds to the label, to say of which moment the one value of a run is.
enum class Moment : std::uint8_t { unstated, at_end, at_goal };

/// Why a workload's metric may look better than the run was.
enum class Caveat : std::uint8_t {
  none,
  open_broadcasts,  ///< it is of the broadcasts that ended, which are the quick ones
  invalid_runs      ///< honest agents that were dragged to a lie agree too
};

/// Where a metric appears, and when.
struct MetricUse {
  /// The place of a column that stands after the numbered ones, if some run has the metric.
  static constexpr int by_name = std::numeric_limits<int>::max();

  /// The metric's place in three orders, from 1, or 0 where it is absent: the columns of
  /// samples.csv, those of a sweep's tables, and the headline metrics.
  int samples = 0;
  int sweep = 0;
  int headline = 0;
  bool in_summary = true;
  /// A sweep's overview has the headline metric if no chart says what the sweep is about.
  bool in_overview = false;
  /// A summary leaves the metric out if what it counts never occurred.
  bool zero_if_absent = false;
  Needs needs = Needs::nothing;
  /// For an awaited metric, this names the one that says how far a run without a value had come.
  /// For a lower limit, it names the one that is above 0 in the runs that are understated.
  std::string_view limit = {};
  /// For an awaited metric, these words end the note "only 3 of 5 runs ..." under a chart.
  std::string_view awaits = {};
  Curve curve = Curve::none;
  Moment moment = Moment::unstated;
  Caveat caveat = Caveat::none;
  /// What a run that stopped at a split counts as from then on, if not as its last value.
  std::optional<double> when_split = {};
  /// The metric accounts for the rounds that a run lost by stopping at a split, or is its length.
  bool covers_split = false;
  /// Liars can raise the metric while they cut the honest agents apart.
  bool counts_liars = false;
};

/// A row of the catalogue. One that has a place in samples.csv must read from a TimedSample.
struct Metric : MetricInfo, MetricUse {
  Metric(std::string key, std::string text, Unit in, Censoring how, Better way, MetricUse use,
         MetricReader reader = {})
      : MetricInfo{std::move(key), std::move(text), in, how, way},
        MetricUse(use),
        read(std::move(reader)) {
    if (samples > 0 && curve == Curve::none) curve = Curve::minor;
    // The watch follows the whole graph.
    if (needs == Needs::watch) counts_liars = true;
  }

  bool is_axis() const { return curve == Curve::axis || curve == Curve::clock; }

  /// True if, in a run that stopped at a split, the metric leaves out the rounds that were lost.
  bool is_cut_short_by_split() const {
    return !covers_split && (censoring == Censoring::running_total || needs == Needs::workload);
  }

  MetricReader read;
};

/// All rows, in the order of summary.json.
std::vector<Metric> catalogue();

/// The rows that have a place in one of the orders, such as &Metric::sweep, in that order.
std::vector<Metric> catalogue_by(int MetricUse::*place);

/// Finds a row as `find_metric` does, also for the member of a family.
std::optional<Metric> catalogue_row(std::string_view name);

/// The settings do not tell whether there will be a spectrum, so that counts as met.
bool is_met(Needs needs, const agents::Settings& settings);

}  // namespace rewire
