#include "run/run.hpp"

#include <cmath>

#include "formats/text/csv.hpp"
#include "scenario_text.hpp"

namespace rewire {
namespace {

using namespace std::chrono_literals;

Run small_run(const std::vector<std::string>& overrides = {}, const RunOptions& options = {}) {
  return Run(Scenario::from_text(R"(topology = { kind = "ring", nodes = 20, degree = 4 }
                                    protocol = { name = "weave", k = 4 }
                                    network = { model = "delay" }
                                    simulation = { actors = "shared" }
                                    stop = { rounds = 30 })",
                                 overrides),
             options);
}

TEST_CASE("a new run is at time 0, and shows the start graph") {
  const Run run = small_run({"topology.degree=2"});
  CHECK(run.now() == 0s);
  const Graph graph = run.graph();
  CHECK(graph.ids[19] == "19");
  CHECK(graph.neighbours[0] == std::vector<std::uint32_t>{1, 19});

  const double lambda2 = 2 - 2 * std::cos(2 * M_PI / 20);
  CHECK(*run.metrics().at("lambda2") == doctest::Approx(lambda2));
  const std::vector<double> vector = run.fiedler();
  CHECK(std::abs(vector[0]) + std::abs(vector[5]) > 0.1);
  for (const std::size_t node : {0, 5}) {
    const double laplacian = 2 * vector[node] - vector[node + 1] - vector[(node + 19) % 20];
    CHECK(laplacian == doctest::Approx(lambda2 * vector[node]));
  }
}

TEST_CASE("the results in memory are the files that a folder gets") {
  const std::vector<std::string> all = {"observe.snapshots=10", "observe.trace=true",
                                        "workload.kind=broadcast", "event.0={kind=crash, at=4}"};
  const test::Scratch folder;
  CHECK(small_run(all, {.folder = folder.path()}).finish().files.empty());
  const Results results = small_run(all).finish();

  std::size_t files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path())) {
    const std::string name = entry.path().lexically_relative(folder.path());
    if (entry.is_directory()) continue;
    ++files;
    if (name != "summary.json")
      CHECK_MESSAGE(results.files.at(name) == test::read_file(entry), name);
  }
  CHECK(results.files.size() == files);
  CHECK(files == 18);
  CHECK(results.metrics.at("removed") == 1);
  CHECK(results.stop_reason == "rounds");
  test::check_contains(test::read_file(folder.path() / "summary.json"), results.fingerprint);
}

TEST_CASE("the metrics at a pause are the row that the samples get for that moment") {
  const test::Scratch folder;
  Run run = small_run({"event.0={kind=crash, every=5}", "observe.every=2.5", "network.loss=0.2",
                       "liars={share=0.2, behaviour=eclipse}"},
                      {.folder = folder.path()});
  std::vector<Metrics> seen = {run.metrics()};
  while (run.advance(2.5)) seen.push_back(run.metrics());
  CHECK(run.round() == 30);
  run.finish();

  formats::CsvReader samples(folder.path() / "samples.csv");
  for (const Metrics& metrics : seen) {
    REQUIRE(samples.next());
    CHECK(metrics.size() == samples.header().size());
    for (const auto& [name, value] : metrics) CHECK(value == samples.number(samples.column(name)));
  }
  CHECK_FALSE(samples.next());
}

TEST_CASE("runs that take turns in one process do not affect each other") {
  const auto seeded = [](int seed) {
    return small_run({"seed=" + std::to_string(seed), "event.0={kind=churn, session_mean=20}"});
  };
  Run one = seeded(1);
  Run other = seeded(2);
  while (one.advance(0.3) && other.advance(0.3)) continue;
  CHECK(one.finish().fingerprint == seeded(1).finish().fingerprint);
  CHECK(other.finish().fingerprint == seeded(2).finish().fingerprint);
}

