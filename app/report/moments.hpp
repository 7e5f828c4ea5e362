#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "run/statistics/estimates.hpp"
#include "samples.hpp"

namespace rewire::app::report {

/// The mean of numbers that arrive one by one, with its interval.
class Moments {
 public:
  /// Ignores `no_value`.
  void add(double value) {
    if (std::isnan(value)) return;
    if (count_++ == 0) origin_ = value;
    sum_ += value - origin_;
    squares_ += (value - origin_) * (value - origin_);
  }

  std::size_t count() const { return count_; }
  double mean() const { return count_ > 0 ? origin_ + sum_ / count_ : no_value; }

  /// Half the width of Student's 95% interval.
  double half_width() const {
    if (count_ < 2) return no_value;
    const double variance = std::max(0.0, squares_ - sum_ * sum_ / count_) / (count_ - 1);
    return variance == 0 ? 0 : student_factor(count_) * std::sqrt(variance / count_);
  }

 private:
  std::size_t count_ = 0;
  /// Sums are of distances from the first value, which keeps their digits.
  double origin_ = 0;
  double sum_ = 0;
  double squares_ = 0;
};

}  // namespace rewire::app::report
