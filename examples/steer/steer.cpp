// An attacker that strikes whenever the network has recovered. Usage: steer SCENARIO FOLDER

#include <algorithm>
#include <iostream>

#include <rewire/run/run.hpp>

namespace {

/// The agent with the most neighbours on the other side of the Fiedler cut.
std::string best_victim(const rewire::Graph& graph, const std::vector<double>& fiedler) {
  std::vector<int> across(graph.ids.size());
  for (std::size_t node = 0; node < across.size(); ++node) {
    for (const auto other : graph.neighbours[node]) {
      if (fiedler[node] * fiedler[other] < 0) ++across[node];
    }
  }
  return graph.ids[std::max_element(across.begin(), across.end()) - across.begin()];
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: steer SCENARIO FOLDER");
  rewire::Run run(rewire::Scenario::from_file(argv[1]), {.folder = argv[2]});
  while (run.advance(5)) {
    const rewire::Metrics now = run.metrics();
    if (now.at("lambda2") <= now.at("lambda2_bound")) continue;
    const std::string victim = best_victim(run.graph(), run.fiedler());
    run.apply({{"kind", "crash"}, {"ids", std::vector{victim}}});
  }
  std::cout << run.finish().text;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
