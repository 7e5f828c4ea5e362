#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace rewire {

/// A value with its 95% interval. What the data cannot tell is none.
struct Estimate {
  std::optional<double> value;
  std::optional<double> low;
  std::optional<double> high;
};

/// With n − 1 in the divisor. None for fewer than two values.
std::optional<double> standard_deviation(const std::vector<double>& values);

/// Half the width of the 95% interval of a mean of `count` values, in standard errors.
double student_factor(std::size_t count);

/// With Student's interval.
Estimate estimate_mean(const std::vector<double>& values);

/// The mean of ones and zeros, with Wilson's interval, which has a width even if all agree.
Estimate estimate_share(const std::vector<double>& values);

/// Kaplan and Meier's median, where each of `censored` stands for a value that is greater. Where
/// the curve stays at one half, it is the middle of that stretch, as for a plain median. The
/// interval is Brookmeyer and Crowley's; if none is censored below the greatest value, it is the
/// exact one from order statistics.
Estimate estimate_median(std::vector<double> values, std::vector<double> censored);

}  // namespace rewire
