#include <algorithm>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <map>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "formats/text/csv.hpp"
#include "platform/network/engine.hpp"
#include "tests/run/scenario_text.hpp"
#include "tests/support/process.hpp"

namespace rewire::app {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using test::check_contains;
using test::Finished;
using Arguments = std::vector<std::string>;

/// A folder with "s.toml": a ring of 20 that loses three agents to an attack.
class RunFixture {
 public:
  RunFixture() {
    scratch.write("s.toml",
                  test::small_scenario +
                      "[[event]]\nkind = 'attack'\nat = 12\nevery = 4\nuntil_nodes = 17\n");
  }

  Finished rewire(const Arguments& arguments) const {
    return test::run_rewire(arguments, {.folder = scratch.path()});
  }

  /// A run that must succeed.
  Finished run_into(const std::string& out, const Arguments& overrides = {}) const {
    Arguments arguments = {"run", "s.toml", "--out", out};
    for (const std::string& change : overrides)
      arguments.insert(arguments.end(), {"--set", change});
    Finished finished = rewire(arguments);
    REQUIRE_MESSAGE(finished.status == 0, finished.err);
    return finished;
  }

  bool exists(const fs::path& name) const { return fs::exists(scratch.path() / name); }
  std::string read(const fs::path& name) const { return test::read_file(scratch.path() / name); }
  json summary(const fs::path& out) const { return json::parse(read(out / "summary.json")); }

  Arguments column(const fs::path& table, const std::string& name) const {
    formats::CsvReader reader(scratch.path() / table);
    Arguments cells;
    while (reader.next()) cells.push_back(reader.row()[reader.column(name)]);
    return cells;
  }

  void check_same_results(const fs::path& first, const fs::path& second) const {
    for (const char* name : {"scenario.toml", "samples.csv", "events.csv", "final.edges",
                             "final.graphml", "spectrum.csv", "replay.json"}) {
      CHECK_MESSAGE(read(first / name) == read(second / name), name);
    }
    json expected = summary(first);
    expected["wall_seconds"] = summary(second).at("wall_seconds");
    CHECK(summary(second).dump() == expected.dump());
  }

