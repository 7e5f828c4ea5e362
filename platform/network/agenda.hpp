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

/// A priority queue of the times at which seats must be woken. Ties break by seat.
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
    // As one number, entries compare without a branch, which a heap would mispredict.
    __extension__ using Rank = unsigned __int128;
    Rank rank() const { return Rank{static_cast<std::uint64_t>(time.count())} << 64 | index(seat); }
  };

  void add(Time time, Seat seat, Kind kind) {
    const Entry entry{time, seat};
    Fifo<Entry>& queue = queues_[static_cast<std::size_t>(kind)];
    const bool is_in_order = queue.empty() || !(entry < queue.back());
    is_in_order ? queue.push(entry) : heap_.push(entry);
    if (entry < head_.entry) head_ = {entry, is_in_order ? &queue : nullptr};
  }

  /// The earliest entry. Its time is `never` if the agenda is empty.
  Entry first() const { return head_.entry; }
  Time next() const { return head_.entry.time; }

  /// Removes the earliest entry, and all its duplicates.
  Entry take() {
    const Entry taken = head_.entry;
    do {
      head_.queue != nullptr ? head_.queue->pop() : heap_.pop();
      find_head();
    } while (head_.entry == taken);
    return taken;
  }

 private:
  static constexpr Entry none() { return {never, Seat{}}; }

  struct Head {
    Entry entry;
    /// The queue that holds the entry, or null if the heap does.
    Fifo<Entry>* queue = nullptr;
  };

  void find_head() {
    Head head{heap_.empty() ? none() : heap_.top()};
    for (Fifo<Entry>& queue : queues_) {
      if (!queue.empty() && queue.front() < head.entry) head = {queue.front(), &queue};
    }
    head_ = head;
  }

  std::array<Fifo<Entry>, 3> queues_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
  Head head_{none()};
};

}  // namespace rewire::platform
