#pragma once

#include <string>

#include <nlohmann/json_fwd.hpp>

#include "agents/outcome.hpp"
#include "agents/settings.hpp"
#include "measures.hpp"
#include "run/metrics.hpp"

namespace rewire {

struct RunSummary {
  agents::Settings settings;
  agents::Outcome outcome;
  Measures measures;
  double wall_seconds = 0;
  double mean_degree_start = 0;
};

/// The content of summary.json.
std::string summary_json(const RunSummary& summary);

/// The `workload` object of summary.json. The run must have a workload.
nlohmann::ordered_json workload_json(const RunSummary& summary);

/// The metrics of summary.json under their dotted names, with flags as 1 or 0.
Metrics summary_metrics(const RunSummary& summary);

/// The same from a summary.json that was read back. Keys that the catalogue lacks are left out.
Metrics metrics_in(const nlohmann::ordered_json& summary);

/// A few lines for a person.
std::string summary_text(const RunSummary& summary);

}  // namespace rewire
