#pragma once

#include <string>

#include <nlohmann/json_fwd.hpp>

#include "summary.hpp"

// For a run that has a workload.

namespace rewire {

/// The summary's `workload` object.
nlohmann::ordered_json workload_json(const RunSummary& summary);

/// Its lines for a person.
std::string workload_text(const RunSummary& summary);

}  // namespace rewire
