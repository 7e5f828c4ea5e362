// REWIRE_SWARM_FIRST and REWIRE_SWARM_SEEDS choose the seeds.

#include "swarm.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "protocols/registry.hpp"
#include "run.hpp"

namespace rewire::test {
namespace {

std::size_t component_size(const Adjacency& graph, const std::string& start) {
  std::vector<std::string> queue = {start};
  std::set<std::string> seen = {start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::string& neighbour : graph.at(queue[next])) {
      if (seen.insert(neighbour).second) queue.push_back(neighbour);
    }
  }
  return seen.size();
}

void demand_progress(const Swarm& swarm, const TestRun& run) {
  if (swarm.protocol == "none") return;
  if (swarm.protocol == "hyparview") {
    CHECK(run.figure("max_degree") <= static_cast<double>(swarm.k));
  } else if (swarm.protocol == "gossipsub") {
    // Between two heartbeats a mesh may be above D_high, but never most of them.
    CHECK(run.figure("mean_degree") <=
          (swarm.scenario.find("d_high = 5") != std::string::npos ? 6 : 12));
  } else if (swarm.protocol == "ufa-reg" || swarm.protocol == "weave") {
    // Without guards a degree can dip below k at any time.
    if (swarm.scenario.find("guards = false") != std::string::npos) return;
    // An agent that an audit finds crowded is deserted, and may be an edge short until it mends.
    const std::size_t wanted = swarm.k - (run.summary()["operations"].contains("desert") ? 1 : 0);
    const Adjacency graph = run.graph();
    for (const auto& entry : graph) {
      const std::size_t possible = std::min(wanted, component_size(graph, entry.first) - 1);
      CHECK_MESSAGE(entry.second.size() >= possible, "agent ", entry.first);
    }
  } else if (run.figure("largest_component") > 3.0 * static_cast<double>(swarm.k) &&
             run.figure("mean_degree") < 0.8 * run.figure("nodes")) {
    // A graph that healing has made all but complete has hardly a move left.
    CHECK(run.figure("actions") > run.samples("actions").at(1));
  }
}

/// Only the scheduler knows whether agents share an actor.
void compare_with_shared(const Swarm& swarm, const TestRun& per_agent) {
  const TestRun shared(swarm.scenario, {"simulation.actors=shared"});
  nlohmann::json expected = per_agent.summary();
  expected["wall_seconds"] = shared.summary().at("wall_seconds");
  CHECK(shared.summary() == expected);
  for (const char* file : {"samples.csv", "events.csv", "final.edges"}) {
    CHECK_MESSAGE(read_file(shared.result(file)) == read_file(per_agent.result(file)), file);
  }
}

/// Returns whether the run had to stay connected.
bool check_swarm(const Swarm& swarm, const TestRun& run) {
  CHECK_MESSAGE(run.finished().status == 0, run.finished().err);
  if (run.finished().status != 0) return false;
  CHECK(run.figure("wrong_bans") == 0);
  if (swarm.has_liars) return false;
  demand_progress(swarm, run);
  // Long after the last fault, no joiner is still waiting to be measured.
  CHECK(run.figure("nodes") == run.samples("nodes").front() + run.figure("joined") +
                                   run.figure("returned") - run.figure("removed"));
  const bool promised = protocols::find_protocol(swarm.protocol)->keeps_connected &&
                        run.figure("removed") == 0 && run.figure("false_suspicions") == 0;
  if (!promised) return false;
  // A partition splits the working graph, but must leave the edges as they are listed connected.
  CHECK(std::ranges::max(run.samples("listed_components")) == 1);
  const std::vector<Happened> events = run.events();
  const auto cut = std::ranges::find(events, "partition", &Happened::kind);
  const nlohmann::json& split = run.summary()["first_disconnected_time"];
  CHECK(split == (cut != events.end() ? nlohmann::json(cut->time) : nlohmann::json()));
  CHECK(run.figure("components") == 1);
  return true;
}

TEST_CASE("swarm: any mix of faults keeps the invariants, and progress follows") {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 300);
  std::uint64_t had_to_hold = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Swarm swarm = SwarmDraw(seed).draw();
    INFO(swarm.scenario);
    const TestRun run(swarm.scenario, {"simulation.actors=per-agent"});
    had_to_hold += check_swarm(swarm, run) ? 1 : 0;
    if (seed % 4 == 0 && run.finished().status == 0) compare_with_shared(swarm, run);
  }
  // Few scenarios have to stay connected, so a short swarm may draw none.
  if (count >= 100) CHECK(had_to_hold >= count / 20);
}

TEST_CASE("swarm: without liars, weave's defences ban nobody and split nothing") {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 40);
  std::uint64_t had_to_hold = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Swarm swarm = SwarmDraw(seed).draw("weave");
    swarm.has_liars = false;
    INFO(swarm.scenario);
    Overrides overrides = {"protocol.audit=1", "liars=unset", "workload=unset"};
#ifdef __SANITIZE_ADDRESS__
    // SimGrid then runs on threads, where so many audits on `flow` take minutes.
    overrides.emplace_back("network.model=delay");
#endif
    const TestRun run(swarm.scenario, overrides);
    had_to_hold += check_swarm(swarm, run) ? 1 : 0;
  }
  CHECK(had_to_hold >= count / 20);
}

}  // namespace
}  // namespace rewire::test
