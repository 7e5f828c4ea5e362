#include <array>

#include "page_data.hpp"

namespace rewire::app::report {

Json metrics_data(const std::vector<Metric>& metrics) {
  // Each list is in the order of its enum.
  constexpr std::array units = {"number", "signed_number", "count", "share", "flag",
                                "rounds", "seconds",       "bytes", "hops"};
  constexpr std::array censorings = {"uncensored", "running_total", "awaited", "lower_limit",
                                     "infinite_if_split"};
  constexpr std::array moments = {"unstated", "at_end", "at_goal"};
  constexpr std::array caveats = {"none", "open_broadcasts", "invalid_runs"};
  const auto name = [](const auto& names, auto value) {
    return names.at(static_cast<std::size_t>(value));
  };
  std::vector<Json::Member> members;
  members.reserve(metrics.size());
  for (const Metric& metric : metrics) {
    members.emplace_back(metric.name,
                         Json::object({{"label", metric.label},
                                       {"unit", name(units, metric.unit)},
                                       {"censoring", name(censorings, metric.censoring)},
                                       {"awaits", metric.awaits},
                                       {"moment", name(moments, metric.moment)},
                                       {"caveat", name(caveats, metric.caveat)},
                                       {"cut_short", metric.is_cut_short_by_split()},
                                       {"counts_liars", metric.counts_liars},
                                       {"main", metric.curve == Curve::main}}));
  }
  return Json::object(members);
}

}  // namespace rewire::app::report
