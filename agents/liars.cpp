#include "liars.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "formats/refuse.hpp"
#include "protocols/liars/tactics.hpp"

namespace rewire::agents {

namespace {

/// With one seed, the liars of a smaller share are among those of a larger.
std::vector<bool> drawn_liars(double share, std::size_t agents, std::uint64_t seed) {
  std::vector<std::uint32_t> order(agents);
  std::iota(order.begin(), order.end(), 0U);
  Random(seed, Stream::liars).shuffle(order);
  order.resize(std::llround(share * static_cast<double>(agents)));
  std::vector<bool> lies(agents);
  for (const std::uint32_t id : order) lies[id] = true;
  return lies;
}

std::vector<bool> named_liars(const LiarSettings& liars, std::size_t agents, const Names& names) {
  std::vector<bool> lies(agents);
  for (const std::string& name : std::get<std::vector<std::string>>(liars.who)) {
    const auto id = names.find(name);
    if (!id || !names.is_starting(*id)) {
      throw InputError(liars.origin, "liars.ids: the start graph has no agent '" + name + "'");
    }
    lies[number(*id)] = true;
  }
  return lies;
}

}  // namespace

Liars::Liars(const Settings& settings, const Names& names, std::size_t starting_agents)
    : settings_(settings) {
  if (!settings.liars) return;
  const auto* share = std::get_if<double>(&settings.liars->who);
  starting_ = share != nullptr ? drawn_liars(*share, starting_agents, settings.seed)
                               : named_liars(*settings.liars, starting_agents, names);
  if (std::ranges::count(starting_, false) == 0) {
    refuse_at(settings.liars->origin, "all {} agents would lie: leave an honest one",
              starting_agents);
  }
}

std::vector<std::string> Liars::warnings() const {
  if (!settings_.liars) return {};
  const LiarSettings& liars = *settings_.liars;
  const auto* share = std::get_if<double>(&liars.who);
  if (share != nullptr && *share == 0) return {};
  std::vector<std::string> warnings;
  if (std::ranges::count(starting_, true) == 0) {
    warnings.push_back(liars.origin.says(
        fmt::format("liars.share comes to none of the {} starting agents", starting_.size())));
  }
  if (liars.policy.start >= settings_.length().end) {
    warnings.push_back(liars.origin.says(fmt::format(
        "these liars never lie: liars.at is not before the end, round {}", settings_.stop.rounds)));
  }
  const std::string limits = protocols::limits_of(liars.policy.behaviour, settings_.protocol);
  if (!limits.empty()) warnings.push_back(liars.origin.says(limits));
  if (liars.policy.behaviour == protocols::Behaviour::mute && !settings_.workload) {
    warnings.push_back(liars.origin.says("these liars cannot touch a run without a workload"));
  }
  return warnings;
}

bool Liars::is_chosen(AgentId original) const {
  if (number(original) < starting_.size()) return starting_[number(original)];
  // Joiners lie too, or churn would wash the liars out and make every protocol seem to resist.
  const auto* share = std::get_if<double>(&settings_.liars->who);
  return share != nullptr && Random(settings_.seed, Stream::liars, number(original)).chance(*share);
}

std::unique_ptr<protocols::Liar> Liars::recruit(AgentId id, AgentId original) {
  if (!settings_.liars || !is_chosen(original)) return nullptr;
  const Random random(scramble(Random(settings_.seed, Stream::liars, number(id))()));
  return protocols::make_liar(
      {settings_.protocol, id, settings_.liars->policy, coalition_, random});
}

}  // namespace rewire::agents
