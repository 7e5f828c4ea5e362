#include "analysis/victims.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <doctest/doctest.h>

#include "analysis/betweenness.hpp"
#include "analysis/components.hpp"
#include "analysis/fiedler.hpp"
#include "shapes.hpp"

using namespace rewire::analysis;
using namespace rewire::test::shapes;

namespace {

std::set<Node> first_choices(const Graph& graph, Target target) {
  const std::vector<double> vector = fiedler(graph).vector;
  std::set<Node> chosen;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    chosen.insert(rank_victims(graph, target, vector, seed).front());
  }
  return chosen;
}

std::vector<Node> all_nodes(const Graph& graph) {
  std::vector<Node> nodes(graph.nodes());
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

double lambda2_without(const Graph& graph, std::vector<Node> victims) {
  std::vector<Node> rest = all_nodes(graph);
  std::erase_if(rest, [&](Node node) { return std::ranges::count(victims, node) > 0; });
  return fiedler(subgraph(graph, rest)).lambda2;
}

/// The lowest λ2 that one more victim can leave.
double lowest_after_one_more(const Graph& graph, const std::vector<Node>& victims) {
  double lowest = HUGE_VAL;
  for (const Node node : all_nodes(graph)) {
    std::vector<Node> more = victims;
    more.push_back(node);
    if (std::ranges::count(victims, node) == 0)
      lowest = std::min(lowest, lambda2_without(graph, more));
  }
  return lowest;
}

}  // namespace

TEST_CASE("the Fiedler attack draws among the ends of a bridge") {
  CHECK(first_choices(barbell(complete(6), 0), Target::fiedler) == std::set<Node>{0, 6});
  CHECK(first_choices(path(100), Target::fiedler) == std::set<Node>{49, 50});
}

TEST_CASE("the Fiedler attack counts neighbours of opposite sign") {
  const std::vector<double> vector = {1, 2, 3, -1, -9};
  const Graph graph(5, std::vector<Edge>{{0, 1}, {0, 2}, {0, 4}, {0, 3}, {1, 3}, {2, 3}});
  const std::vector<Node> ranking = rank_victims(graph, Target::fiedler, vector, 1);
  CHECK(ranking[0] == 3);
  CHECK(ranking[1] == 0);
}

TEST_CASE("the Fiedler attack takes the node whose entry is zero but for rounding") {
  CHECK(first_choices(path(5), Target::fiedler) == std::set<Node>{2});
  CHECK(first_choices(path(201), Target::fiedler) == std::set<Node>{100});
  CHECK(first_choices(barbell(complete(40), 1), Target::fiedler) == std::set<Node>{40});
  CHECK(first_choices(star(10), Target::fiedler) == std::set<Node>{0});
  CHECK(first_choices(star(300), Target::fiedler) == std::set<Node>{0});
}

TEST_CASE("the Fiedler attack refuses a vector of another graph") {
  CHECK_THROWS_AS(rank_victims(path(5), Target::fiedler, {}, 1), std::invalid_argument);
}

TEST_CASE("attacks aim at the largest component, but for the random one") {
  const Graph graph = side_by_side(star(6), with_tail(path(6), 2, 1));
  CHECK(first_choices(graph, Target::degree) == std::set<Node>{8});
  CHECK(first_choices(graph, Target::betweenness) == std::set<Node>{8});
  CHECK(*first_choices(graph, Target::fiedler).begin() >= 6);
  CHECK(first_choices(graph, Target::random).size() == graph.nodes());
  CHECK(rank_victims(graph, Target::degree, {}, 1)[7] == 0);
}

TEST_CASE("a ranking holds each node once, and follows from the seed") {
  for (const Graph& graph : {Graph(), Graph(3, {}), side_by_side(ring(30), geometric(60, 6, 1))}) {
    const std::vector<double> vector = fiedler(graph).vector;
    for (const Target target :
         {Target::fiedler, Target::degree, Target::betweenness, Target::random}) {
      std::vector<Node> ranking = rank_victims(graph, target, vector, 5);
      CHECK(ranking == rank_victims(graph, target, vector, 5));
      std::sort(ranking.begin(), ranking.end());
      CHECK(ranking == all_nodes(graph));
    }
  }
}

