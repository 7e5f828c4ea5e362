#include "w_msr_meter.hpp"

#include <algorithm>

namespace rewire::workloads {

std::vector<Figure> WMsrMeter::figures() {
  return {{"error"},   {"time_to_agree", Scale::wait}, {"validity", Scale::flag},     {"lowest"},
          {"highest"}, {"malicious", Scale::count},    {"steps_over_f", Scale::tally}};
}

void WMsrMeter::joined(Time now, const Member& member) {
  heard_.resize(std::max(heard_.size(), member.place + 1));
  if (member.malicious) {
    malicious_.insert(member.id);
    ++living_malicious_;
  } else {
    ++living_honest_;
    starting_values_ = starting_values_.with(member.as<WMsr>().value());
    values_.set(member.place, member.as<WMsr>().value());
  }
  convergence_.follow(now, error());
}

void WMsrMeter::left(Time now, const Member& member) {
  --(member.malicious ? living_malicious_ : living_honest_);
  heard_[member.place].clear();
  values_.erase(member.place);
  convergence_.follow(now, error());
}

void WMsrMeter::receiving(Time /*now*/, const Member& member, const Message& message) {
  if (member.malicious || !malicious_.contains(message.from)) return;
  std::vector<AgentId>& heard = heard_[member.place];
  if (std::ranges::count(heard, message.from) == 0) heard.push_back(message.from);
}

void WMsrMeter::stepped(Time now, const Member& member, Call call) {
  if (member.malicious || call != Call::tick) return;
  if (heard_[member.place].size() > f_) ++steps_over_f_;
  heard_[member.place].clear();
  const double value = member.as<WMsr>().value();
  is_valid_ = is_valid_ && starting_values_.holds(value);
  values_.set(member.place, value);
  convergence_.follow(now, error());
}

Reading WMsrMeter::error() const {
  // An agent that is left alone has nobody to agree with.
  if (living_honest_ < 2) return {};
  return ratio(values_.range().spread(), starting_values_.spread());
}

void WMsrMeter::stopped(Time /*now*/, const std::optional<SplitRest>& rest) {
  if (rest) split_until_ = rest->end;
}

Readings WMsrMeter::read(Time now) {
  const Range range = values_.range();
  // Agents that are all dragged to a liar's value have not solved consensus.
  const Reading time =
      is_valid_ ? convergence_.lasting_time(split_until_.value_or(now)) : Reading::endless();
  return {{"error", error()},
          {"time_to_agree", time},
          {"validity", {is_valid_ ? 1 : 0}},
          {"lowest", range.empty() ? Reading{} : Reading{range.least}},
          {"highest", range.empty() ? Reading{} : Reading{range.most}},
          {"malicious", {living_malicious_}},
          {"steps_over_f", {steps_over_f_}}};
}

std::optional<std::string> WMsrMeter::broken() const {
  if (is_valid_ || steps_over_f_ > 0) return std::nullopt;
  return "a W-MSR value left the honest range, though no agent heard more than F malicious ones";
}

}  // namespace rewire::workloads