  test::Scratch scratch;
};

std::size_t line_count(const std::string& text) {
  return std::count(text.begin(), text.end(), '\n');
}

TEST_CASE_FIXTURE(RunFixture, "a run writes files that agree with each other") {
  const Finished finished = run_into("out", {"observe.trace=true", "observe.snapshots=20"});
  check_contains(finished.out, "ufa-reg ran for 30 rounds");
  check_contains(finished.out, "3 attacked");
  CHECK(finished.err == "");

  const json figures = summary("out");
  CHECK(figures.at("stop_reason") == "rounds");
  CHECK(figures.at("nodes") == 17);
  CHECK(figures.at("removed") == 3);
  CHECK(figures.at("edges") == line_count(read("out/final.edges")));
  CHECK(read("out/samples.csv")
            .starts_with(
                "round,time,nodes,edges,min_degree,max_degree,mean_degree,components,"
                "lambda2,actions,messages,bytes,largest_component,lambda2_bound,partitioned,"
                "robustness,edges_down,listed_lambda2,listed_components,shut_out,backlog_time,"
                "backlog_bytes,k\n"));
  CHECK(column("out/samples.csv", "round") == Arguments{"0", "10", "20", "30"});
  CHECK(std::stod(column("out/samples.csv", "lambda2").front()) ==
        doctest::Approx(2 - 2 * std::cos(2 * std::numbers::pi / 20)).epsilon(1e-9));
  CHECK(column("out/events.csv", "round") == Arguments{"12", "16", "20"});
  CHECK(line_count(read("out/snapshots/round-0.edges")) == 20);
  CHECK(exists("out/snapshots/round-20.graphml"));
  CHECK_FALSE(exists("out/snapshots/round-10.edges"));
  CHECK(column("out/spectrum.csv", "from").size() == 32);

  std::map<std::string, std::size_t> bytes_by_type;
  std::size_t messages = 0;
  std::istringstream trace(read("out/trace.jsonl"));
  for (std::string line; std::getline(trace, line);) {
    const json message = json::parse(line);
    if (message.at("sent") >= figures.at("time")) continue;
    ++messages;
    bytes_by_type[message.at("type")] += message.at("bytes").get<std::size_t>();
  }
  CHECK(figures.at("messages") == messages);
  CHECK(figures.at("message_types").size() == bytes_by_type.size());
  for (const auto& type : bytes_by_type) {
    CHECK(figures.at("message_types").at(type.first).at("bytes") == type.second);
  }
}

TEST_CASE_FIXTURE(RunFixture, "the manual explains every column and every key of the summary") {
  run_into("out", {"observe.kirchhoff=true", "observe.diameter=true"});
  const std::string manual = test::read_file(test::source_dir() / "docs/output.md");
  const json figures = summary("out");
  Arguments names;
  for (const auto& item : figures.items()) names.push_back(item.key());
  for (const char* table : {"samples.csv", "events.csv", "spectrum.csv"}) {
    const formats::CsvReader reader(scratch.path() / "out" / table);
    names.insert(names.end(), reader.header().begin(), reader.header().end());
  }
  for (const std::string& name : names) {
    CHECK_MESSAGE(manual.find("`" + name + "`") != std::string::npos, name);
  }
  // A ring of n has Kirchhoff index (n³ − n)/12.
  CHECK(std::stod(column("out/samples.csv", "kirchhoff").front()) == doctest::Approx(665));
  CHECK(column("out/samples.csv", "diameter").front() == "10");
}

TEST_CASE_FIXTURE(RunFixture, "the same seed gives the same bytes and another seed does not") {
  run_into("first", {"seed=5"});
  CHECK(rewire({"run", "--seed", "5", "s.toml", "--out", "second"}).status == 0);
  run_into("other", {"seed=6"});
  check_same_results("first", "second");
  CHECK(summary("other").at("fingerprint") != summary("first").at("fingerprint"));
}

TEST_CASE_FIXTURE(RunFixture, "looking changes neither the fingerprint nor the victims") {
  for (const std::string model : {"network.model=flow", "network.model=delay"}) {
    run_into(model + "/plain", {model});
    run_into(model + "/watched",
             {model, "observe.every=0.7", "observe.trace=true", "observe.kirchhoff=true",
              "observe.diameter=true", "observe.snapshots=7", "observe.verify=true",
              "observe.spectrum=false", "observe.report=false"});
    CHECK(summary(model + "/plain").at("fingerprint") ==
          summary(model + "/watched").at("fingerprint"));
    CHECK(column(model + "/plain/events.csv", "agents") ==
          column(model + "/watched/events.csv", "agents"));
    CHECK(read(model + "/plain/final.edges") == read(model + "/watched/final.edges"));
  }
}

TEST_CASE_FIXTURE(RunFixture, "scenario.toml is what check prints, and reruns from any folder") {
  scratch.write("data/net.txt", "a b\nb c\nc d\nd e\ne f\nf a\n");
  const Arguments overrides = {"topology={file=data/net.txt}", "protocol.k=3", "event=unset"};
  run_into("first", overrides);
  const test::Scratch elsewhere;
  const std::string saved = scratch.path() / "first/scenario.toml";
  const Finished again = test::run_rewire({"run", saved, "--out", scratch.path() / "second"},
                                          {.folder = elsewhere.path()});
  REQUIRE(again.status == 0);
  check_same_results("first", "second");
  CHECK(rewire({"check", saved}).out == read("first/scenario.toml"));
}

TEST_CASE_FIXTURE(RunFixture, "earlier results are replaced only on request") {
  run_into("out", {"observe.trace=true"});
  const std::string before = read("out/summary.json");
  const Finished refused = rewire({"run", "s.toml", "--out", "out"});
  CHECK(refused.status == 2);
  check_contains(refused.err, "--overwrite");
  CHECK(rewire({"run", "s.toml", "--out", "out", "--overwrite", "--seed", "x"}).status == 2);
  CHECK(read("out/summary.json") == before);

  CHECK(rewire({"run", "out/scenario.toml", "--out", "out", "--overwrite", "--seed", "2", "--set",
                "observe.trace=false"})
            .status == 0);
  CHECK(summary("out").at("seed") == 2);
  CHECK_FALSE(exists("out/trace.jsonl"));

  CHECK(rewire({"run", "s.toml", "--quiet"}).out == "results/s-1\n");
  CHECK(rewire({"run", "s.toml", "--quiet"}).out == "results/s-2\n");
}

TEST_CASE_FIXTURE(RunFixture, "bad input exits with 2 before anything is written") {
  scratch.write("tiny.txt", "a b\nb c\n");
  scratch.write("broken.xml", "<platform");
  const std::map<std::string, Arguments> cases = {
      {"absent.toml", {"absent.toml"}},
      {"protocol.k", {"s.toml", "--set", "protocol.kk=3"}},
      {"there are only 3",
       {"s.toml", "--set", "topology={file=tiny.txt}", "--set", "event.1={kind=crash,count=9}"}},
      {"broken.xml", {"s.toml", "--set", "network.platform=broken.xml"}},
      {"nobody", {"s.toml", "--set", "event.1={kind=crash,ids=nobody}"}},
      {"--sed", {"s.toml", "--sed", "3"}},
      {"SCENARIO", {}}};
  for (const auto& bad : cases) {
    for (const char* command : {"run", "check"}) {
      Arguments arguments = bad.second;
      arguments.insert(arguments.begin(), command);
      const Finished finished = rewire(arguments);
      CHECK(finished.status == 2);
      CHECK(finished.out == "");
      check_contains(finished.err, bad.first);
    }
  }
  CHECK(rewire({"run", "s.toml", "--seed", ""}).status == 2);
  CHECK(rewire({"run", "s.toml", "--overwrite"}).status == 2);
  CHECK(rewire({"run", "s.toml", "--out", ""}).status == 2);
  CHECK_FALSE(exists("results"));
  check_contains(rewire({"rnu"}).err, "did you mean \"run\"");
}

TEST_CASE_FIXTURE(RunFixture, "a split start graph and a sweep table run, and say so") {
  scratch.write("two.txt", "a b\nb c\nd e\ne f\n");
  const Finished finished =
      run_into("out", {"topology={file=two.txt}", "protocol.k=2", "event=unset", "sweep.seeds=3"});
  check_contains(finished.err, "2 components");
  check_contains(finished.err, "base setting");
  CHECK(summary("out").at("first_disconnected_round") == 0);
  CHECK(summary("out").at("bound_round").is_null());
  CHECK(summary("out").at("time_below_bound") == 30);
}

TEST_CASE_FIXTURE(RunFixture, "check looks into the sweep table") {
  const Finished faulty = rewire({"check", "s.toml", "--set", "sweep.topology.degree=[4,40]"});
  CHECK(faulty.status == 2);
  check_contains(faulty.err, "for 20 nodes, not 40");

  scratch.write("open.toml",
                "topology.nodes = 20\nstop.rounds = 1\n[sweep]\nseeds = 3\nprotocol.name = "
                "['weave', 'none']");
  const Finished open = rewire({"check", "open.toml"});
  CHECK(open.status == 0);
  check_contains(open.err, "2 settings and 6 runs");
  check_contains(open.out, "name = \"weave\"");
}

TEST_CASE_FIXTURE(RunFixture, "Ctrl-C and SIGTERM leave valid results marked as interrupted") {
  for (const int signal : {SIGINT, SIGTERM}) {
    const fs::path out = std::to_string(signal);
    test::Process process(
        {test::rewire_binary(), "run", "s.toml", "--set", "stop.rounds=100000000", "--out", out},
        {.folder = scratch.path()});
    REQUIRE(test::wait_until(
        [&] { return exists(out / "samples.csv") && line_count(read(out / "samples.csv")) > 4; }));
    CHECK_FALSE(exists(out / "summary.json"));
    process.signal(signal);
    const Finished finished = process.wait();
    CHECK(finished.status == 1);
    check_contains(finished.out, "interrupted");
    const json figures = summary(out);
    CHECK(figures.at("stop_reason") == "interrupted");
    CHECK(figures.at("rounds") == std::stoi(column(out / "samples.csv", "round").back()));
    CHECK(figures.at("edges") == line_count(read(out / "final.edges")));
    CHECK(column(out / "events.csv", "kind").size() == 3);
  }
}

TEST_CASE_FIXTURE(RunFixture, "a failed write exits with 1 and leaves no summary") {
  const Finished finished = test::run({"prlimit", "--fsize=20000", test::rewire_binary(), "run",
                                       "s.toml", "--set", "observe.trace=true", "--out", "out"},
                                      {.folder = scratch.path()});
  CHECK(finished.status == 1);
  check_contains(finished.err, "cannot write out/trace.jsonl");
  CHECK_FALSE(exists("out/summary.json"));
}

TEST_CASE("the version names SimGrid's too") {
  const Finished finished = test::run_rewire({"--version"});
  CHECK(finished.status == 0);
  CHECK(finished.out.starts_with("rewire 1."));
  check_contains(finished.out, "(SimGrid " + platform::engine_version() + ")");
}

}  // namespace
}  // namespace rewire::app