TEST_CASE("an event takes effect at once") {
  Run run = small_run();
  run.advance_to(1234ms);
  run.apply({{"kind", "crash"}, {"ids", std::vector<std::string>{"3", "7"}}});
  CHECK(run.now() == 1234ms);
  CHECK(run.metrics().at("nodes") == 18);
  test::check_contains(run.finish().files.at("events.csv"), "\n1.234,1.234,crash,0,2,3 7,");
}

TEST_CASE("a bad event is refused with its cause, and leaves no trace") {
  Run run = small_run();
  run.advance(2);
  const std::vector<std::pair<EventKeys, std::string>> bad = {
      {{}, "event.0.kind is missing"},
      {{{"kind", "crash"}, {"cont", 2}}, "did you mean event.0.count?"},
      {{{"kind", "crash"}, {"ids", "nobody"}}, "there is no agent 'nobody'"},
      {{{"kind", "crash"}, {"at", 5}}, "at cannot be given: the event happens now"},
      {{{"kind", "join"}, {"duration", 5}}, "is not a key of an event of kind \"join\""},
      {{{"kind", "attack"}, {"staleness", 1}}, "must be 0 in a steered event"},
      {{{"kind", "attack"}, {"every", 1}, {"until", 1}}, "is before the event starts"}};
  for (const auto& [event, cause] : bad) {
    std::string message = "no error";
    try {
      run.apply(event);
    } catch (const InputError& error) {
      message = error.what();
    }
    CHECK(message.starts_with("a steered event: "));
    test::check_contains(message, cause);
  }
  const Results results = run.finish();
  const Results untouched = small_run().finish();
  CHECK(results.fingerprint == untouched.fingerprint);
  CHECK(results.files.at("scenario.toml") == untouched.files.at("scenario.toml"));
}

TEST_CASE("an empty log discards the warnings") {
  const EventKeys pointless = {{"kind", "crash"}, {"until", 9}};
  std::string said;
  small_run({}, {.log = [&](Severity /*severity*/, const std::string& text) { said = text; }})
      .apply(pointless);
  test::check_contains(said, "until has no effect");
  CHECK_NOTHROW(small_run({}, {.log = nullptr}).apply(pointless));
}

TEST_CASE("a run stays at its goal, and takes no event there") {
  Run run = small_run({"stop.when=above-bound", "observe.every=0.7"});
  CHECK_FALSE(run.advance(1e300));
  const Metrics last = run.metrics();
  CHECK(last.at("lambda2") > last.at("lambda2_bound"));
  CHECK_THROWS_AS(run.apply({{"kind", "crash"}}), InputError);
  const Results results = run.finish();
  CHECK(results.stop_reason == "above-bound");
  for (const char* name : {"time", "lambda2", "messages"})
    CHECK(results.metrics.at(name) == last.at(name));
}

TEST_CASE("a run that is misused throws") {
  Run run = small_run();
  run.advance(1);
  CHECK_THROWS_AS(run.advance_to(0s), std::invalid_argument);
  for (const double rounds : {0.0, -1.0, 1e-12, std::nan("")}) {
    CHECK_THROWS_AS(run.advance(rounds), std::invalid_argument);
  }
  run.finish();
  CHECK_THROWS_AS(run.graph(), std::logic_error);

  const auto fail = [](Time now, double /*lambda2*/) {
    if (now == 3s) throw std::runtime_error("from the callback");
  };
  Run failed = small_run({}, {.progress = fail});
  CHECK_THROWS_WITH(failed.advance(5), "from the callback");
  CHECK_THROWS_AS(failed.finish(), std::logic_error);
}

TEST_CASE("an interrupt during a pause stops the run at that pause") {
  std::atomic<bool> interrupt = false;
  Run run = small_run({"observe.every=0.1", "protocol.name=none"}, {.interrupt = &interrupt});
  run.advance(2.55);
  interrupt = true;
  const Results results = run.finish();
  CHECK(results.stop_reason == "interrupted");
  CHECK(results.metrics.at("time") == 2.55);
}

}  // namespace
}  // namespace rewire
