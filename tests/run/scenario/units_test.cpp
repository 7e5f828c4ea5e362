#include "run/scenario/units.hpp"

#include <doctest/doctest.h>

namespace rewire {
namespace {

TEST_CASE("times and rates are read with their units") {
  CHECK(parse_nanoseconds("1.5 s") == 1.5e9);
  CHECK(parse_nanoseconds("2min") == 120e9);
  CHECK(parse_nanoseconds("5µs") == 5000);
  for (const char* text : {"20", "ms", "1,5s", "3m", "nans", "1s2"}) {
    CHECK_FALSE(parse_nanoseconds(text).has_value());
  }
  CHECK(parse_bytes_per_second("10Mbps") == 1.25e6);
  CHECK(parse_bytes_per_second("10MBps") == 1e7);
  CHECK(parse_bytes_per_second("1 KiB/s") == 1024);
  CHECK_FALSE(parse_bytes_per_second("10MBPS").has_value());
  CHECK(time_text(std::chrono::milliseconds(1500)) == "1500ms");
}

}  // namespace
}  // namespace rewire
