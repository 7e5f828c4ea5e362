#pragma once

#include <cmath>
#include <numeric>
#include <vector>

namespace rewire::test {

/// A mean over seeds, and the variance of that mean.
struct Estimate {
  double mean = 0;
  double variance = 0;

  static Estimate of(const std::vector<double>& values) {
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    return {mean, squares / (count - 1) / count};
  }
};

/// How many standard errors lie between two means.
inline double errors_apart(Estimate a, Estimate b) {
  return std::abs(a.mean - b.mean) / std::sqrt(a.variance + b.variance);
}

}  // namespace rewire::test
