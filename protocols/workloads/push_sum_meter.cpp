#include "push_sum_meter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rewire::workloads {

std::vector<Figure> PushSumMeter::figures() {
  return {{"error"},          {"disagreement"},      {"time_to_tolerance", Scale::wait},
          {"mass_lost"},      {"true_mean"},         {"held_sum"},
          {"travelling_sum"}, {"lost_sum"},          {"total_sum"},
          {"held_weight"},    {"travelling_weight"}, {"lost_weight"},
          {"total_weight"}};
}

void PushSumMeter::joined(Time now, const Member& member) {
  const auto& agent = member.as<PushSum>();
  accounts_.resize(std::max(accounts_.size(), member.place + 1));
  accounts_[member.place] = {&agent};
  total_ += {agent.starting_value(), 1};
  ++living_;
  starting_sum_ += agent.starting_value();
  starting_values_ = starting_values_.with(agent.starting_value());
  estimates_.set(member.place, agent.estimate());
  convergence_.follow(now, error());
}

void PushSumMeter::left(Time now, const Member& member) {
  const Account account = std::exchange(accounts_[member.place], {});
  lost_ += account.agent->mass();
  lost_ += account.awaited;
  --living_;
  starting_sum_ -= account.agent->starting_value();
  estimates_.erase(member.place);
  convergence_.follow(now, error());
}

void PushSumMeter::receiving(Time /*now*/, const Member& member, const Message& message) {
  Account& account = accounts_[member.place];
  account.awaited -= message.as<PushSum::Share>().value().mass();
  // What is left then is only rounding.
  if (--account.shares == 0) account.awaited = {};
}

void PushSumMeter::sent(const Member& /*from*/, const Member* to,
                        const protocols::Content& content) {
  (to != nullptr ? accounts_[to->place].awaited : lost_) +=
      content.as<PushSum::Share>().value().mass();
  if (to != nullptr) ++accounts_[to->place].shares;
}

void PushSumMeter::stepped(Time now, const Member& member, Call /*call*/) {
  estimates_.set(member.place, member.as<PushSum>().estimate());
  convergence_.follow(now, error());
}

Mass PushSumMeter::held() const {
  Mass mass;
  for (const Account& account : accounts_) {
    if (account.agent != nullptr) mass += account.agent->mass();
  }
  return mass;
}

Mass PushSumMeter::travelling() const {
  Mass mass;
  for (const Account& account : accounts_) mass += account.awaited;
  return mass;
}

Reading PushSumMeter::true_mean() const {
  return ratio(static_cast<double>(starting_sum_), static_cast<double>(living_));
}

Reading PushSumMeter::error() const {
  const std::optional<double> mean = true_mean().value;
  // An agent that is left alone has nobody to average with.
  if (!mean || living_ < 2) return {};
  const Range range = estimates_.range();
  return ratio(std::max(range.most - *mean, *mean - range.least), starting_values_.spread());
}

void PushSumMeter::stopped(Time /*now*/, const std::optional<SplitRest>& rest) {
  if (rest) split_until_ = rest->end;
}

Readings PushSumMeter::read(Time now) {
  const Mass with_agents = held();
  const Mass under_way = travelling();
  return {{"error", error()},
          {"disagreement",
           living_ > 1 ? ratio(estimates_.range().spread(), starting_values_.spread()) : Reading{}},
          {"time_to_tolerance", convergence_.lasting_time(split_until_.value_or(now))},
          {"mass_lost", ratio(lost_.weight, total_.weight)},
          {"true_mean", true_mean()},
          {"held_sum", {with_agents.sum}},
          {"travelling_sum", {under_way.sum}},
          {"lost_sum", {lost_.sum}},
          {"total_sum", {total_.sum}},
          {"held_weight", {with_agents.weight}},
          {"travelling_weight", {under_way.weight}},
          {"lost_weight", {lost_.weight}},
          {"total_weight", {total_.weight}}};
}

std::optional<std::string> PushSumMeter::broken() const {
  Mass missing = total_;
  for (const Mass part : {held(), travelling(), lost_}) missing -= part;
  const double rounding = 1e-9 * total_.weight;
  if (std::abs(missing.sum) <= rounding && std::abs(missing.weight) <= rounding)
    return std::nullopt;
  return "push-sum's held, travelling and lost mass do not add up to what the agents brought";
}

}  // namespace rewire::workloads
