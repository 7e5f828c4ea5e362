#include "run/results/replay.hpp"

#include <algorithm>
#include <set>

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include "agents/script/agent_selector.hpp"

using namespace rewire;

namespace {

/// A path of the agents `first` to `first + count - 1`. With `split`, the last stands alone.
class SlidingPath : public agents::Snapshot {
 public:
  SlidingPath(std::size_t first, std::size_t count, double sign = 1, bool split = false)
      : first_(first), split_(split) {
    std::vector<analysis::Edge> edges;
    const std::size_t linked = count - (split ? 1 : 0);
    for (analysis::Node node = 0; node < linked; ++node) {
      if (node > 0) edges.push_back({node - 1, node});
      fiedler_.push_back(sign * (node - (linked - 1) / 2.0));
    }
    fiedler_.resize(count);
    graph_ = analysis::Graph(count, edges);
  }

  agents::Sample at(int second) const {
    return {.time = std::chrono::seconds(second),
            .nodes = graph_.nodes(),
            .components = split_ ? 2U : 1U,
            .kirchhoff = {},
            .diameter = {}};
  }
  const analysis::Graph& graph() const override { return graph_; }
  std::string name(analysis::Node node) const override { return std::to_string(first_ + node); }
  const std::vector<double>& fiedler() const override { return fiedler_; }
  std::optional<analysis::Node> owner(analysis::Edge /*edge*/) const override { return {}; }

 private:
  std::size_t first_;
  bool split_;
  analysis::Graph graph_;
  std::vector<double> fiedler_;
};

nlohmann::json replay_of(const ReplayCollector& collector) {
  return nlohmann::json::parse(collector.json().text());
}

}  // namespace

TEST_CASE("a long run leaves few frames, among them the first, the first split and the last") {
  const SlidingPath whole(0, 6);
  const SlidingPath split(0, 6, 1, true);
  ReplayCollector collector;
  for (int second = 0; second < 200'000; ++second) {
    const SlidingPath& now = second < 123'457 ? whole : split;
    collector.sample(now.at(second), now);
  }
  collector.finish(split.at(200'000), split);
  const nlohmann::json frames = replay_of(collector).at("frames");
  CHECK(frames.size() <= max_replay_frames);
  CHECK(frames.size() >= max_replay_frames / 2);
  CHECK(frames.front().at("time") == 0);
  CHECK(frames.back().at("time") == 200'000);
  const auto first_split = std::find_if(frames.begin(), frames.end(),
                                        [](const auto& frame) { return !frame.at("cut").empty(); });
  REQUIRE(first_split != frames.end());
  CHECK(first_split->at("time") == 123'457);
  CHECK(first_split->at("cut") == nlohmann::json{4, 5});
  // The middle agent's Fiedler value is 0, like that of the one cut off.
  CHECK(first_split->at("sides") == "--+++0");
}

TEST_CASE("every victim is marked on the last frame that has it, whichever frames are dropped") {
  constexpr int agents = 300;
  ReplayCollector collector;
  for (int gone = 0; gone < agents - 2; ++gone) {
    const SlidingPath now(gone, agents - gone);
    collector.sample(now.at(gone), now);
    collector.event({.kind = gone % 2 == 0 ? agents::RowKind{"attack", 0, agents::Effect::attacked}
                                           : agents::left,
                     .agents = {std::to_string(gone)},
                     .detail = ""});
  }
  const SlidingPath end(agents - 2, 2);
  collector.finish(end.at(agents), end);
  const nlohmann::json frames = replay_of(collector).at("frames");
  for (std::size_t index = 0; index + 1 < frames.size(); ++index) {
    std::set<int> attacked;
    std::set<int> departed;
    for (int agent = frames[index]["agents"][0]; agent < frames[index + 1]["agents"][0]; ++agent) {
      (agent % 2 == 0 ? attacked : departed).insert(agent);
    }
    CHECK(frames[index]["attacked"].get<std::set<int>>() == attacked);
    CHECK(frames[index]["departed"].get<std::set<int>>() == departed);
  }
}

TEST_CASE("the sides do not swap colours when the Fiedler vector changes sign") {
  ReplayCollector collector;
  const SlidingPath before(0, 4);
  const SlidingPath after(0, 4, -1);
  collector.sample(before.at(0), before);
  collector.sample(after.at(1), after);
  collector.finish(after.at(1), after);
  const nlohmann::json frames = replay_of(collector).at("frames");
  CHECK(frames[0]["sides"] == "--++");
  CHECK(frames[1]["sides"] == "--++");
}

TEST_CASE("a large network has no replay, and one that grows large has it up to there") {
  const SlidingPath small(0, max_replay_agents);
  const SlidingPath large(0, max_replay_agents + 1);
  ReplayCollector shrinking;
  shrinking.sample(large.at(0), large);
  shrinking.sample(small.at(1), small);
  CHECK(shrinking.empty());

  ReplayCollector growing;
  growing.sample(small.at(0), small);
  growing.sample(large.at(1), large);
  growing.finish(small.at(2), small);
  CHECK(replay_of(growing).at("frames").size() == 1);
  CHECK(replay_of(growing).at("outgrown") == true);
}
