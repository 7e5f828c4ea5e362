#include "estimates.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/distributions/students_t.hpp>

namespace rewire {
namespace {

constexpr double tail = 0.025;
constexpr double normal_quantile = 1.959963984540054;

/// Sums the distances from the first value, so that equal values give exactly that value.
double mean_of(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += value - values.front();
  return values.front() + sum / static_cast<double>(values.size());
}

/// The greatest r for which fewer than r of n draws fall below the median with a probability of
/// at most `tail`. The r-th smallest and r-th largest draw then enclose it. 0 if there is none.
std::size_t enclosing_rank(std::size_t count) {
  const auto n = static_cast<double>(count);
  double log_term = -n * std::log(2.0);
  double probability = 0;
  for (std::size_t rank = 0;; ++rank) {
    probability += std::exp(log_term);
    if (probability > tail) return rank;
    log_term += std::log((n - rank) / (rank + 1));
  }
}

/// Both lists must be sorted. The band is Greenwood's, on the scale of log(−log survival).
Estimate kaplan_meier_median(const std::vector<double>& values,
                             const std::vector<double>& censored) {
  constexpr double rounding = 1e-12;
  Estimate median;
  double survival = 1;
  double variance = 0;
  for (auto first = values.begin(); first != values.end();) {
    const double value = *first;
    const auto next = std::upper_bound(first, values.end(), value);
    const auto ended = static_cast<double>(next - first);
    const auto at_risk = static_cast<double>(
        (values.end() - first) +
        (censored.end() - std::lower_bound(censored.begin(), censored.end(), value)));
    first = next;
    survival *= 1 - ended / at_risk;
    if (!median.value && survival <= 0.5 + rounding) {
      // A curve that falls no further stays level until the last censored value.
      const double level_until = survival < 0.5 - rounding ? value
                                 : next != values.end()    ? *next
                                                           : censored.back();
      if (std::isfinite(level_until)) median.value = (value + level_until) / 2;
    }
    if (ended == at_risk) {
      median.low = median.low.value_or(value);
      break;
    }
    variance += ended / (at_risk * (at_risk - ended));
    const double power = std::exp(normal_quantile * std::sqrt(variance) / -std::log(survival));
    if (!median.low && std::pow(survival, power) <= 0.5) median.low = value;
    if (!median.high && std::pow(survival, 1 / power) <= 0.5) median.high = value;
  }
  return median;
}

}  // namespace

std::optional<double> standard_deviation(const std::vector<double>& values) {
  if (values.size() < 2) return std::nullopt;
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

double student_factor(std::size_t count) {
  return quantile(boost::math::students_t(static_cast<double>(count - 1)), 1 - tail);
}

Estimate estimate_mean(const std::vector<double>& values) {
  if (values.empty()) return {};
  const double mean = mean_of(values);
  const auto deviation = standard_deviation(values);
  if (!deviation) return {mean, std::nullopt, std::nullopt};
  const auto n = static_cast<double>(values.size());
  const double half = student_factor(values.size()) * *deviation / std::sqrt(n);
  return {mean, mean - half, mean + half};
}

Estimate estimate_share(std::size_t some, std::size_t all) {
  if (all == 0) return {};
  const auto n = static_cast<double>(all);
  const double share = static_cast<double>(some) / n;
  const double weight = normal_quantile * normal_quantile / n;
  const double centre = (share + weight / 2) / (1 + weight);
  const double half = std::sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
  return {share, share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half};
}

Estimate estimate_median(std::vector<double> values, std::vector<double> censored) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  std::sort(censored.begin(), censored.end());
  Estimate median = kaplan_meier_median(values, censored);
  const std::size_t count = values.size() + censored.size();
  const std::size_t rank = enclosing_rank(count);
  if (rank == 0) return {median.value, std::nullopt, std::nullopt};
  if (!censored.empty() && censored.front() < values.back()) return median;
  const auto at = [&](std::size_t index) {
    return index < values.size() ? std::optional(values[index]) : std::nullopt;
  };
  return {median.value, at(rank - 1), at(count - rank)};
}

}  // namespace rewire
