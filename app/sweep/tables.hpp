#pragma once

#include <filesystem>
#include <string>

#include "plan.hpp"
#include "results.hpp"

namespace rewire::app::sweep {

/// These write runs.csv and settings.csv, and throw std::system_error.
void write_runs_table(const std::filesystem::path& path, const Plan& plan, const Results& results);
void write_settings_table(const std::filesystem::path& path, const Plan& plan,
                          const Results& results);

/// The content of sweep.json.
std::string manifest_text(const Plan& plan);

/// A table for people, with a line for each setting and the few metrics that the sweep is about.
/// The troubles of its runs stand above it.
std::string overview(const Plan& plan, const Results& results);

}  // namespace rewire::app::sweep
