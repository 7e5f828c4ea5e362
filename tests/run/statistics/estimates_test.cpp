#include "run/statistics/estimates.hpp"

#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

namespace rewire::test {
namespace {

std::vector<double> one_to(std::size_t count) {
  std::vector<double> values(count);
  std::iota(values.rbegin(), values.rend(), 1);
  return values;
}

bool is_near(std::optional<double> value, double expected) {
  return value && *value == doctest::Approx(expected).epsilon(1e-6);
}

}  // namespace

// The expected intervals are SciPy's: stats.t.interval, binomtest.proportion_ci and binom.cdf.

TEST_CASE("the mean has Student's interval") {
  const Estimate mean = estimate_mean({2, 4, 9});
  CHECK(mean.value == 5);
  CHECK(is_near(mean.low, -3.956686));
  CHECK(is_near(mean.high, 13.956686));
  CHECK(estimate_mean({0.1, 0.1, 0.1}).high == 0.1);
  CHECK_FALSE(estimate_mean({3}).low);
  CHECK_FALSE(estimate_mean({}).value);
}

TEST_CASE("a share has Wilson's interval, also when all runs agree") {
  const Estimate some = estimate_share(3, 10);
  CHECK(some.value == 0.3);
  CHECK(is_near(some.low, 0.1077913));
  CHECK(is_near(some.high, 0.6032219));
  const Estimate none = estimate_share(0, 20);
  CHECK(none.low == 0);
  CHECK(is_near(none.high, 0.1611252));
}

TEST_CASE("the median's interval is a pair of order statistics") {
  CHECK(estimate_median(one_to(5), {}).value == 3);
  CHECK_FALSE(estimate_median(one_to(5), {}).low);
  const std::vector<std::pair<int, int>> ranks = {{6, 1}, {20, 6}, {100, 40}, {10'000, 4902}};
  for (const auto& [count, rank] : ranks) {
    const Estimate median = estimate_median(one_to(count), {});
    CHECK(median.value == (count + 1) / 2.0);
    CHECK(median.low == rank);
    CHECK(median.high == count + 1 - rank);
  }
}

TEST_CASE("runs that outlast all values rank last in the median") {
  CHECK(estimate_median({30, 10, 20}, {30, 99}).value == 30);
  CHECK_FALSE(estimate_median({30, 10, 20}, {99, 99, 99, 99}).value);
  const Estimate median = estimate_median(one_to(12), std::vector<double>(8, 99));
  CHECK(median.value == 10.5);
  CHECK(median.low == 6);
  CHECK_FALSE(median.high);
}

TEST_CASE("a curve that ends at one half has its median in the middle of that last stretch") {
  CHECK(estimate_median({1, 2}, {10, 10}).value == 6);
  CHECK(estimate_median({1, 2, 3}, {3, 5, 9}).value == 6);
  CHECK(estimate_median({4}, {4}).value == 4);
  CHECK_FALSE(estimate_median({1, 2}, {10, HUGE_VAL}).value);
}

// Weeks of remission under 6-MP, from Freireich and others (1963): the textbook example, whose
// median is 23 with a log-log interval from 13 and no upper limit.
TEST_CASE("the median of censored times is Kaplan and Meier's") {
  const Estimate median = estimate_median({6, 6, 6, 7, 10, 13, 16, 22, 23},
                                          {6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35});
  CHECK(median.value == 23);
  CHECK(median.low == 13);
  CHECK_FALSE(median.high);
  CHECK(estimate_median(one_to(9), std::vector<double>(30, 0.5)).value == 5);
}

}  // namespace rewire::test
