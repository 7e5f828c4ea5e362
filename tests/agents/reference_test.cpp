// Figures of an independent model of the rules on one shared graph: docs/validation.md lists them.

#include <doctest/doctest.h>

#include "estimate.hpp"
#include "run.hpp"

namespace rewire::test {
namespace {

constexpr std::string_view near_instant = R"(
network = { model = "delay", latency = "1us", bandwidth = "1000Gbps" }
observe = { every = 1000000 }
)";

Overrides with(Overrides overrides, const std::string& setting) {
  overrides.push_back(setting);
  return overrides;
}

std::vector<nlohmann::json> summaries(const Overrides& overrides, std::uint64_t seeds) {
  std::vector<nlohmann::json> found;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    found.push_back(TestRun(near_instant, with(overrides, seeded(seed))).summary());
  }
  return found;
}

/// The reference's mean is taken to come from as many seeds as ours.
void check_agrees(const std::vector<nlohmann::json>& runs, const std::string& figure, double mean,
                  double deviation) {
  std::vector<double> values;
  values.reserve(runs.size());
  for (const auto& run : runs) values.push_back(run.at(figure));
  const Estimate ours = Estimate::of(values);
  const Estimate reference{mean, deviation * deviation / static_cast<double>(runs.size())};
  CHECK_MESSAGE(errors_apart(ours, reference) < 3, figure, " is ", ours.mean);
}

TEST_CASE("cfor-reg acts as often on a regular graph as the reference") {
  const Overrides regular = {"topology.kind=regular", "topology.nodes=200",
                             "protocol.name=cfor-reg", "stop.rounds=1000"};
  check_agrees(summaries(regular, 12), "actions", 4221, 131);
  check_agrees(summaries(with(regular, "activation.probability=0.5"), 12), "actions", 392, 44);
}

TEST_CASE("ufa-reg turns a ring into an expander as the reference does") {
  const auto runs = summaries({"topology.kind=ring", "topology.nodes=100", "protocol.name=ufa-reg",
                               "protocol.k=6", "stop.rounds=300"},
                              20);
  check_agrees(runs, "actions", 5710, 340);
  check_agrees(runs, "lambda2", 1.79, 0.11);
}

TEST_CASE("ufa-reg splits a path in some runs, and weave in none") {
  const auto splits = [](const std::string& protocol) {
    int count = 0;
    for (const auto& run : summaries({"topology.kind=path", "topology.nodes=200", "protocol.k=4",
                                      "stop.rounds=60", "protocol.name=" + protocol},
                                     30)) {
      count += run["first_disconnected_round"].is_null() ? 0 : 1;
    }
    return count;
  };
  const int of_ufa = splits("ufa-reg");
  CHECK((of_ufa >= 4 && of_ufa <= 19));
  CHECK(splits("weave") == 0);
}

TEST_CASE("yazicioglu ends regular, within two of the mean degree at the start") {
  for (const auto& run : summaries({"topology.nodes=30", "topology.degree=5.2", "protocol.k=6",
                                    "protocol.name=yazicioglu", "stop.rounds=300000"},
                                   1)) {
    CHECK(run["min_degree"] == run["max_degree"]);
    CHECK((run["min_degree"] == 6 || run["min_degree"] == 7));
  }
}

}  // namespace
}  // namespace rewire::test
