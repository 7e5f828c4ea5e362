#include "names.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

namespace rewire::agents {

namespace {

/// Takes at most 18 digits, so that numbering joiners on from there cannot overflow.
std::optional<std::uint64_t> as_number(const std::string& name) {
  std::uint64_t value = 0;
  const char* end = name.data() + name.size();
  if (name.empty() || name.size() > 18 || std::from_chars(name.data(), end, value).ptr != end) {
    return std::nullopt;
  }
  return value;
}

}  // namespace

Names::Names(std::vector<std::string> starting)
    : starting_(std::move(starting)), first_joiner_(starting_.size()) {
  for (const std::string& name : starting_) {
    if (const auto value = as_number(name)) first_joiner_ = std::max(first_joiner_, *value + 1);
  }
}

std::string Names::of(AgentId id) const {
  const AgentId first = original(id);
  if (is_starting(first)) return starting_[number(first)];
  return std::to_string(first_joiner_ + number(first) - starting_.size());
}

std::optional<AgentId> Names::find(const std::string& name) const {
  for (std::size_t next = by_name_.size(); next < starting_.size(); ++next) {
    by_name_.emplace(starting_[next], static_cast<AgentId>(next));
  }
  if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
  const auto value = as_number(name);
  if (!value || *value < first_joiner_) return std::nullopt;
  const std::uint64_t id = *value - first_joiner_ + starting_.size();
  if (id > std::numeric_limits<std::uint32_t>::max()) return std::nullopt;
  const auto joiner = static_cast<AgentId>(id);
  return of(joiner) == name ? std::optional(joiner) : std::nullopt;
}

void Names::came_back(AgentId former, AgentId now) {
  originals_[now] = original(former);
  latest_[original(former)] = now;
}

AgentId Names::original(AgentId id) const {
  const auto found = originals_.find(id);
  return found == originals_.end() ? id : found->second;
}

AgentId Names::latest(AgentId id) const {
  const auto found = latest_.find(original(id));
  return found == latest_.end() ? id : found->second;
}

}  // namespace rewire::agents
