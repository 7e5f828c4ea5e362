#include "replay.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <utility>

namespace rewire {
namespace {

using analysis::Edge;
using analysis::Node;
using formats::Json;
using Frame = ReplayCollector::Frame;

/// Dense graphs get fewer frames, down to a least number.
constexpr std::size_t max_replay_edges = 120'000;
constexpr std::size_t min_replay_frames = 12;

std::string fiedler_sides(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  const analysis::Graph& graph = snapshot.graph();
  const std::vector<double>& fiedler = snapshot.fiedler();
  std::string sides(graph.nodes(), '0');
  std::vector<Node> reached;
  // An agent on the cut itself has the value 0 too, so the component is found by a search.
  const auto reach = [&](Node node) {
    if (sides[node] != '0') return;
    sides[node] = node < fiedler.size() && fiedler[node] < 0 ? '-' : '+';
    reached.push_back(node);
  };
  for (Node node = 0; node < graph.nodes(); ++node) {
    if (sample.components == 1 || (node < fiedler.size() && fiedler[node] != 0)) reach(node);
  }
  while (!reached.empty()) {
    const Node node = reached.back();
    reached.pop_back();
    for (const Node neighbour : graph.neighbours(node)) reach(neighbour);
  }
  return sides;
}

template <class Ids>
void mark_present(const Frame& frame, const Ids& ids, std::set<std::string>& marked) {
  for (const std::string& id : ids) {
    if (std::ranges::find(frame.ids, id) != frame.ids.end()) marked.insert(id);
  }
}

/// Writes frames with the agents numbered across the run, and edges as changes to the frame before.
class FrameWriter {
 public:
  Json write(const Frame& frame) {
    const std::vector<Node> agents = numbers(frame.ids);
    std::vector<Edge> edges;
    edges.reserve(frame.edges.size());
    for (const Edge& edge : frame.edges) {
      const auto [a, b] = std::minmax(agents[edge.a], agents[edge.b]);
      edges.push_back({a, b});
    }
    std::sort(edges.begin(), edges.end());
    const std::vector<Edge> before = std::exchange(edges_, edges);
    return Json::object({{"time", to_seconds(frame.time)},
                         {"lambda2", formats::rounded(frame.lambda2)},
                         {"agents", Json::array(agents)},
                         {"sides", steady_sides(agents, frame.sides)},
                         {"added", ends_of_difference(edges, before)},
                         {"cut", ends_of_difference(before, edges)},
                         {"attacked", Json::array(numbers(frame.attacked))},
                         {"departed", Json::array(numbers(frame.departed))}});
  }

  const std::vector<std::string>& ids() const { return ids_; }

 private:
  template <class Ids>
  std::vector<Node> numbers(const Ids& ids) {
    std::vector<Node> result;
    for (const std::string& id : ids) {
      const auto [place, is_new] = numbers_.try_emplace(id, ids_.size());
      if (is_new) ids_.push_back(id);
      result.push_back(place->second);
    }
    return result;
  }

  static Json ends_of_difference(const std::vector<Edge>& these, const std::vector<Edge>& others) {
    std::vector<Edge> only;
    std::set_difference(these.begin(), these.end(), others.begin(), others.end(),
                        std::back_inserter(only));
    std::vector<Node> ends;
    for (const Edge& edge : only) ends.insert(ends.end(), {edge.a, edge.b});
    return Json::array(ends);
  }

  /// A Fiedler vector's sign is arbitrary: takes the one with which fewer agents change colour.
  std::string steady_sides(const std::vector<Node>& agents, std::string sides) {
    sides_.resize(ids_.size(), '0');
    int agreement = 0;
    for (std::size_t node = 0; node < agents.size(); ++node) {
      const char before = sides_[agents[node]];
      if (before != '0' && sides[node] != '0') agreement += before == sides[node] ? 1 : -1;
    }
    for (std::size_t node = 0; node < agents.size(); ++node) {
      if (agreement < 0 && sides[node] != '0') sides[node] = sides[node] == '+' ? '-' : '+';
      sides_[agents[node]] = sides[node];
    }
    return sides;
  }

  std::vector<std::string> ids_;
  std::map<std::string, Node> numbers_;
  std::vector<Edge> edges_;
  std::string sides_;
};

}  // namespace

void ReplayCollector::sample(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  const bool first_split = sample.components > 1 && !std::exchange(split_seen_, true);
  const bool pinned = frames_.empty() || first_split;
  if (pinned || slot(samples_) != slot(frames_.back().sample)) capture(sample, snapshot, pinned);
  ++samples_;
}

void ReplayCollector::event(const agents::EventRecord& record) {
  if (frames_.empty() || outgrown_) return;
  Frame& frame = frames_.back();
  using enum agents::Effect;
  if (record.kind.effect == attacked) mark_present(frame, record.agents, frame.attacked);
  if (record.kind.effect == departed) {
    mark_present(frame, record.agents, frame.departed);
  }
}

void ReplayCollector::finish(const agents::Sample& sample, const agents::Snapshot& snapshot) {
  if (frames_.back().sample + 1 != samples_) capture(sample, snapshot, true);
}

std::int64_t ReplayCollector::slot(std::uint64_t sample) const {
  return static_cast<std::int64_t>(std::sqrt(static_cast<double>(sample)) * density_);
}

void ReplayCollector::capture(const agents::Sample& sample, const agents::Snapshot& snapshot,
                              bool pinned) {
  outgrown_ = outgrown_ || sample.nodes > max_replay_agents;
  if (outgrown_) return;
  Frame& frame = frames_.emplace_back();
  frame.sample = samples_;
  frame.pinned = pinned;
  frame.time = sample.time;
  frame.lambda2 = sample.lambda2;
  for (Node node = 0; node < snapshot.graph().nodes(); ++node) {
    frame.ids.push_back(snapshot.name(node));
    if (snapshot.is_liar(node)) liars_.insert(frame.ids.back());
  }
  frame.sides = fiedler_sides(sample, snapshot);
  frame.edges = snapshot.graph().edge_list();
  while (over_budget()) halve();
}

bool ReplayCollector::over_budget() const {
  std::size_t edges = 0;
  for (const Frame& frame : frames_) edges += frame.edges.size();
  return frames_.size() > (edges > max_replay_edges ? min_replay_frames : max_replay_frames);
}

void ReplayCollector::halve() {
  density_ /= 2;
  std::vector<Frame> kept;
  for (Frame& frame : frames_) {
    if (frame.pinned || slot(frame.sample) != slot(kept.back().sample)) {
      kept.push_back(std::move(frame));
    } else {
      mark_present(kept.back(), frame.attacked, kept.back().attacked);
      mark_present(kept.back(), frame.departed, kept.back().departed);
    }
  }
  frames_ = std::move(kept);
}

Json ReplayCollector::json() const {
  FrameWriter writer;
  std::vector<Json> frames;
  frames.reserve(frames_.size());
  for (const Frame& frame : frames_) frames.push_back(writer.write(frame));
  std::vector<std::string> liars;
  std::copy_if(writer.ids().begin(), writer.ids().end(), std::back_inserter(liars),
               [&](const std::string& id) { return liars_.contains(id); });
  return Json::object({{"ids", Json::array(writer.ids())},
                       {"liars", Json::array(liars)},
                       {"outgrown", outgrown_},
                       {"frames", Json::array(frames)}});
}

}  // namespace rewire
