// The numbers of own_protocols.hpp's protocols are what they gave before a Step had reports.

#include "own_protocols.hpp"

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "app/cli.hpp"
#include "formats/text/csv.hpp"
#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

class CountsActivations : public protocols::Protocol {
 public:
  using Protocol::Protocol;

 private:
  void on_activation(protocols::Step& step, Time /*next_chance*/) override {
    step.count(protocols::Counter{"twice"}, 2);
    ++step.late_picks;
  }
};

struct OwnRun {
  OwnRun(const std::string& protocol, const std::vector<std::string>& overrides = {}) {
    scratch.write("s.toml", R"(
      topology = { kind = "regular", nodes = 30, degree = 4 }
      protocol = { k = 4 }
      network = { model = "delay", latency = ["100ms", "600ms"] }
      observe = { every = 0.25, report = false }
      stop = { rounds = 30 }
      event = [
        { kind = "join", at = 3, every = 8, count = 3, contacts = 2 },
        { kind = "attack", target = "degree", at = 5, every = 4, count = 4, duration = 1 },
      ])");
    std::vector<std::string> words = {"run", "s.toml", "--out", "out", "--quiet"};
    words.insert(words.end(), {"--set", "protocol.name=" + protocol});
    for (const std::string& setting : overrides) words.insert(words.end(), {"--set", setting});
    const auto main = [](int count, char** arguments) {
      own::register_all();
      protocols::register_protocol(
          {.name = "counting", .make = protocols::make<CountsActivations>});
      return app::main(count, arguments);
    };
    const Finished finished = run_rewire(words, {.folder = scratch.path(), .main = main});
    REQUIRE_MESSAGE(finished.status == 0, finished.err);
    warnings = finished.err;
    summary = nlohmann::json::parse(read_file(scratch.path() / "out/summary.json"));
  }

  /// The sum over all samples, which changes with the moment at which anything is counted.
  double sum_of(std::string_view column) const {
    formats::CsvReader table(scratch.path() / "out/samples.csv");
    double sum = 0;
    while (table.next()) sum += table.number(table.column(column)).value();
    return sum;
  }
  bool warns(std::string_view text) const { return warnings.find(text) != std::string::npos; }

  Scratch scratch;
  std::string warnings;
  nlohmann::json summary;
};

TEST_CASE("a protocol that only answers takes_part_in has its plans counted whole") {
  const OwnRun run("mover");
  CHECK(run.summary["fingerprint"] == "501a69c0aae4c0c4");
  CHECK(run.summary["actions"] == 585);
  CHECK(run.sum_of("edges") == 14091);
  CHECK(run.sum_of("actions") == 32111);
  CHECK(run.summary["skipped_activations"] == 561);
  CHECK(run.summary["audits"] == 442);
  CHECK(run.summary["late_picks"] == 2);
  CHECK(run.summary["bans"] == 25);
}

TEST_CASE("a protocol's own counter reaches the summary") {
  const OwnRun run("counting");
  CHECK(run.summary["late_picks"] > 500);
  CHECK(run.summary["counters"]["twice"] == 2 * run.summary["late_picks"].get<int>());
}

TEST_CASE("a protocol may drop start edges in its constructor, and be dialling from its birth") {
  const OwnRun run("caller");
  CHECK(run.summary["fingerprint"] == "4872e5915e3e1598");
  CHECK(run.sum_of("nodes") == 4152);
  CHECK(run.sum_of("edges") == 6962);
}

TEST_CASE("a ProtocolInfo built by position has its window checked, and its picks attacked") {
  const OwnRun run("by-position", {"liars.share=0.1", "liars.behaviour=eclipse"});
  CHECK(run.summary["fingerprint"] == "309aac3c5b039458");
  CHECK(run.warns("latencies of up to 0.6 s reach protocol.window (0.5 s): such picks"));
  CHECK(run.warns("do not know the messages of by-position"));
}

TEST_CASE("weave under another name is a stranger to liars and to weave's checks") {
  for (const std::string name : {"renamed", "copied"}) {
    const OwnRun run(name, {"protocol.audit=1", "protocol.handshake_timeout=3", "liars.share=0.1",
                            "liars.behaviour=stall", "liars.evasion=all"});
    CHECK(run.summary["fingerprint"] == "03f23a7f4826af34");
    CHECK(run.sum_of("edges") == 9024);
    CHECK(run.warns("do not know the messages of " + name));
    CHECK(run.warns("liars.evasion has no effect"));
    CHECK_FALSE(run.warns("handshake_timeout"));
  }
  const OwnRun run("renamed", {"protocol.audit=1", "liars.share=0.1", "liars.behaviour=eclipse"});
  CHECK(run.summary["fingerprint"] == "848e2e44e0ff4f10");
}

}  // namespace
}  // namespace rewire::test
