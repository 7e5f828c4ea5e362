#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace rewire::platform {

/// An agent's place in the network: its host and its inbox. A joiner takes a seat that has come
/// free, so that memory follows the population and not the number of agents there ever were.
enum class Seat : std::uint32_t {};

constexpr std::size_t index(Seat seat) { return static_cast<std::size_t>(seat); }

/// A value for each seat.
template <class Value>
class BySeat {
 public:
  Value& operator[](Seat seat) { return values_[index(seat)]; }
  const Value& operator[](Seat seat) const { return values_[index(seat)]; }

  /// Makes room for the seat if it is new.
  Value& grow_to(Seat seat) {
    if (index(seat) >= values_.size()) values_.resize(index(seat) + 1);
    return (*this)[seat];
  }

  std::size_t size() const { return values_.size(); }
  auto begin() { return values_.begin(); }
  auto end() { return values_.end(); }
  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

 private:
  std::vector<Value> values_;
};

}  // namespace rewire::platform
