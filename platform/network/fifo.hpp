#pragma once

#include <cstddef>
#include <span>
#include <vector>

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

  /// Inserts by the item's `due`, after its equals. It never overtakes one of its own channel:
  /// it is delayed to that one's time instead.
  template <class SameChannel>
  Item& push_in_order(const Item& item, SameChannel same_channel) {
    push(item);
    std::size_t at = items_.size() - 1;
    for (; at > head_ && items_[at - 1].due > item.due; --at) {
      if (same_channel(items_[at - 1])) {
        items_[at] = item;
        items_[at].due = items_[at - 1].due;
        return items_[at];
      }
      items_[at] = items_[at - 1];
    }
    if (at + 1 < items_.size()) items_[at] = item;
    return items_[at];
  }

 private:
  std::vector<Item> items_;
  std::size_t head_ = 0;
};

}  // namespace rewire::platform
