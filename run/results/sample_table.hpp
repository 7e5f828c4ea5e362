#pragma once

#include <string>

#include "agents/result_sink.hpp"
#include "agents/settings.hpp"
#include "run/metrics.hpp"

namespace rewire {

// The lines of samples.csv, each with its line feed.
std::string samples_header(const agents::Settings& settings);
std::string samples_row(const agents::Sample& sample, const agents::Settings& settings);

/// The columns of samples.csv.
Metrics sample_metrics(const agents::Sample& sample, const agents::Settings& settings);

}  // namespace rewire
