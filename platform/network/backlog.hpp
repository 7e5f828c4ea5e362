#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "flows.hpp"

namespace rewire::platform {

/// The messages that partitions hold back. They are kept out of the ordinary queues, where each
/// message that still flows would have to be sorted past all of them.
class Backlog {
 public:
  struct Held {
    Parcel parcel;
    Seat from{};
    /// Breaks ties at the release. A message that waits for an earlier one of its pair takes that
    /// one's number, and so comes right behind it.
    std::uint32_t order = 0;
  };

  /// When the next held messages are released.
  Time next() const { return batches_.empty() ? never : batches_.begin()->first; }

  void hold(Time until, Seat from, const Parcel& parcel) {
    Batch& batch = batches_[until];
    const auto order = static_cast<std::uint32_t>(batch.held.size());
    Held& held = batch.held.emplace_back(Held{parcel, from, order});
    const auto [last, is_first] =
        batch.last_of_pair.try_emplace(pair(parcel.from, parcel.to, parcel.channel()), order);
    const Held& before = batch.held[std::exchange(last->second, order)];
    if (is_first || before.parcel.due <= parcel.due) return;
    held.parcel.due = before.parcel.due;
    held.order = before.order;
  }

  /// When the pair's last held protocol message is released, or 0 if none is held.
  Time holds_until(AgentId from, AgentId to) const {
    const auto last = std::find_if(batches_.rbegin(), batches_.rend(), [&](const auto& batch) {
      return batch.second.last_of_pair.contains(pair(from, to, protocols::Channel::protocol));
    });
    return last != batches_.rend() ? last->first : Time{};
  }

  /// Removes the messages that are released at next(), and returns them in the order they are due.
  std::vector<Held> take_next() {
    std::vector<Held> held = std::move(batches_.extract(batches_.begin()).mapped().held);
    std::ranges::stable_sort(held, [](const Held& left, const Held& right) {
      return std::tie(left.parcel.due, left.order) < std::tie(right.parcel.due, right.order);
    });
    return held;
  }

 private:
  struct Batch {
    std::vector<Held> held;
    std::unordered_map<std::uint64_t, std::uint32_t> last_of_pair;
  };

  static std::uint64_t pair(AgentId from, AgentId to, protocols::Channel channel) {
    return std::uint64_t{number(from)} << 33 | std::uint64_t{number(to)} << 1 |
           static_cast<std::uint64_t>(channel);
  }

  std::map<Time, Batch> batches_;
};

}  // namespace rewire::platform
