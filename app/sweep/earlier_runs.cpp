#include "earlier_runs.hpp"

#include <algorithm>

#include "folder.hpp"

namespace rewire::app::sweep {

std::optional<EarlierRuns> find_earlier_runs(const Plan& plan, const std::filesystem::path& root) {
  for (std::size_t index = 0; index < earlier_versions().size(); ++index) {
    const auto is_there = [&](const Setting& setting) {
      return std::filesystem::exists(root / setting_path(setting.earlier_ids[index]));
    };
    if (std::ranges::none_of(plan.settings, is_there)) continue;
    EarlierRuns found{&earlier_versions()[index], plan};
    found.plan.version = found.version->name;
    for (Setting& setting : found.plan.settings) setting.id = setting.earlier_ids[index];
    for (const RunId& run : runs_of(found.plan)) found.done += is_done(root, run) ? 1 : 0;
    if (found.done > 0) return found;
  }
  return std::nullopt;
}

}  // namespace rewire::app::sweep
