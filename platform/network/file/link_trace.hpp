#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "profile.hpp"

namespace rewire::platform {

/// One link's bandwidth or latency over one run: a profile with its random draws made. Unlike
/// SimGrid's own profiles, it can be asked about any time, in any order.
class LinkTrace {
 public:
  struct Segment {
    double value = 0;
    Time until{};
  };

  /// The profile must have a step. The value `initial` holds until the first one.
  LinkTrace(std::shared_ptr<const Profile> profile, double initial, Random random);

  /// Throws InputError if a random profile takes too many steps to get there.
  Segment at(Time time);
  const std::string& source() const { return profile_->source; }
  /// The least mean of any step.
  double least() const { return least_; }
  /// Roughly the greatest value. A random draw may exceed it.
  double most() const { return most_; }

 private:
  struct Cursor {
    Segment segment;
    Time from{};
    std::uint64_t steps_taken = 0;
    Random random;
  };

  Segment walk_to(Time time);
  void step(Cursor& cursor) const;

  std::shared_ptr<const Profile> profile_;
  /// The length of one repetition, or 0 if the profile is random or does not repeat.
  Time period_{};
  double least_;
  double most_;
  Cursor latest_;
  /// A cursor for every so many steps, from which an earlier time is found again quickly.
  std::vector<Cursor> checkpoints_;
};

}  // namespace rewire::platform
