#include "agents/observer/splits.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "protocols/random.hpp"

namespace rewire::test {
namespace {

using agents::DynamicGraph;
using agents::Seat;

bool reaches_all(const DynamicGraph& overlay) {
  std::vector<Seat> reached = {overlay.seats().front()};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Seat seat : overlay.neighbours(reached[next])) {
      if (std::count(reached.begin(), reached.end(), seat) == 0) reached.push_back(seat);
    }
  }
  return reached.size() == overlay.nodes();
}

TEST_CASE("the search around a change and the least degree agree with a pass over the graph") {
  constexpr std::uint32_t nodes = 14;
  Random random(1);
  int splits = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    agents::SettledGraph settled;
    const DynamicGraph& graph = settled.graph();
    const auto any = [&] { return static_cast<Seat>(random.below(nodes)); };
    for (std::uint32_t node = 1; node < nodes; ++node) {
      settled.add_start_edge({Seat{node}, static_cast<Seat>(random.below(node))});
    }
    agents::SplitFinder finder(graph);
    settled.listen([&](Time /*now*/, const agents::GraphChange& change) {
      REQUIRE(finder.has_split(change) == !reaches_all(graph));
      REQUIRE(finder.is_split() == !reaches_all(graph));
    });
    for (int change = 0; change < 30; ++change) {
      const agents::Link link{any(), any()};
      if (link.a != link.b) settled.add(link);
    }
    for (int change = 0; change < 20; ++change) settled.cut({any(), any()});
    for (int change = trial % 5; change > 0; --change) settled.leave(any());
    settled.publish(Time{});
    splits += reaches_all(graph) ? 0 : 1;
    std::size_t least = nodes;
    for (const Seat seat : graph.seats()) least = std::min(least, graph.neighbours(seat).size());
    REQUIRE(graph.min_degree() == least);
  }
  CHECK((splits > 100 && splits < 2900));
}

}  // namespace
}  // namespace rewire::test
