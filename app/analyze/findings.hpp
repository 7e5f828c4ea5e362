#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/degrees.hpp"
#include "analysis/spectrum.hpp"
#include "analysis/victims.hpp"
#include "formats/graphs/topology.hpp"

namespace rewire::app {

struct Questions {
  /// How many victims to name for each target.
  std::size_t victims = 5;
  std::uint64_t seed = 1;
  bool fiedler_vector = false;
  bool spectrum = false;
  std::size_t bins = analysis::default_spectrum_bins;
};

/// The metrics of the whole graph, or of its largest component.
struct GraphMetrics {
  std::size_t nodes = 0;
  std::size_t edges = 0;
  std::size_t components = 0;
  analysis::Degrees degrees;
  double lambda2 = 0;
  /// The bound on λ2, with the mean degree as k.
  double lambda2_bound = 0;
  /// None if the graph is split, or the metric was skipped.
  std::optional<double> kirchhoff;
  std::optional<std::size_t> diameter;
};

/// How many nodes of the largest component are on each side, and how many edges join two sides.
struct FiedlerCut {
  std::size_t positive = 0;
  std::size_t negative = 0;
  std::size_t zero = 0;
  std::size_t edges = 0;
};

struct Ranking {
  analysis::Target target = analysis::Target::fiedler;
  /// The attacker's first choice comes first.
  std::vector<std::string> ids;
  /// Whether the ranking was estimated from a sample.
  bool sampled = false;
};

struct FiedlerEntry {
  std::string id;
  double value = 0;
};

struct Skipped {
  std::string metric;
  std::string reason;
};

/// All that `rewire analyze` says about a graph.
struct Findings {
  std::vector<std::string> notes;
  GraphMetrics whole;
  GraphMetrics largest;
  FiedlerCut cut;
  std::vector<Ranking> rankings;
  /// These two are set only if the Questions ask for them.
  std::vector<FiedlerEntry> fiedler_vector;
  std::optional<analysis::Spectrum> spectrum;
  std::vector<Skipped> skipped;
};

/// The graph must have at least one node.
Findings examine(const formats::Topology& topology, const Questions& questions);

/// The findings as text for people. The notes are left out, as they go to stderr.
std::string findings_text(const Findings& findings);
std::string findings_json(const Findings& findings);

}  // namespace rewire::app
