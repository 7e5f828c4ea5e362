#include "cases.hpp"

#include <algorithm>
#include <numeric>

#include "formats/text/csv.hpp"

namespace rewire::test {
namespace {

double count_rows(const TestRun& run, std::string_view kind, double from, double to) {
  const std::vector<Happened> events = run.events();
  return static_cast<double>(
      std::count_if(events.begin(), events.end(), [&](const Happened& event) {
        return event.kind == kind && event.time >= from && event.time < to;
      }));
}

TEST_CASE("the summary has none of the work after the end") {
  const TestRun slow = run_case("work-after-the-end");
  CHECK(slow.figure("lambda2") == about(0.679, 0.001));
  CHECK(slow.figure("actions") == 0);
  const TestRun thin = run_case("work-after-the-end-thin");
  CHECK(thin.figure("lambda2") == about(1.82, 0.005));
  CHECK(thin.figure("actions") == 0);
  CHECK(thin.figure("operations_open") > 0);
}

TEST_CASE("the watch finds a low beneath a star's repeated eigenvalue") {
  const std::string star = R"(topology = { kind = "star", nodes = 70 }
protocol = { name = "dashti", k = 6 }
network = { model = "delay" }
observe = { every = 0.02, report = false }
stop = { rounds = 3 }
)";
  CHECK(TestRun(star, {seeded(10)}).figure("lambda2_min") == about(0.92454, 0.001));
  CHECK(TestRun(star, {seeded(4), "topology.nodes=600"}).figure("lambda2_min") ==
        about(0.94606, 0.001));
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const TestRun run(star, {seeded(seed), "protocol.name=ufa-reg"});
    CHECK(run.figure("lambda2_min") <= 1.02 * std::ranges::min(run.samples("lambda2")));
  }
}

TEST_CASE("a run that stops at once has its events in the last sample") {
  const TestRun run = run_case("victims-at-the-split", {"event.0.at=0", "event.0.count=30"});
  CHECK(run.samples("nodes") == std::vector<double>{100, 70});
  CHECK(run.figure("nodes") == 70);
}

TEST_CASE("no sample sees half of an operation") {
  for (const char* protocol : {"weave", "dashti", "yazicioglu"}) {
    const TestRun run =
        run_case("half-done-operations", {std::string("protocol.name=") + protocol});
    for (const double degree : run.samples("max_degree")) CHECK(degree == 8);
    for (const double edges : run.samples("edges")) CHECK(edges == 800);
    for (const double actions : run.samples("actions")) CHECK(std::fmod(actions, 4) == 0);
    CHECK(run.figure("actions") > 0);
  }
  CHECK(run_case("goal-on-half-done-operations").summary()["goal_reached"] == false);
}

TEST_CASE("a flip that runs out of time costs no agent an edge that it still holds") {
  const TestRun run(R"(topology = { kind = "regular", nodes = 40 }
protocol = { name = "weave", k = 3, handshake_timeout = 0.4 }
network = { model = "delay", jitter = "200ms" }
observe = { every = 0.02, verify = true, report = false }
stop = { rounds = 60 }
)");
  CHECK(run.figure("operations_aborted") > run.figure("operations_done"));
  const std::vector<double> least = run.samples("min_degree");
  CHECK(std::count_if(least.begin(), least.end(), [](double degree) { return degree < 3; }) == 0);
  CHECK(run.summary()["first_disconnected_time"].is_null());
}

TEST_CASE("a joiner counts with all of its edges, however far apart they are made") {
  const TestRun run =
      run_case("partition-and-joiners", {"event.0=unset", "network.latency=[5ms,500ms]"});
  CHECK(run.figure("joined") == 100);
  CHECK(run.figure("lambda2_min") > 2.5);
  CHECK(run.figure("recovery_time_max") == 0);
}

TEST_CASE("recovery is the same for any sampling, and is what a very fine one shows") {
  for (const char* at : {"event.0.at=10", "event.0.at=11"}) {
    const Overrides shorter = {at, "stop.rounds=125"};
    const auto sampled = [&](const char* every) {
      return run_case("sampling", {shorter[0], shorter[1], std::string("observe.every=") + every});
    };
    const TestRun coarse = sampled("7");
    const TestRun fine = sampled("0.01");
    const std::vector<double> lambda2 = fine.samples("lambda2");
    const double bound = fine.figure("lambda2_bound");
    const auto is_below = [&](double value) { return value < bound; };
    int briefly_above = 0;
    for (const Happened& event : fine.events()) {
      const auto first = lambda2.begin() + std::lround(100 * event.time);
      CHECK(event.lambda2_after == *first);
      const auto steps = std::find_if_not(first, lambda2.end(), is_below) - first;
      // The watch can see λ2 cross the bound and fall back between two of these samples.
      const double earlier = 0.01 * static_cast<double>(steps) - event.recovery.value();
      CHECK(earlier >= 0);
      briefly_above += earlier > 0.01 ? 1 : 0;
    }
    CHECK(briefly_above <= 1);
    const double below =
        0.01 * static_cast<double>(std::count_if(lambda2.begin(), lambda2.end(), is_below));
    CHECK(coarse.figure("time_below_bound") == about(below, 0.1));
    CHECK(coarse.figure("lambda2_min") ==
          about(*std::min_element(lambda2.begin(), lambda2.end()), 0.01));
    CHECK(read_file(coarse.result("events.csv")) == read_file(fine.result("events.csv")));
  }
}

