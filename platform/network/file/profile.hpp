#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/refuse.hpp"
#include "protocols/random.hpp"
#include "protocols/time.hpp"

namespace rewire::platform {

/// A number of a profile, which may be drawn anew each time that it is used.
struct Distribution {
  enum class Kind : std::uint8_t { fixed, uniform, exponential, normal };

  Kind kind = Kind::fixed;
  /// By kind: the fixed number, the lower limit, the rate, or the mean.
  double first = 0;
  /// The upper limit if uniform, and the standard deviation if normal.
  double second = 0;

  double mean() const;
  /// The usual range of the draws. A normal one reaches three standard deviations from its mean.
  double low() const;
  double high() const;
  /// A draw that is not above 0 is made again, so the mean must not be below 0.
  double draw(Random& random) const;
};

/// How something changes with time, in the text format of SimGrid's profiles.
struct Profile {
  struct Step {
    /// The seconds since the step before.
    Distribution wait;
    Distribution value;
    std::size_t line = 0;
  };

  std::string source;
  std::vector<Step> steps;
  /// Set if the profile repeats: the seconds from its last step to its next start.
  std::optional<double> pause;

  bool is_random() const;
  /// The length of one repetition of a profile that is not random.
  Time period() const;
};

/// `start` is where the text begins. `period` is in seconds, as a <trace> gives it; 0 for none.
/// Throws InputError.
Profile parse_profile(std::string_view text, const Origin& start, double period);

}  // namespace rewire::platform
