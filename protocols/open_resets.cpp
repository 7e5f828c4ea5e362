#include "open_resets.hpp"

#include <algorithm>

namespace rewire::protocols {

void OpenResets::add(AgentId peer, Time now) {
  peers_.push_back(peer);
  sent_.push_back(now);
}

bool OpenResets::end_one(AgentId peer) {
  const auto found = std::ranges::find(peers_, peer);
  if (found == peers_.end()) return false;
  erase(static_cast<std::size_t>(found - peers_.begin()));
  return true;
}

void OpenResets::review(Time now, Time timeout) {
  reviewed_ = static_cast<std::uint32_t>(peers_.size());
  while (expired_ < reviewed_ && (now - sent_[expired_]) / lifetime_in_timeouts > timeout) {
    ++expired_;
    has_expired_any_ = true;
  }
  while (expired_ > 0 && peers_.size() > always_kept) erase(0);
}

void OpenResets::erase(std::size_t place) {
  peers_.erase(peers_.begin() + static_cast<std::ptrdiff_t>(place));
  sent_.erase(sent_.begin() + static_cast<std::ptrdiff_t>(place));
  if (place < reviewed_) --reviewed_;
  if (place < expired_) --expired_;
}

}  // namespace rewire::protocols
