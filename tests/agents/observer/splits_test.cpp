#include "agents/observer/splits.hpp"

#include <algorithm>

#include <doctest/doctest.h>

#include "protocols/random.hpp"

namespace rewire::test {
namespace {

using agents::DynamicGraph;
using agents::Seat;

bool is_connected(const DynamicGraph& graph, const agents::SplitFinder::Counts& counts) {
  std::vector<Seat> all = graph.seats();
  std::erase_if(all, std::not_fn(counts));
  if (all.empty()) return false;
  std::vector<Seat> reached = {all.front()};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Seat seat : graph.neighbours(reached[next])) {
      if (counts(seat) && std::ranges::count(reached, seat) == 0) reached.push_back(seat);
    }
  }
  return reached.size() == all.size();
}

TEST_CASE("the search around a change and the least degree agree with a pass over the graph") {
  constexpr std::uint32_t nodes = 10;
  Random random(1);
  int turns = 0;
  for (std::uint32_t trial = 0; trial < 300; ++trial) {
    agents::SettledGraph settled([](agents::Link /*link*/) { return true; });
    const DynamicGraph& graph = settled.graph();
    const auto any = [&] { return static_cast<Seat>(random.below(nodes)); };
    for (std::uint32_t node = 1; node < nodes; ++node) {
      settled.add_start_edge({Seat{node}, static_cast<Seat>(random.below(node))});
    }
    const auto counts = [&](Seat seat) { return index(seat) >= trial % 4; };
    agents::SplitFinder finder(graph, counts);
    settled.listen([&](Time /*now*/, const agents::GraphChange& change) {
      const bool was_split = finder.is_split();
      finder.follow(change);
      REQUIRE(finder.is_split() == !is_connected(graph, counts));
      turns += finder.is_split() != was_split ? 1 : 0;
    });
    for (int step = 0; step < 60; ++step) {
      for (auto left = random.below(3); left > 0; --left) {
        if (const Seat seat = any(); !graph.contains(seat)) settled.enter(seat);
      }
      for (auto left = random.below(6); left > 0; --left) {
        if (const agents::Link link{any(), any()}; link.a != link.b) settled.add(link);
      }
      for (auto left = random.below(4); left > 0; --left) settled.cut({any(), any()});
      for (auto left = random.below(trial % 7 + 1); left > 0; --left) settled.leave(any());
      settled.publish(Time{});
      std::size_t least = graph.nodes();
      for (const Seat seat : graph.seats()) least = std::min(least, graph.neighbours(seat).size());
      REQUIRE(graph.min_degree() == least);
    }
  }
  CHECK(turns > 1000);
}

}  // namespace
}  // namespace rewire::test
