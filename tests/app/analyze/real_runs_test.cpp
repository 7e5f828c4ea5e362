#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "platform/network/latency_map.hpp"
#include "tests/support/process.hpp"

namespace rewire::test {
namespace {

using namespace std::chrono_literals;
using Settings = std::vector<std::string>;

constexpr std::string_view short_run = R"(
protocol = { name = "ufa-reg", k = 4 }
stop = { rounds = 2 }
observe = { every = 1, report = false, spectrum = false }
)";

/// Leaves the results in the folder "out".
void run_with(const Scratch& scratch, const Settings& settings) {
  Settings arguments = {"run", scratch.write("s.toml", short_run), "--out", scratch.path() / "out",
                        "--overwrite"};
  for (const std::string& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
  const Finished finished = run_rewire(arguments);
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
}

/// Reads a table, with each row as a map from the names of the columns.
auto named_rows(const std::filesystem::path& path, char separator) {
  std::istringstream lines(read_file(path));
  std::string header;
  std::getline(lines, header);
  std::vector<std::map<std::string, std::string>> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream names(header);
    std::istringstream cells(line);
    auto& row = rows.emplace_back();
    for (std::string name; std::getline(names, name, separator);) {
      std::getline(cells, row[name], separator);
    }
  }
  return rows;
}

formats::Topology topology_in(const std::filesystem::path& path) {
  platform::TopologySettings settings;
  settings.kind = platform::TopologyKind::file;
  settings.file.path = path;
  return make_topology(settings, 1);
}

/// On links too fast to matter, every message of a run takes the latency of its pair.
void check_delays(const std::filesystem::path& graph, const platform::LatencyMap& map,
                  const Settings& latency) {
  std::map<std::string, platform::Site> sites;
  for (const std::string& id : topology_in(graph).names) {
    sites.emplace(id, map.site_of(sites.size()));
  }
  for (const std::string model : {"flow", "delay"}) {
    CAPTURE(model);
    Settings settings = {"topology.file=" + graph.string(), "network.model=" + model,
                         "network.bandwidth=1000Gbps", "observe.trace=true"};
    settings.insert(settings.end(), latency.begin(), latency.end());
    const Scratch scratch;
    run_with(scratch, settings);
    std::istringstream lines(read_file(scratch.path() / "out/trace.jsonl"));
    std::size_t messages = 0;
    double worst = 0;
    for (std::string line; messages < 5000 && std::getline(lines, line); ++messages) {
      const auto message = nlohmann::json::parse(line);
      const Time due = map.one_way(sites.at(message.at("from")), sites.at(message.at("to")));
      const double taken = message.at("delivered").get<double>() - message.at("sent").get<double>();
      worst = std::max(worst, std::abs(taken - to_seconds(due)));
    }
    CHECK(messages > 500);
    CHECK(worst < 1e-6);
  }
}

/// Prints a line for each saved graph, and fails where a reader differs from samples.csv.
constexpr std::string_view python_check = R"(
import csv, json, igraph, networkx, numpy
saved = {"snapshots/round-" + row["round"]: row for row in csv.DictReader(open("samples.csv"))}
saved["final"] = json.load(open("summary.json"))
pairs = lambda edges: {frozenset(edge) for edge in edges}
named = lambda g, key: pairs(g.vs[edge.tuple][key] for edge in g.es)
for stem, row in saved.items():
    g = networkx.read_graphml(stem + ".graphml")
    assert (len(g), g.size()) == (int(row["nodes"]), int(row["edges"]))
    assert pairs(g.edges) == pairs(networkx.read_edgelist(stem + ".edges").edges)
    assert pairs(g.edges) == named(igraph.Graph.Read_Ncol(stem + ".edges", directed=False), "name")
    assert pairs(g.edges) == named(igraph.Graph.Read_GraphML(stem + ".graphml"), "id")
    adjacency = networkx.to_numpy_array(g)
    laplacian = numpy.diag(adjacency.sum(1)) - adjacency
    lambda2 = numpy.linalg.eigvalsh(laplacian)[1]
    x = numpy.array([value for _, value in g.nodes(data="fiedler")])
    assert abs(float(row["lambda2"]) / lambda2 - 1) < 1e-8
    assert abs(x @ x - 1) < 1e-8 and numpy.linalg.norm(laplacian @ x - lambda2 * x) < 1e-8
    assert all(owner in (a, b, None) for a, b, owner in g.edges(data="owner"))
    print(stem)
)";

TEST_CASE("every real graph starts a run as it is, and is rewired") {
  const auto table = shared_data("expected.tsv");
  if (!table) return;
  std::size_t graphs = 0;
  for (const auto& expected : named_rows(*table, '\t')) {
    if (expected.at("edges") == "NA") continue;
    const std::filesystem::path file = table->parent_path() / expected.at("file");
    CAPTURE(file);
    const Scratch scratch;
    run_with(scratch, {"topology.file=" + file.string(), "network.model=delay", "observe.every=2"});
    const auto samples = named_rows(scratch.path() / "out/samples.csv", ',');
    for (const char* count : {"nodes", "edges", "components"}) {
      CHECK(samples.at(0).at(count) == expected.at(count));
    }
    const double lambda2 =
        expected.at("components") == "1" ? std::stod(expected.at("largest_lambda2")) : 0;
    CHECK(std::abs(std::stod(samples.at(0).at("lambda2")) - lambda2) <= 1e-8 * lambda2);
    CHECK(std::stoi(samples.back().at("actions")) > 0);
    ++graphs;
  }
  CHECK(graphs >= 11);
}

TEST_CASE("real sensor positions run with a range, and give latencies") {
  const auto motes = shared_data("mote_locs.txt");
  if (!motes) return;
  const Scratch scratch;
  run_with(scratch, {"topology.file=" + motes->string(), "topology.range=5.657",
                     "network.latency=coordinates"});
  const auto start = named_rows(scratch.path() / "out/samples.csv", ',').at(0);
  CHECK(start.at("nodes") == "54");
  CHECK(start.at("components") == "1");
}

TEST_CASE("real latencies time the messages of both network models") {
  const auto graph = shared_data("Cogentco.gml");
  const auto planetlab = shared_data("PlanetLabData_1");
  const auto aws = shared_data("aws.csv");
  if (!graph || !planetlab || !aws) return;
  const formats::Topology topology = topology_in(*graph);
  check_delays(*graph, *platform::latency_from_coordinates({5us, 0ms, {}}, topology),
               {"network.latency=coordinates"});
  for (const std::filesystem::path& matrix : {*planetlab, *aws}) {
    CAPTURE(matrix);
    check_delays(
        *graph,
        *platform::latency_from_matrix(formats::read_latency_matrix({matrix, 1ms, true}), topology),
        {"network.latency_matrix=" + matrix.string(), "network.matrix_unit=ms",
         "network.matrix_round_trip=true"});
  }
}

TEST_CASE("NetworkX and igraph find a run's figures in its snapshots and final graph") {
  if (run({"/usr/bin/python3", "-c", "import igraph, networkx, numpy"}).status != 0) {
    report_skip("/usr/bin/python3 lacks igraph, networkx or numpy");
    return;
  }
  const Scratch scratch;
  run_with(scratch, {"topology.kind=ring", "topology.nodes=40", "observe.snapshots=1"});
  const Finished finished = run({"/usr/bin/python3", "-c", std::string(python_check)},
                                {.folder = scratch.path() / "out"});
  CHECK(finished.err == "");
  CHECK(finished.out == "snapshots/round-0\nsnapshots/round-1\nsnapshots/round-2\nfinal\n");
}

}  // namespace
}  // namespace rewire::test
