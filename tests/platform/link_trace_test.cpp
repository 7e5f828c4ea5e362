#include "platform/network/file/link_trace.hpp"

#include <cmath>

#include <doctest/doctest.h>

namespace rewire::test {
namespace {

platform::LinkTrace trace_of(std::string_view text, double period = 0) {
  return {std::make_shared<platform::Profile>(platform::parse_profile(text, {"p", 1}, period)), 9,
          Random(1)};
}

TEST_CASE("a profile repeats by LOOPAFTER, PERIODICITY or its trace's period, and else holds") {
  for (platform::LinkTrace trace :
       {trace_of("1 5\n3 6\nLOOPAFTER 7"), trace_of("1 5\n3 6", 10),
        trace_of("PERIODICITY 10\n1 5\n3 6"),
        trace_of("STOCHASTIC\nDET 1 DET 5\nDET 2 DET 6\nLOOPAFTER 7")}) {
    for (const auto& [time, value, until] :
         {std::tuple{9e8 + 1, 5, 9e8 + 3}, {0.5, 9, 1}, {1, 5, 3}, {10.5, 6, 11}, {13, 6, 21}}) {
      CHECK(trace.at(from_seconds(time)).value == value);
      CHECK(trace.at(from_seconds(time)).until == from_seconds(until));
    }
  }
  CHECK(trace_of("1 5\n3 6").at(longest_time).value == 6);
  CHECK(trace_of("1 5\n3 6").at(from_seconds(3)).until == never);
}

TEST_CASE("a random profile has its laws, whatever the order of asking") {
  constexpr std::string_view text = "STOCHASTIC LOOP\nEXP 4 NORM 10 2";
  platform::LinkTrace forth = trace_of(text);
  std::vector<platform::LinkTrace::Segment> segments = {forth.at(Time{})};
  constexpr int count = 20'000;
  double sum = 0;
  double squares = 0;
  for (int step = 0; step < count; ++step) {
    segments.push_back(forth.at(segments.back().until));
    sum += segments.back().value;
    squares += std::pow(segments.back().value - 10, 2);
  }
  CHECK(std::abs(sum / count - 10) < 0.05);
  CHECK(std::abs(std::sqrt(squares / count) - 2) < 0.05);
  CHECK(std::abs(to_seconds(segments.back().until) / count - 0.25) < 0.01);
  platform::LinkTrace back = trace_of(text);
  for (int step = count; step >= 0; step -= 37) {
    REQUIRE(back.at(segments[step].until - Time{1}).value == segments[step].value);
  }
}

TEST_CASE("a profile that makes no sense is refused with its line") {
  for (const char* text : {"0 1\n1 10MBps", "0 1\n1", "0 1\n1 2 3", "5 1\n4 1", "0 1\n1 -2",
                           "0 1\n1 nan", "0 1\n1,5 2", "0 1\nLOOPAFTER 0", "5 1\nPERIODICITY 4",
                           "0 1\nSTOCHASTIC", "STOCHASTIC\n1 2", "0 1\nEXP 1 DET 2",
                           "STOCHASTIC\nEXP 0 DET 2", "STOCHASTIC\nDET 1 UNIF 2 1"}) {
    CHECK_THROWS_WITH_AS(trace_of(text), doctest::Contains("p:2: "), InputError);
  }
}

}  // namespace
}  // namespace rewire::test
