#include <variant>

#include "formats/graphs/formats.hpp"
#include "tests/run/scenario_text.hpp"

namespace rewire {
namespace {

using test::check_contains;
using test::ScenarioFixture;

TEST_CASE_FIXTURE(ScenarioFixture, "a scenario in Windows-1252 is read, with a warning") {
  const ResolvedScenario scenario =
      load_scenario(test::source_dir() / "tests/formats/cases/western.toml");
  CHECK(scenario.topology.nodes == 20);
  REQUIRE(scenario.warnings.size() == 1);
  check_contains(scenario.warnings[0], "western.toml:1: byte 0xE9 is not UTF-8");
}

TEST_CASE_FIXTURE(ScenarioFixture,
                  "topology.encoding serves the scenario, the graph and the matrix") {
  scratch.write("Ł.txt", "\xA3 a\n");
  scratch.write("m.csv", ",\xA3,a\n\xA3,0,1\na,1,0\n");
  const ResolvedScenario scenario = load(
      "topology = { file = \"\xA3.txt\", encoding = \"windows-1250\" }\n"
      "network = { latency_matrix = \"m.csv\", matrix_unit = \"ms\", matrix_round_trip = false }\n"
      "protocol.name = \"none\"\nstop.rounds = 1\n");
  CHECK(formats::read_graph_file(scenario.topology.file).names[1] == "Ł");
  const auto& matrix = std::get<formats::LatencyMatrixSettings>(scenario.settings.network.latency);
  CHECK(formats::read_latency_matrix(matrix).names[0] == "Ł");
  // The copy among a run's results is UTF-8, and must still name the same files.
  CHECK(load(to_toml(scenario)).topology.file.path == scenario.topology.file.path);
}

TEST_CASE_FIXTURE(ScenarioFixture, "topology.encoding leaves no trace unless it is set") {
  const std::string text = to_toml(with({"topology.kind=file", "topology.file=net.txt"}));
  CHECK(text.find("encoding") == std::string::npos);
  check_contains(with({"topology.encoding=latin2"}).warnings.at(0), "has no effect");
  check_contains(error_of(test::small_scenario, {"topology.encoding=utf-9"}), "iconv -l");
}

TEST_CASE_FIXTURE(ScenarioFixture,
                  "an event's ids are in NFC, and its no-break spaces only in quotes") {
  const ResolvedScenario scenario = load(test::small_scenario +
                                         "[[event]] # it's\nkind\u00A0=\u00A0\"crash\"\nat = 1\n"
                                         "ids = [\"e\u0301\", 'a\u00A0b']\n");
  const auto objection = [&](const agents::Names& names) {
    const agents::AgentLimit limit(agents::Actors::shared);
    return scenario.settings.events.at(0).action->objection({2, false, names, {}, limit});
  };
  CHECK(objection(agents::Names({"\u00E9", "a\u00A0b"})) == "");
  CHECK(objection(agents::Names({"e\u0301", "a\u00A0b"})) == "there is no agent '\u00E9'");
  CHECK(objection(agents::Names({"\u00E9", "a b"})) == "there is no agent 'a\u00A0b'");
}

}  // namespace
}  // namespace rewire
