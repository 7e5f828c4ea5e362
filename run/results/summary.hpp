#pragma once

#include <string>

#include "agents/outcome.hpp"
#include "agents/settings.hpp"
#include "measures.hpp"

namespace rewire {

struct RunSummary {
  agents::Settings settings;
  agents::Outcome outcome;
  Measures measures;
  double wall_seconds = 0;
};

/// The content of summary.json.
std::string summary_json(const RunSummary& summary);

/// A few lines for a person.
std::string summary_text(const RunSummary& summary);

}  // namespace rewire
