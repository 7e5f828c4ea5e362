#include <algorithm>
#include <cmath>
#include <random>

#include <doctest/doctest.h>

#include "app/report/mean_curves.hpp"
#include "app/report/thinning.hpp"
#include "made_up_run.hpp"

using namespace rewire::app::report;
using rewire::test::made_up_run;
using rewire::test::MadeUpSample;
using rewire::test::Scratch;

namespace {

MeanCurve mean_of(const std::vector<std::filesystem::path>& runs, const std::string& x,
                  const std::string& y) {
  return mean_curves(runs, {{x, y, 50}}).curves.at(0);
}

}  // namespace

TEST_CASE("thinning keeps the least and greatest value of every cell of every axis") {
  constexpr std::size_t rows = 20'000;
  constexpr std::size_t cells = 20;
  std::mt19937 random(1);
  Series rounds;
  Series actions;
  Series curve;
  for (std::size_t row = 0; row < rows; ++row) {
    rounds.push_back(row);
    // Most of this axis is crossed within a hundredth of the rounds.
    actions.push_back(std::clamp<double>(row, 9000, 9200) * 1000 + row - 9e6);
    curve.push_back(random() % 1'000'000);
  }
  const Rows kept = thin({&rounds, &actions}, {&curve}, cells);
  CHECK(kept.size() <= 3 * 4 * cells);
  CHECK(kept.front() == 0);
  CHECK(kept.back() == rows - 1);

  for (const Series* axis : {&rounds, &actions}) {
    const double width = axis->back() / cells;
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const auto row_past = [&](double x) {
        return std::upper_bound(axis->begin(), axis->end(), x) - axis->begin();
      };
      const auto [least, greatest] = std::minmax_element(
          curve.begin() + row_past(width * cell), curve.begin() + row_past(width * (cell + 1)));
      CHECK(std::binary_search(kept.begin(), kept.end(), least - curve.begin()));
      CHECK(std::binary_search(kept.begin(), kept.end(), greatest - curve.begin()));
    }
  }
  // The start stays fine enough for a log axis.
  CHECK(std::count_if(kept.begin(), kept.end(), [](std::size_t row) { return row < 100; }) > 15);
}

TEST_CASE("thinning keeps a gap in a curve, and the extremes around it") {
  const Series axis = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  const Series curve = {5, 5, no_value, 9, 1, 5, 5, 5, 5};
  CHECK(thin({&axis}, {&curve}, 1) == Rows{0, 1, 2, 3, 4, 8});
}

TEST_CASE("a mean curve has Student's interval, and a run that has ended keeps its last value") {
  const Scratch scratch;
  const auto curve = mean_of({made_up_run(scratch, "a", {{0, 1}, {1, 2}}),
                              made_up_run(scratch, "b", {{0, 2}, {1, 4}, {2, 6}}),
                              made_up_run(scratch, "c", {{0, 3}, {1, 9}, {2, 10}, {3, 7}})},
                             "round", "lambda2");
  CHECK(curve.x == Series{0, 1, 2, 3});
  CHECK(curve.mean == Series{2, 5, 6, 5});
  CHECK(curve.count == Series{3, 3, 3, 3});
  CHECK(curve.ended == Series{0, 0, 1, 2});
  CHECK(curve.half_width.at(0) == doctest::Approx(4.302653 / std::sqrt(3)));
  CHECK(curve.half_width.at(3) == doctest::Approx(4.302653 * std::sqrt(7 / 3.0)));
}

TEST_CASE("a run that stopped at a split counts as split from then on") {
  const Scratch scratch;
  // With liars, the whole graph's λ2 need not be 0 when the honest agents split.
  const std::vector runs = {made_up_run(scratch, "a", {{0, 4}, {1, 6, 10}}, "", "disconnected"),
                            made_up_run(scratch, "b", {{0, 4}, {1, 4, 20}, {2, 4, 40}})};
  CHECK(mean_of(runs, "round", "lambda2").mean == Series{4, 5, 2});
  CHECK(mean_of(runs, "actions", "lambda2").mean == Series{4, 5, 2, 2});
  CHECK(mean_of(runs, "round", "lambda2_margin").mean == Series{1, 1.5, 0});
  CHECK(mean_of(runs, "round", "actions").mean == Series{0, 15, 25});
}

TEST_CASE("a run that never split is not credited with removals that it did not bear") {
  const Scratch scratch;
  const std::string one = "0.5,1,crash,0,1,a,,\n";
  const auto longer =
      made_up_run(scratch, "longer", {{0, 4}, {1, 3}, {2, 2}}, one + "1.5,3,crash,0,1,b,,\n");
  const auto whole = made_up_run(scratch, "whole", {{0, 4}, {1, 3}}, one);
  const auto split = made_up_run(scratch, "split", {{0, 4}, {1, 0}}, one, "disconnected");
  CHECK(std::isnan(mean_of({longer, whole}, "removed", "lambda2").mean.at(2)));
  CHECK(mean_of({longer, split}, "removed", "lambda2").mean == Series{4, 1.5, 1});
}

