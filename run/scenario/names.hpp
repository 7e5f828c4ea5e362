#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "agents/outcome.hpp"
#include "agents/settings.hpp"
#include "analysis/victims.hpp"
#include "platform/topology/settings.hpp"

namespace rewire {

/// What users call a value, in scenarios and in results.
template <class Enum>
struct Named {
  std::string_view name;
  Enum value;
};

template <class Enum, std::size_t Count>
constexpr std::string_view name_of(Enum value, const std::array<Named<Enum>, Count>& names) {
  for (const Named<Enum>& named : names) {
    if (named.value == value) return named.name;
  }
  return "";
}

inline constexpr auto actor_kinds = std::to_array<Named<agents::Actors>>(
    {{"per-agent", agents::Actors::per_agent}, {"shared", agents::Actors::shared}});

inline constexpr auto topology_kinds = [] {
  using enum platform::TopologyKind;
  return std::to_array<Named<platform::TopologyKind>>({{"erdos-renyi", erdos_renyi},
                                                       {"regular", regular},
                                                       {"ring", ring},
                                                       {"path", path},
                                                       {"star", star},
                                                       {"grid", grid},
                                                       {"geometric", geometric},
                                                       {"small-world", small_world},
                                                       {"scale-free", scale_free},
                                                       {"file", file}});
}();

inline constexpr auto attack_targets =
    std::to_array<Named<analysis::Target>>({{"fiedler", analysis::Target::fiedler},
                                            {"degree", analysis::Target::degree},
                                            {"betweenness", analysis::Target::betweenness},
                                            {"random", analysis::Target::random},
                                            {"greedy", analysis::Target::greedy},
                                            {"isolate", analysis::Target::isolate}});

inline constexpr auto stop_goals =
    std::to_array<Named<agents::Goal>>({{"never", agents::Goal::never},
                                        {"regular", agents::Goal::regular},
                                        {"approx-regular", agents::Goal::approx_regular},
                                        {"above-bound", agents::Goal::above_bound},
                                        {"disconnected", agents::Goal::disconnected}});

inline constexpr auto stop_reasons = [] {
  using enum agents::StopReason;
  return std::to_array<Named<agents::StopReason>>({{"rounds", rounds},
                                                   {"regular", regular},
                                                   {"approx-regular", approx_regular},
                                                   {"above-bound", above_bound},
                                                   {"disconnected", disconnected},
                                                   {"interrupted", interrupted}});
}();

}  // namespace rewire
