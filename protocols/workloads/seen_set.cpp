#include "seen_set.hpp"

#include <algorithm>

namespace rewire::workloads {

std::size_t SeenSet::gap_of(std::uint64_t serial) const {
  const auto gap = std::ranges::upper_bound(gaps_, serial, {}, &Gap::end);
  return gap != gaps_.end() && gap->first <= serial ? gap - gaps_.begin() : gaps_.size();
}

bool SeenSet::contains(std::uint64_t serial) const {
  return serial < end_ && gap_of(serial) == gaps_.size();
}

bool SeenSet::insert(std::uint64_t serial) {
  if (contains(serial)) return false;
  if (serial >= end_) {
    if (serial > end_) gaps_.push_back({end_, serial});
    end_ = serial + 1;
  } else {
    auto at = gaps_.begin() + static_cast<std::ptrdiff_t>(gap_of(serial));
    const Gap gap = *at;
    at = gaps_.erase(at);
    if (serial + 1 < gap.end) at = gaps_.insert(at, {serial + 1, gap.end});
    if (gap.first < serial) gaps_.insert(at, {gap.first, serial});
  }
  if (gaps_.size() > most_gaps_) gaps_.erase(gaps_.begin());
  return true;
}

}  // namespace rewire::workloads