TEST_CASE(
    "a broadcast that missed half the agents breaks the mean latency, and no broadcast does not") {
  const Scratch scratch;
  const auto with_rows = [&](const std::string& name, const std::string& rows) {
    auto folder = made_up_run(scratch, name, {{0}, {1}, {2}});
    scratch.write(name + "/workload.csv", "time,recent_reliability,recent_latency_median\n" + rows);
    return folder;
  };
  const MeanCurve curve = mean_of(
      {with_rows("good", "0,1,2\n2,1,3\n4,1,4\n"), with_rows("bad", "0,1,4\n2,,\n4,0.4,\n")},
      "round", "workload.recent_latency_median");
  CHECK(curve.count == Series{2, 1, 0});
  CHECK(curve.mean.at(1) == 3);
  CHECK(std::isnan(curve.mean.at(2)));
}

TEST_CASE("runs are averaged at equal actions, not at equal rounds") {
  const Scratch scratch;
  const std::vector runs = {made_up_run(scratch, "a", {{0, 0, 0}, {1, 4, 40}}),
                            made_up_run(scratch, "b", {{0, 0, 0}, {1, 2, 10}, {2, 3, 10}})};
  const MeanCurve curve = mean_of(runs, "actions", "lambda2");
  CHECK(curve.x == Series{0, 10, 40});
  CHECK(curve.mean == Series{0, (1 + 3) / 2.0, (4 + 3) / 2.0});
  CHECK(mean_of(runs, "actions", runs_curve).mean == Series{2, 2, 1});
  CHECK(mean_of(runs, "round", "lambda2_margin").mean == Series{-1, 0.5, 0.75});
  CHECK(mean_of(runs, "messages", "lambda2").x.empty());
  CHECK(mean_of(runs, "round", "diameter").x.empty());
}

TEST_CASE("the runs still going fall to none if all split, but not if one is cut off") {
  const Scratch scratch;
  const auto early = made_up_run(scratch, "early", {{0}, {1}}, "", "disconnected");
  const auto late = made_up_run(scratch, "late", {{0}, {1}, {2}, {3}}, "", "disconnected");
  const auto cut_off = made_up_run(scratch, "cut-off", {{0}, {1}, {2}, {3}});
  const MeanCurve all_split = mean_of({early, late}, "round", runs_curve);
  CHECK(all_split.x == Series{0, 1, 2, 3});
  CHECK(all_split.mean == Series{2, 1, 1, 0});
  CHECK(mean_of({early, late, cut_off}, "round", runs_curve).mean == Series{3, 2, 2, 1});
  // The last sample of a split run still belongs to the other curves.
  CHECK(mean_of({early, late}, "round", "nodes").ended == Series{0, 0, 1, 1});
}

TEST_CASE("the runs still going have Wilson's interval, unless there is one run") {
  const Scratch scratch;
  const auto early = made_up_run(scratch, "early", {{0}, {1}}, "", "disconnected");
  const auto late = made_up_run(scratch, "late", {{0}, {1}, {2}}, "", "disconnected");
  const MeanCurve curve = mean_of({early, late}, "round", runs_curve);
  REQUIRE(curve.mean == Series{2, 1, 0});
  const Series low = {0.684760, 0.189062, 0};
  const Series high = {2, 1.810938, 1.315240};
  for (std::size_t point = 0; point < low.size(); ++point) {
    CHECK(curve.low.at(point) == doctest::Approx(low[point]));
    CHECK(curve.high.at(point) == doctest::Approx(high[point]));
  }
  CHECK(mean_of({late}, "round", runs_curve).low.empty());
  CHECK(mean_of({early, late}, "round", "nodes").low.empty());
}

TEST_CASE("agents count as removed from the sample of their moment, but not in the first") {
  const Scratch scratch;
  const Samples samples(made_up_run(scratch, "a", {{0}, {1}, {2}, {3}},
                                    "0,0,attack,0,1,a,,\n1,2,join,1,5,b,,\n2,4,crash,2,2,c d,,\n"
                                    "2.5,5,leave,3,1,e,,\n3.5,7,attack,0,1,f,,\n"));
  CHECK(samples.at("removed") == Series{0, 1, 3, 4});
  CHECK(samples.period() == 2);
}

TEST_CASE("a mean of long runs keeps a dip of one sample, and the end of the shortest run") {
  const Scratch scratch;
  std::vector<MadeUpSample> samples;
  for (int round = 0; round <= 7777; ++round) samples.push_back({1.0 * round, 4});
  const auto shorter = made_up_run(scratch, "shorter", samples);
  for (int round = 7778; round <= 20'000; ++round) samples.push_back({1.0 * round, 4});
  samples[4321].lambda2 = 0;
  const auto curve = mean_of({shorter, made_up_run(scratch, "a", samples)}, "round", "lambda2");
  const auto dip = std::min_element(curve.mean.begin(), curve.mean.end());
  CHECK(*dip == 2);
  CHECK(curve.x.at(dip - curve.mean.begin()) == 4321);
  CHECK(curve.x.at(std::count(curve.ended.begin(), curve.ended.end(), 0) - 1) == 7777);
  CHECK(curve.x.size() < 20);
}
