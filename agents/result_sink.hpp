#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/fiedler.hpp"
#include "analysis/graph.hpp"
#include "analysis/robustness.hpp"
#include "protocols/settings.hpp"
#include "protocols/workloads/figures.hpp"

namespace rewire::agents {

/// Describes the graph without its liars. A liar counts as one even before it starts to lie.
struct HonestPart {
  std::size_t liars = 0;
  /// The share of the honest agents' links that lead to liars. None if they have no link.
  std::optional<double> captured;
  std::size_t components = 0;
  double lambda2 = 0;
};

/// The metrics of one moment, which are of the working graph unless they say otherwise. Every
/// sample but the first is taken after the events of its moment.
struct Sample {
  Time time{};
  std::size_t nodes = 0;
  std::size_t edges = 0;
  std::size_t min_degree = 0;
  std::size_t max_degree = 0;
  double mean_degree = 0;
  std::size_t components = 0;
  std::size_t largest_component = 0;
  double lambda2 = 0;
  protocols::Degree k = 0;
  double lambda2_bound = 0;
  /// These three count from the start of the run.
  std::uint64_t actions = 0;
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  /// These two are measured only on request, and only in a connected graph.
  std::optional<double> kirchhoff;
  std::optional<std::size_t> diameter;
  bool partitioned = false;
  HonestPart honest = {};

  /// True if liars have begun to lie, and the honest agents are not connected without them.
  bool is_eclipsed = false;
  std::size_t edges_down = 0;
  std::size_t shut_out = 0;
  std::size_t listed_components = 0;
  double listed_lambda2 = 0;
  Time backlog_time{};
  std::uint64_t backlog_bytes = 0;

  /// The graph must be connected too, since a split one would reach the bound for k = 2, which is
  /// 0.
  bool reaches(double level) const {
    return components == 1 && !is_eclipsed && !partitioned && analysis::reaches(lambda2, level);
  }
  std::size_t robustness() const { return analysis::certified_robustness(honest.lambda2); }
};

/// A workload's metrics at one moment.
struct WorkloadSample {
  Time time{};
  /// The time since the workload's start.
  Time duration{};
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
  /// One for each metric that the workload declares, in that order.
  std::vector<workloads::Reading> readings;
};

/// What the graph recovers to: above the bound, or every degree k or more.
enum class Aim : std::uint8_t { bound, degrees };

/// The graph behind a sample. Valid only during the call that passes it.
class Snapshot {
 public:
  virtual ~Snapshot() = default;
  virtual const analysis::Graph& graph() const = 0;
  /// The user's id.
  virtual std::string name(analysis::Node node) const = 0;
  /// By node; 0 outside the largest component.
  virtual const std::vector<double>& fiedler() const = 0;
  /// None if the protocol has no owners, or this edge's ownership is on its way.
  virtual std::optional<analysis::Node> owner(analysis::Edge edge) const = 0;
  virtual bool is_liar(analysis::Node /*node*/) const { return false; }
};

/// What a row in the log of events does to the agents that it names.
enum class Effect : std::uint8_t { none, attacked, departed, arrived };

/// Only faults count in the metrics of recovery. A row that ends a fault or changes a setting would
/// dilute them.
enum class RowRole : std::uint8_t { fault, other };

/// The place of a row in the log of events, from 0.
enum class RowNumber : std::uint64_t {};

/// A kind of row in the log of events. Each kind of event declares its own as constants.
struct RowKind {
  std::string_view name;
  /// This number stands for the kind in the fingerprint.
  std::uint64_t code = 0;
  Effect effect = Effect::none;
  RowRole role = RowRole::fault;
};

struct EventRecord {
  Time time{};
  RowKind kind;
  /// Which of the scenario's events caused it, from 0.
  std::size_t source = 0;
  /// The victims, leavers or joiners, or the side that is cut off.
  std::vector<std::string> agents;
  /// An attack's target, or what was set, as "k=10 loss=0.05".
  std::string detail;
};

struct MessageRecord {
  std::string_view type;
  std::string from;
  std::string to;
  std::size_t bytes = 0;
  Time sent{};
  /// None if the receiver had gone, or this copy was lost.
  std::optional<Time> delivered;
  /// The handshake that it is a step of: the same number for all of its messages.
  std::optional<std::uint64_t> handshake;
};

/// Receives a run's results as they arise. An exception from it ends the run, and passes on to
/// the caller. `message` runs on an agent's small stack, so it must keep big buffers off it.
class ResultSink {
 public:
  virtual ~ResultSink() = default;
  virtual void sample(const Sample& /*sample*/, const Snapshot& /*snapshot*/) {}
  virtual void workload(const WorkloadSample& /*sample*/) {}
  virtual void event(const EventRecord& /*record*/) {}
  // The watch makes the next three calls, each in order of time.
  /// The aim turns from unmet, as it is at the start, to met, or back again.
  virtual void turn(Aim /*aim*/, Time /*time*/) {}
  /// From `time` on the graph shows the row: for an arrival, it has the newcomers in it.
  /// `was_split` says that one of them had been shut out.
  virtual void took_effect(RowNumber /*row*/, Time /*time*/, bool /*was_split*/) {}
  /// λ2 of the graph that the row left. It is not measured for every row.
  virtual void reading(RowNumber /*row*/, double /*lambda2*/) {}
  /// Is called only with observe.trace.
  virtual void message(const MessageRecord& /*record*/) {}
  virtual void warning(const std::string& /*text*/) {}
  /// Is called at time 0 and after each round.
  virtual void progress(Time /*now*/) {}
  /// Repeats the last sample, once it is known to be the last.
  virtual void finish(const Sample& /*sample*/, const Snapshot& /*snapshot*/) {}
};

}  // namespace rewire::agents
