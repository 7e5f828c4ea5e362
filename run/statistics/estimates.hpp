#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace rewire {

/// A value with its 95% interval. A member is empty if the data cannot tell it.
struct Estimate {
  std::optional<double> value;
  std::optional<double> low;
  std::optional<double> high;
};

/// The divisor is n − 1, so there is none for fewer than two values.
std::optional<double> standard_deviation(const std::vector<double>& values);

/// Half the width of the 95% interval of a mean of `count` values, in standard errors.
double student_factor(std::size_t count);

/// The interval is Student's.
Estimate estimate_mean(const std::vector<double>& values);

/// The share `some` of `all`, with Wilson's interval, which has a width even at 0 and at 1.
Estimate estimate_share(std::size_t some, std::size_t all);

/// Kaplan and Meier's median, where each of `censored` stands for a value that is greater. Where
/// the curve stays at one half, it is the middle of that stretch, as for a plain median; a stretch
/// that ends the curve reaches to the greatest of `censored`, and an endless one has no middle. The
/// interval is Brookmeyer and Crowley's; if none is censored below the greatest value, it is the
/// exact one from order statistics.
Estimate estimate_median(std::vector<double> values, std::vector<double> censored);

}  // namespace rewire
