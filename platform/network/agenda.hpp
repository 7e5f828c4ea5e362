#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

#include "fifo.hpp"
#include "protocols/time.hpp"
#include "seat.hpp"

namespace rewire::platform {

/// Which seat needs attention when. Ties break by seat.
class Agenda {
 public:
  /// Entries of one kind mostly come in order of time, and then cost no heap operation.
  enum class Kind : std::uint8_t { tick, message, other };

  struct Entry {
    Time time{};
    Seat seat{};

    bool operator==(const Entry&) const = default;
    bool operator<(const Entry& other) const { return rank() < other.rank(); }
    bool operator>(const Entry& other) const { return other < *this; }

   private:
    // One number compares without a branch, which in a heap cannot be predicted.
    __extension__ using Rank = unsigned __int128;
    Rank rank() const { return Rank{static_cast<std::uint64_t>(time.count())} << 64 | index(seat); }
  };

  void add(Time time, Seat seat, Kind kind) {
    const Entry entry{time, seat};
    Fifo<Entry>& lane = lanes_[static_cast<std::size_t>(kind)];
    const bool is_in_order = lane.empty() || !(entry < lane.back());
    is_in_order ? lane.push(entry) : heap_.push(entry);
    if (entry < head_.entry) head_ = {entry, is_in_order ? &lane : nullptr};
  }

  /// Its time is `never` if there is none.
  Entry first() const { return head_.entry; }
  Time next() const { return head_.entry.time; }

  /// Removes the first, and all that equal it.
  Entry take() {
    const Entry taken = head_.entry;
    do {
      head_.lane != nullptr ? head_.lane->pop() : heap_.pop();
      find_head();
    } while (head_.entry == taken);
    return taken;
  }

 private:
  static constexpr Entry none() { return {never, Seat{}}; }

  struct Head {
    Entry entry;
    /// Null for the heap.
    Fifo<Entry>* lane = nullptr;
  };

  void find_head() {
    Head head{heap_.empty() ? none() : heap_.top()};
    for (Fifo<Entry>& lane : lanes_) {
      if (!lane.empty() && lane.front() < head.entry) head = {lane.front(), &lane};
    }
    head_ = head;
  }

  std::array<Fifo<Entry>, 3> lanes_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
  Head head_{none()};
};

}  // namespace rewire::platform