TEST_CASE("betweenness shares a pair among its shortest paths") {
  // 0 to 3 goes by 1 or 2, 1 to 2 by 0 or 3, and all to 4 by 3.
  const Graph graph(5, std::vector<Edge>{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}});
  CHECK(betweenness(graph, all_nodes(graph)) == std::vector<double>{1, 2, 2, 7, 0});
  // From a corner of a 3×3 grid, 2/3 of the paths to each of three nodes lead by the centre.
  const std::vector<double> grid = betweenness(product(path(3), path(3)), std::vector<Node>{0});
  CHECK(grid[4] == doctest::Approx(2));
}

TEST_CASE("rounding does not break ties in betweenness") {
  CHECK(first_choices(product(ring(3), ring(5)), Target::betweenness).size() == 15);
}

TEST_CASE("betweenness survives more shortest paths than a double can count") {
  constexpr Node diamonds = 1100;
  std::vector<Edge> edges;
  for (Node tip = 0; tip < 3 * diamonds; tip += 3) {
    for (const Node side : {tip + 1, tip + 2})
      edges.insert(edges.end(), {{tip, side}, {side, tip + 3}});
  }
  const std::vector<double> found = betweenness({3 * diamonds + 1, edges}, std::vector<Node>{0});
  CHECK(found[3] == doctest::Approx(3 * diamonds - 3));
  CHECK(found[3 * diamonds - 1] == doctest::Approx(0.5));
}

TEST_CASE("sampled betweenness finds the bridge of a big graph") {
  constexpr Node bell = max_exact_betweenness_nodes;
  const std::vector<Node> ranking =
      rank_victims(barbell(expander(bell, 3, 1), 0), Target::betweenness, {}, 1);
  CHECK(std::set<Node>{ranking[0], ranking[1]} == std::set<Node>{0, bell});
}

TEST_CASE(
    "in a small graph each of the greedy attacker's picks is the one that brute force finds") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Graph graph = seed % 2 == 0 ? expander(30, 3, seed) : erdos_renyi(30, 9, seed);
    const auto ranking = rank_victims(graph, Target::greedy, fiedler(graph).vector, seed, 3);
    CHECK(std::ranges::is_permutation(ranking, all_nodes(graph)));
    std::vector<Node> victims;
    while (victims.size() < 3 && lambda2_without(graph, victims) > 0) {
      const double lowest = lowest_after_one_more(graph, victims);
      victims.push_back(ranking[victims.size()]);
      CHECK(lambda2_without(graph, victims) == doctest::Approx(lowest));
    }
  }
}

TEST_CASE("the greedy attacker's short list does nearly the harm of the best choice") {
  double harm = 0;
  double most_harm = 0;
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Graph graph = expander(200, 3 + seed, seed);
    const Fiedler before = fiedler(graph);
    harm +=
        before.lambda2 -
        lambda2_without(graph, {rank_victims(graph, Target::greedy, before.vector, seed).front()});
    most_harm += before.lambda2 - lowest_after_one_more(graph, {});
  }
  CHECK(harm >= 0.9 * most_harm);
}

TEST_CASE("the greedy attacker finds every cut node, however far from the Fiedler cut") {
  CHECK(first_choices(with_tail(ring(300), 7, 1), Target::greedy) == std::set<Node>{7});
  CHECK(first_choices(star(9), Target::greedy) == std::set<Node>{0});
  CHECK(first_choices(path(5), Target::greedy) == std::set<Node>{1, 2, 3});
  CHECK(first_choices(side_by_side(path(3), complete(2)), Target::greedy) == std::set<Node>{1});
  CHECK(first_choices(complete(2), Target::greedy) == std::set<Node>{0, 1});
}

TEST_CASE("isolating takes the neighbours of a node of least degree, and then of the next") {
  const Graph graph = with_tail(with_edge(with_tail(complete(6), 0, 1), 6, 1), 5, 1);
  CHECK(first_choices(graph, Target::isolate) == std::set<Node>{5});
  std::optional<Node> focus;
  const std::vector<Node> ranking = rank_to_isolate(graph, focus, 1, 3);
  CHECK(std::set<Node>(ranking.begin(), ranking.begin() + 3) == std::set<Node>{5, 0, 1});
  CHECK(std::ranges::is_permutation(ranking, all_nodes(graph)));
  CHECK(focus == 6);
  CHECK(rank_to_isolate(graph, focus, 1, 1).front() < 2);
}
