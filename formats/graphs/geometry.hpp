#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "topology.hpp"

namespace rewire::formats {

inline constexpr double earth_radius_km = 6371.0088;

/// A position in space: on the plane z = 0, or in kilometres from the centre of the earth.
using Point = std::array<double, 3>;

inline bool is_on_earth(Position position) {
  return std::abs(position.y) <= 90 && position.x >= -180 && position.x <= 360;
}

inline Point to_point(Position position, bool geographic) {
  if (!geographic) return {position.x, position.y, 0};
  const double longitude = position.x * std::numbers::pi / 180;
  const double latitude = position.y * std::numbers::pi / 180;
  const double from_axis = earth_radius_km * std::cos(latitude);
  return {from_axis * std::cos(longitude), from_axis * std::sin(longitude),
          earth_radius_km * std::sin(latitude)};
}

/// Measures along the great circle if the points are geographic.
inline double distance_between(const Point& a, const Point& b, bool geographic) {
  const Point gap = {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  const double straight = std::sqrt(gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
  if (!geographic) return straight;
  return 2 * earth_radius_km * std::asin(std::min(1.0, straight / (2 * earth_radius_km)));
}

}  // namespace rewire::formats
