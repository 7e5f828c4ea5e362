#pragma once

#include <cstddef>
#include <vector>

#include "samples.hpp"

namespace rewire::app::report {

using Rows = std::vector<std::size_t>;

/// The rows, ascending, that are enough to draw each of `curves` against each of `axes`.
///
/// Every axis is cut into `cells` equal parts, and again into as many on a log scale. Of each
/// stretch of rows that crosses no cut, the last row is kept, and the rows where a curve is least
/// and greatest: so no dip or peak is lost. The first row is kept too. Axes never fall.
Rows thin(const std::vector<const Series*>& axes, const std::vector<const Series*>& curves,
          std::size_t cells);

template <class Item>
std::vector<Item> pick(const std::vector<Item>& items, const Rows& rows) {
  std::vector<Item> picked;
  picked.reserve(rows.size());
  for (const std::size_t row : rows) picked.push_back(items[row]);
  return picked;
}

/// The points, ascending, at which `thin` cuts the range from `low` to `high`. `least_positive` is
/// where the log scale starts.
Series cuts(double low, double least_positive, double high, std::size_t cells);

}  // namespace rewire::app::report
