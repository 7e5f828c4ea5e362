#pragma once

#include <filesystem>
#include <optional>

#include "plan.hpp"
#include "versions.hpp"

namespace rewire::app::sweep {

struct EarlierRuns {
  const EarlierVersion* version = nullptr;
  /// The plan with the ids that this earlier version gave its settings.
  Plan plan;
  std::size_t done = 0;
};

/// The plan's runs by the latest of the earlier versions that did some of them in this folder.
std::optional<EarlierRuns> find_earlier_runs(const Plan& plan, const std::filesystem::path& root);

}  // namespace rewire::app::sweep
