#include "platform/network/latency_map.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/formats/graph_text.hpp"

namespace rewire::test {
namespace {

using namespace std::chrono_literals;
using formats::MissingLatency;
using platform::LatencyMap;

std::unique_ptr<LatencyMap> matrix_from(std::string_view text, std::string_view edges = "a b\nb c",
                                        MissingLatency missing = MissingLatency::error) {
  return platform::latency_from_matrix(
      formats::parse_latency_matrix(text, {"m", 1ms, false, missing}), graph_from(edges));
}

Time between_agents(const LatencyMap& map, std::uint32_t from, std::uint32_t to) {
  return map.one_way(map.site_of(from), map.site_of(to));
}

/// The latencies among the first three agents, in milliseconds and row by row.
std::string spelled_latencies(const LatencyMap& map) {
  std::string text;
  for (std::uint32_t pair = 0; pair < 9; ++pair) {
    text += fmt::format("{:g} ", 1e3 * to_seconds(between_agents(map, pair / 3, pair % 3)));
  }
  return text;
}

TEST_CASE("a latency matrix is used as given, in any layout") {
  for (const std::string text : {
           "0 1.5 90\n2 0 3\n80 4 0\n",
           "0 1,5 90\n2 0 3\n80 4 0\n",
           "\t1.5\t90\n2\t\t3\n80\t4\t\n",
           "# ms\nNA,1.5,90\n2,-,3\n\n80,4,-1\n",
           ",a,b,c\na,0,1.5,90\nb,2,0,3\nc,80,4,0\n",
           "Ping times, in ms\nfrom/to;B;C;A\nc;4;0;80\na;1,5;90;0\nb;0;3;2\n",
           "a b c\na 0 1.5 90\nb 2 0 3\nc 80 4 0\n",
           "c,b,a\n0,4,80\n3,0,2\n90,1.5,0\n",
           "C,0,4,80\nB,3,0,2\nA,90,1.5,0\n",
           ",0,1,2\n0,0,1.5,90\n1,2,0,3\n2,80,4,0\n",
           "3\n0 1.5 90\n2 0 3\n80 4 0\n",
       }) {
    CAPTURE(text);
    CHECK(spelled_latencies(*matrix_from(text)) == "0 1.5 90 2 0 3 80 4 0 ");
  }
  CHECK(spelled_latencies(*matrix_from(",5,7\n5,,3\n7,3,\n")) == "0 5 7 5 0 3 7 3 0 ");
}

TEST_CASE("a symmetric matrix with a bad first entry does not lose its first site in silence") {
  for (const std::string first : {"", "NaN", "about 0"}) {
    check_holds(refusal([&] { matrix_from(first + ",1.5,2\n1.5,0,3\n2,3,0\n"); }),
                "may be names or entries");
  }
  check_holds(joined(matrix_from(",5,7\n5,0,3\n7,3,0\n")->notes), "are taken as names");
}

TEST_CASE("the unit and round trips are the user's to state") {
  const auto map = platform::latency_from_matrix(
      formats::parse_latency_matrix("0 300\n500 0", {"m", 1us, true}), graph_from("a b"));
  CHECK(between_agents(*map, 0, 1) == 150us);
  CHECK(between_agents(*map, 1, 0) == 250us);
  check_holds(refusal([] {
                platform::latency_from_matrix(formats::parse_latency_matrix("0 1\n1 0", {"m"}), {});
              }),
              "network.matrix_unit");
}

TEST_CASE("agents sit by name if all can, and are dealt in turn if not") {
  const std::string text = ",c,a,b\nc,7,1,1\na,1,8,1\nb,1,1,9\n";
  const auto named = matrix_from(text, "a b");
  CHECK(named->name(named->site_of(0)) == "a");
  CHECK(named->name(named->site_of(3)) == "c");
  check_holds(joined(named->notes), "bear their ids");

  const auto dealt = matrix_from(text, "a b\nb c\nc d");
  CHECK(dealt->name(dealt->site_of(0)) == "c");
  CHECK(between_agents(*dealt, 0, 3) == 7ms);
  check_holds(joined(dealt->notes),
              "dealt in turn over 3 rows, not by name, as no row is named \"d\"");
}

TEST_CASE("a missing latency comes from the reverse entry, else from the stated rule") {
  const auto mirrored = matrix_from("0,1,2\n,0,3\nNaN,-1,0\n");
  CHECK(spelled_latencies(*mirrored) == "0 1 2 1 0 3 2 3 0 ");
  check_holds(joined(mirrored->notes), "3 pairs measured one way only");

  const std::string gap = "0 1 NA\n2 0 4\nNA 9 0\n";
  check_holds(refusal([&] { matrix_from(gap); }),
              "m:1: there is no latency between \"row 1\" and \"row 3\"");
  check_holds(refusal([&] { matrix_from(gap); }), "network.matrix_missing");
  CHECK(between_agents(*matrix_from(gap, "a b", MissingLatency::median), 0, 2) == 3ms);
  CHECK(between_agents(*matrix_from(gap, "a b", MissingLatency::largest), 2, 0) == 9ms);
}

TEST_CASE("a broken latency matrix is refused with its cause") {
  const auto cause = [](std::string_view text) { return refusal([&] { matrix_from(text); }); };
  check_holds(cause("0 5 6\n5 0 7\n"), "not square");
  check_holds(cause("0 5 6\n5 0\n6 7 0\n"), "m:2: this row of the matrix has 2 columns, not 3");
  check_holds(cause("0 5 6\n5 0 7ms\n6 7 0\n"), "m:2: \"7ms\" is not a number");
  check_holds(cause("0 5\n-5 0\n"), "m:2: \"-5\" cannot be a latency");
  check_holds(cause("0 1e300\n5 0\n"), "cannot be a latency");
  check_holds(cause("0;1,234\n950;0\n"), "decimals or thousands");
  check_holds(cause("0;1,234\n9.5;0\n"), "one decimal mark");
  check_holds(cause(",b,x,a\na,0,1,1\nb,1,0,1\nc,1,1,0\n"), "no row is named \"x\"");
  check_holds(cause(""), "no matrix");
}

TEST_CASE("latency follows the great circle, also across the date line") {
  const auto topology = graph_from(
      "graph [ node [ id 0 lat 0 lon 179 ] node [ id 1 lat 0 lon -179 ] node [ id 2 ]"
      "node [ id 3 lat 90 lon 0 ] edge [ source 0 target 2 ] edge [ source 1 target 2 ] ]");
  const auto map = platform::latency_from_coordinates({5us, 1ms, {}}, topology);
  const auto kilometres = [&](int a, int b) {
    return to_seconds(between_agents(*map, a, b) - 1ms) / 5e-6;
  };
  CHECK(kilometres(0, 1) == doctest::Approx(222.39));
  CHECK(kilometres(0, 2) == doctest::Approx(111.195));
  CHECK(kilometres(3, 1) == doctest::Approx(10007.56));
  check_holds(joined(map->notes), "1 node without");
}

TEST_CASE("nodes without coordinates and joiners get a place") {
  const auto topology =
      graph_from("*Vertices 5\n1 a 0 0\n2 b 6 8\n3 c\n4 d\n5 e\n*Edges\n2 3\n3 4\n");
  const auto map = platform::latency_from_coordinates({1ms, 0ms, {}}, topology);
  CHECK(between_agents(*map, 0, 1) == 10ms);
  CHECK(between_agents(*map, 0, 3) == 10ms);
  CHECK(between_agents(*map, 0, 4) == 5ms);
  CHECK(map->site_of(6) == map->site_of(1));
  check_holds(refusal([] {
                platform::latency_from_coordinates({1ms, 0ms, {}}, graph_from("a b"));
              }),
              "has none");
}

}  // namespace
}  // namespace rewire::test
