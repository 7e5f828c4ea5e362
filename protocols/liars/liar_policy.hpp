#pragma once

#include <cstdint>

#include "protocols/time.hpp"

namespace rewire::protocols {

enum class Behaviour : std::uint8_t { eclipse, stall, mute };

/// How an eclipsing liar answers an audit whose asker it does not know.
enum class Evasion : std::uint8_t {
  sample,  ///< with as many of its honest neighbours as pass, at random
  all,     ///< with all of them
  silence
};

/// What all liars of a run do.
struct LiarPolicy {
  Behaviour behaviour = Behaviour::eclipse;
  Evasion evasion = Evasion::sample;
  /// Liars are honest until this moment.
  Time start{};
};

}  // namespace rewire::protocols
