#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "protocols/time.hpp"

namespace rewire::platform {

/// A queue in one block of memory. Unlike std::deque it costs nothing while empty, and does not
/// allocate once it has grown.
template <class Item>
class Fifo {
 public:
  bool empty() const { return head_ == items_.size(); }
  const Item& front() const { return items_[head_]; }
  const Item& back() const { return items_.back(); }
  std::span<Item> items() { return std::span(items_).subspan(head_); }

  void push(const Item& item) {
    if (items_.size() == items_.capacity() && 2 * head_ >= items_.size()) {
      items_.erase(items_.begin(), items_.begin() + static_cast<std::ptrdiff_t>(head_));
      head_ = 0;
    }
    items_.push_back(item);
  }

  void pop() {
    if (++head_ < items_.size()) return;
    items_.clear();
    head_ = 0;
  }

 private:
  std::vector<Item> items_;
  std::size_t head_ = 0;
};

/// A queue of items in the order of their `due`, and then of their insertion.
template <class Item>
class TimedFifo : private Fifo<Item> {
 public:
  using Fifo<Item>::empty;
  using Fifo<Item>::front;
  using Fifo<Item>::items;
  using Fifo<Item>::pop;

  /// Queues a copy of the item, and returns when it is due. That is `due`, or later if it would
  /// otherwise overtake an item of its own channel.
  template <class SameChannel>
  Time insert(const Item& item, Time due, SameChannel same_channel) {
    this->push(item);
    const std::span<Item> queue = items();
    if (due >= latest_) return queue.back().due = latest_ = due;
    std::size_t at = queue.size() - 1;
    for (; at > 0 && queue[at - 1].due > due && !same_channel(queue[at - 1]); --at) {
      queue[at] = queue[at - 1];
    }
    queue[at] = item;
    return queue[at].due = at > 0 ? std::max(due, queue[at - 1].due) : due;
  }

 private:
  /// The latest time queued. It spares the usual insertion a read that would miss the cache.
  Time latest_{};
};

}  // namespace rewire::platform
