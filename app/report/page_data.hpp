#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/json.hpp"
#include "run/results/catalogue.hpp"

// The parts of the JSON that a page draws from. Those that read files throw InputError.
namespace rewire::app::report {

using formats::Json;

/// A finished run that stands beside others, under this name.
Json compared_run_data(const std::filesystem::path& folder, const std::string& name);

/// A run on a page of its own, which also has its replay and its trace.
Json sole_run_data(const std::filesystem::path& folder, double trace_from_seconds);

/// A sweep. Without a `name` it has that of its scenario.
Json sweep_data(const std::filesystem::path& folder, const std::optional<std::string>& name);

/// A run as a sweep of one setting and one seed, to stand beside real sweeps.
Json run_as_sweep_data(const std::filesystem::path& folder, const std::string& name);

/// The rows of events.csv that a page shows.
Json events_data(const std::filesystem::path& path);

/// From events.csv: when each stretch under a partition began and ended. The run ended at `end`.
Json partitions_data(const std::filesystem::path& path, double end);

/// The mean spectrum of those runs that have one, beside each limit law. Null if none has.
Json spectrum_data(const std::vector<std::filesystem::path>& runs);

/// The sentences of the concerns about a run with this summary.
Json concerns_data(const Metrics& summary);

/// By name: what the page needs to label and to draw each of these metrics.
Json metrics_data(const std::vector<Metric>& metrics);

}  // namespace rewire::app::report
