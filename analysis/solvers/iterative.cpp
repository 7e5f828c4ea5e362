#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

#include "analysis/draws.hpp"
#include "linear_solvers.hpp"

namespace rewire::analysis {

namespace {

struct Link {
  Node node = 0;
  double weight = 0;
};

/// A weighted multigraph whose nodes are eliminated one by one, that of least degree first.
class Elimination {
 public:
  explicit Elimination(const Graph& graph)
      : links_(graph.nodes()), degree_(graph.nodes()), gone_(graph.nodes()) {
    for (const Edge& edge : graph.edge_list()) link(edge.a, edge.b, 1);
    for (Node node = 0; node < graph.nodes(); ++node) queue_.emplace(degree_[node], node);
  }

  Node next() {
    while (true) {
      const auto [degree, node] = queue_.top();
      queue_.pop();
      if (!gone_[node] && degree == degree_[node]) return node;
    }
  }

  /// Returns the links that the node had, one for each neighbour.
  std::vector<Link> remove(Node node) {
    std::vector<Link> star = detach(node);
    link_as_tree(star);
    for (const Link& ray : star) queue_.emplace(degree_[ray.node], ray.node);
    return star;
  }

 private:
  void link(Node a, Node b, double weight) {
    links_[a].push_back({b, weight});
    links_[b].push_back({a, weight});
    ++degree_[a];
    ++degree_[b];
  }

  /// Takes the node's links out. Parallel ones come back merged, and the lightest first.
  std::vector<Link> detach(Node node) {
    gone_[node] = true;
    std::vector<Link> all = std::move(links_[node]);
    std::erase_if(all, [&](const Link& ray) { return gone_[ray.node]; });
    std::sort(all.begin(), all.end(), [](const Link& a, const Link& b) { return a.node < b.node; });
    std::vector<Link> star;
    for (const Link& ray : all) {
      --degree_[ray.node];
      if (star.empty() || star.back().node != ray.node) star.push_back({ray.node, 0});
      star.back().weight += ray.weight;
    }
    std::sort(star.begin(), star.end(), [](const Link& a, const Link& b) {
      return std::tie(a.weight, a.node) < std::tie(b.weight, b.node);
    });
    return star;
  }

  /// Exact elimination links each two neighbours by w₁w₂/total. Here each neighbour gets one link,
  /// to a later one drawn by weight: the same on average, exact for two, and still connected.
  void link_as_tree(const std::vector<Link>& star) {
    Vector up_to;
    double total = 0;
    for (const Link& ray : star) up_to.push_back(total += ray.weight);
    for (std::size_t at = 0; at + 1 < star.size(); ++at) {
      const double later = total - up_to[at];
      const double drawn = up_to[at] + draws_.uniform() * later;
      const auto partner = std::upper_bound(up_to.begin() + at + 1, up_to.end() - 1, drawn);
      link(star[at].node, star[partner - up_to.begin()].node, star[at].weight * later / total);
    }
  }

  using Ranked = std::pair<std::size_t, Node>;

  /// These may still include links to eliminated nodes, which `degree_` does not count.
  std::vector<std::vector<Link>> links_;
  std::vector<std::size_t> degree_;
  std::vector<bool> gone_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> queue_;
  Draws draws_{0};
};

struct Pivot {
  Node node = 0;
  double weight = 0;
  /// The pivot's neighbours, each with its share of the pivot's weight, stand in one list for all
  /// pivots, from `first` up to `last`.
  std::size_t first = 0;
  std::size_t last = 0;
};

class Preconditioner {
 public:
  explicit Preconditioner(const Graph& graph) {
    Elimination remaining(graph);
    while (pivots_.size() < graph.nodes()) {
      const Node node = remaining.next();
      const std::vector<Link> star = remaining.remove(node);
      double total = 0;
      for (const Link& ray : star) total += ray.weight;
      pivots_.push_back({node, total, shares_.size(), shares_.size() + star.size()});
      for (const Link& ray : star) shares_.push_back({ray.node, ray.weight / total});
    }
  }

  void apply(Vector& values) const {
    for (const Pivot& pivot : pivots_) {
      const double passed = values[pivot.node];
      for (std::size_t at = pivot.first; at < pivot.last; ++at) {
        values[shares_[at].node] += shares_[at].weight * passed;
      }
    }
    values[pivots_.back().node] = 0;
    for (auto pivot = pivots_.rbegin() + 1; pivot != pivots_.rend(); ++pivot) {
      double value = values[pivot->node] / pivot->weight;
      for (std::size_t at = pivot->first; at < pivot->last; ++at) {
        value += shares_[at].weight * values[shares_[at].node];
      }
      values[pivot->node] = value;
    }
  }

 private:
  /// The pivots in the order of elimination. The last has no neighbour left, and is held at zero.
  std::vector<Pivot> pivots_;
  std::vector<Link> shares_;
};

}  // namespace

LinearMap iterative_solver(const Graph& graph) {
  return [&graph, preconditioner = Preconditioner(graph)](std::span<const double> b,
                                                          std::span<double> x) {
    constexpr double tolerance = 1e-12;
    constexpr int max_steps = 2000;
    const double goal = tolerance * tolerance * dot(b, b);
    std::fill(x.begin(), x.end(), 0);
    Vector residual(b.begin(), b.end());
    Vector direction(b.size());
    Vector scratch;
    double energy = 1;
    for (int step = 0; step < max_steps; ++step) {
      // Rounding leaves a constant part, which no x could remove.
      centre(residual);
      if (dot(residual, residual) <= goal) return;
      scratch = residual;
      preconditioner.apply(scratch);
      const double previous = std::exchange(energy, dot(residual, scratch));
      const double kept = energy / previous;
      for (std::size_t at = 0; at < x.size(); ++at)
        direction[at] = scratch[at] + kept * direction[at];
      apply_laplacian(graph, direction, scratch);
      const double length = energy / dot(direction, scratch);
      for (std::size_t at = 0; at < x.size(); ++at) {
        x[at] += length * direction[at];
        residual[at] -= length * scratch[at];
      }
    }
    throw NoConvergence("conjugate gradients did not converge on the graph's Laplacian");
  };
}

}  // namespace rewire::analysis