TEST_CASE("a graph whose λ2 is exactly the bound is above it") {
  const TestRun run = run_case("split-between-rounds", {"topology.kind=star", "topology.nodes=40",
                                                        "protocol.k=5", "event=unset"});
  CHECK(run.figure("time_below_bound") == 0);
}

TEST_CASE("one move that halves λ2 is seen, though the graph then stands still") {
  const TestRun run(R"(topology = { kind = "star", nodes = 21 }
                   protocol = { name = "cfor-reg", k = 4, beta = 0 }
                   network = { model = "delay" }
                   observe = { every = 0.01 }
                   stop = { rounds = 60 })");
  const std::vector<double> lambda2 = run.samples("lambda2");
  const double bound = run.figure("lambda2_bound");
  const auto below =
      std::count_if(lambda2.begin(), lambda2.end(), [&](double value) { return value < bound; });
  CHECK(below > 0);
  CHECK(run.figure("time_below_bound") == about(0.01 * static_cast<double>(below), 0.01));
}

TEST_CASE("a split is found at its event") {
  const TestRun brief = run_case("split-between-rounds");
  CHECK(brief.figure("first_disconnected_time") == 1.2);
  CHECK(brief.figure("first_disconnected_round") == 2);
  CHECK(brief.figure("lambda2_min") == 0);
  CHECK(brief.figure("time_below_bound") == about(0.52, 0.001));
  const TestRun ring = run_case("victims-at-the-split");
  CHECK(ring.figure("removed_at_first_split") == 2);
  CHECK(ring.figure("removed") == 2);
}

TEST_CASE("a partition counts as time below the bound, while both sides have agents") {
  const TestRun run = run_case("partition-never-heals");
  CHECK(run.figure("time_partitioned") == 80);
  CHECK(run.figure("time_below_bound") >= 80);
  CHECK(run.figure("handshake_time_max") < 1);
  CHECK(run.samples("partitioned") == std::vector<double>{0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1});
  CHECK(run.samples("robustness").at(1) > 0);
  CHECK(run.samples("robustness").at(2) == 0);
  CHECK(run.figure("robustness") == 0);

  const TestRun emptied =
      run_case("partition-never-heals",
               {"event=[{kind='partition', at=20, duration=99}, {kind='crash', at=30, count=99}]"});
  CHECK(emptied.figure("time_partitioned") == 10);
}

TEST_CASE("joiners fall on either side of a partition, in proportion") {
  for (const double share : {0.5, 0.2}) {
    const TestRun run =
        run_case("partition-and-joiners",
                 {"event.0.fraction=" + std::to_string(share), "event.1.count=400"});
    const std::vector<std::string> cut_off = run.events().front().agents;
    std::set<std::string> behind;
    for (const TracedMessage& hello : run.trace()) {
      const bool to_cut_off = std::count(cut_off.begin(), cut_off.end(), hello.to) > 0;
      if (to_cut_off == (hello.delivered < 40.0)) behind.insert(hello.from);
    }
    CHECK(std::abs(static_cast<double>(behind.size()) - 400 * share) < 35);
  }
}

TEST_CASE("sessions keep a steady state from the first round") {
  for (const Overrides& law : {Overrides{},
                               {"event.0.session_shape=3"},
                               {"event.0.session=pareto", "event.0.session_shape=1.5"}}) {
    const TestRun run = run_case("sessions-at-the-start", law);
    CHECK(run.figure("removed") == about(500, 0.15));
    CHECK(count_rows(run, "crash", 0, 10) == about(83, 0.35));
  }
}

TEST_CASE("joiners and returning victims have sessions too") {
  CHECK(run_case("sessions-and-joiners", {"protocol.name=none"}).figure("removed") ==
        about(4000, 0.07));
  const TestRun attacked = run_case("sessions-and-attack");
  CHECK(attacked.figure("joined") == about(1900, 0.1));
  CHECK(count_rows(attacked, "join", 800, 1000) == about(380, 0.2));
}

/// A cell of a sweep's settings.csv.
std::optional<double> statistic(const Scratch& scratch, const std::string& setting,
                                const std::string& figure, std::string_view name) {
  formats::CsvReader table(scratch.path() / "out/settings.csv");
  while (table.next()) {
    if (table.row()[0] == setting && table.row()[table.column("figure")] == figure) {
      return table.number(table.column(name));
    }
  }
  throw std::runtime_error("no row for " + figure);
}

TEST_CASE("an event that never recovers counts with the time that it waited") {
  const Scratch scratch;
  must_run({rewire_binary(), "sweep", case_path("never-recovers"), "--out", "out", "--set",
            "network.model=delay"},
           scratch.path());
  CHECK(statistic(scratch, "1", "recovery_time_mean", "mean") > 50.0);
  CHECK_FALSE(statistic(scratch, "1", "recovery_time_mean", "mean_high"));
  CHECK(statistic(scratch, "2", "recovery_time_mean", "mean") < 1.0);
  CHECK(statistic(scratch, "1", "recovery_time_median", "censored") == 6.0);
  const Finished one =
      run_rewire({"run", case_path("never-recovers"), "--out", "one"}, {.folder = scratch.path()});
  CHECK(one.out.find("mean at least 84 s") != std::string::npos);
}

TEST_CASE("a run that ends at its goal is censored there") {
  const Scratch scratch;
  must_run({rewire_binary(), "sweep", case_path("censored-median"), "--out", "out"},
           scratch.path());
  CHECK(statistic(scratch, "1", "first_disconnected_round", "median") == 145.0);
}

}  // namespace
}  // namespace rewire::test
