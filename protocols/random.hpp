#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <optional>
#include <utility>

namespace rewire {

/// A bijection that spreads every input bit over the output (SplitMix64's constants).
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15U;

constexpr std::uint64_t mix(std::uint64_t first, std::uint64_t second) {
  return scramble(scramble(first + golden_gamma) + second);
}

/// Who draws. Each has streams of its own, so that one's draws never shift another's.
enum class Stream : std::uint8_t {
  topology,
  ownership,
  hosts,
  network,
  script,
  clock,
  agent,
  heartbeat,
  partition,
  workload,
  workload_clock,
  workload_network,
  workload_script,
  liars,
  single_activation
};

/// A random stream in eight bytes. Its draws are the same with every standard library.
class Random {
 public:
  using result_type = std::uint64_t;

  explicit Random(std::uint64_t state = 0) : state_(state) {}
  Random(std::uint64_t seed, Stream stream, std::uint64_t index = 0)
      : state_(mix(mix(seed, static_cast<std::uint64_t>(stream)), index)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  result_type operator()() { return scramble(state_ += golden_gamma); }

  /// Uniform on 0..count-1.
  std::size_t below(std::size_t count) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::size_t>((static_cast<Wide>((*this)()) * count) >> 64);
  }

  /// Uniform on [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }
  bool chance(double probability) { return uniform() < probability; }
  double exponential(double mean) { return -mean * std::log1p(-uniform()); }

  /// One element of a range that is not empty.
  template <class Range>
  auto pick(const Range& range) {
    return range[below(std::size(range))];
  }

  /// One of the elements that pass the test, if any does.
  template <class Range, class Test>
  auto pick_if(const Range& range, Test passes) {
    std::optional<std::iter_value_t<decltype(std::begin(range))>> picked;
    // In a long range a few blind draws mostly spare the count. Either way all are equally likely.
    for (std::size_t tries = std::min<std::size_t>(std::size(range) / 8, 4); tries > 0; --tries) {
      if (const auto element = pick(range); passes(element)) return picked = element;
    }
    std::size_t count = 0;
    for (const auto& element : range) count += passes(element) ? 1 : 0;
    if (count == 0) return picked;
    std::size_t skip = below(count);
    for (const auto& element : range) {
      if (passes(element) && skip-- == 0) {
        picked = element;
        break;
      }
    }
    return picked;
  }

  template <class Range>
  void shuffle(Range& range) {
    for (std::size_t left = std::size(range); left > 1; --left) {
      std::swap(range[left - 1], range[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace rewire
