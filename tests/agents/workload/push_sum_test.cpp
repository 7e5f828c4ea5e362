#include <algorithm>

#include <doctest/doctest.h>

#include "results.hpp"

namespace rewire::test {
namespace {

/// Push-sum played again from the trace, which says who gave half to whom and when.
class ShareReplay {
 public:
  explicit ShareReplay(const TestRun& run) : lives_(lifetimes(run)) {
    for (const auto& entry : lives_) pairs_[entry.first] = {starting_value(entry.first), 1};
    std::vector<TracedMessage> shares = run.trace();
    std::erase_if(shares, [](const TracedMessage& one) { return one.type != "share"; });
    std::multimap<double, std::pair<std::size_t, bool>> moments;
    for (std::size_t at = 0; at < shares.size(); ++at) {
      moments.insert({shares[at].sent, {at, true}});
      if (shares[at].delivered < run.figure("time") && shares[at].delivered) {
        moments.insert({*shares[at].delivered, {at, false}});
      }
    }
    std::map<std::size_t, Pair> under_way;
    for (const auto& [time, what] : moments) {
      const auto [at, is_sending] = what;
      Pair& pair = pairs_[is_sending ? shares[at].from : shares[at].to];
      if (is_sending) {
        under_way[at] = pair = {pair.sum / 2, pair.weight / 2};
      } else {
        const Pair share = under_way.extract(at).mapped();
        pair = {pair.sum + share.sum, pair.weight + share.weight};
        if (error(time) > 0.01) {
          within_a_hundredth_since.reset();
        } else if (!within_a_hundredth_since) {
          within_a_hundredth_since = time;
        }
      }
    }
    const auto effect = [&](const std::string& holder, const char* alive, Pair pair) {
      const std::string name = lives_[holder].gone == HUGE_VAL ? alive : "lost";
      mass[name + "_sum"] += pair.sum;
      mass[name + "_weight"] += pair.weight;
    };
    for (const auto& [agent, pair] : pairs_) effect(agent, "held", pair);
    for (const auto& [at, pair] : under_way) effect(shares[at].to, "travelling", pair);
  }

  double error(double time) const {
    std::vector<double> values;
    std::vector<double> estimates;
    double sum = 0;
    for (const auto& [agent, life] : lives_) {
      if (life.born > time) continue;
      values.push_back(starting_value(agent));
      if (life.gone <= time) continue;
      sum += values.back();
      estimates.push_back(pairs_.at(agent).sum / pairs_.at(agent).weight);
    }
    double worst = 0;
    for (const double one : estimates)
      worst = std::max(worst, std::abs(one - sum / estimates.size()));
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return worst / (*most - *least);
  }

  /// By the summary's keys.
  std::map<std::string, double> mass;
  std::optional<double> within_a_hundredth_since;

 private:
  struct Pair {
    double sum = 0;
    double weight = 0;
  };

  std::map<std::string, Lifetime> lives_;
  std::map<std::string, Pair> pairs_;
};

const std::string averaging = R"(
topology = { kind = "ring", nodes = 24, degree = 4 }
protocol = { name = "ufa-reg", k = 5 }
network = { latency = ["50ms", "600ms"] }
detection = { delay = 2 }
workload = { kind = "push-sum", tolerance = 0.01 }
observe = { verify = true }
stop = { rounds = 50 }
event = [{ kind = "crash", at = 40, count = 3 }, { kind = "join", at = 43.5, count = 2 },
         { kind = "leave", at = 48 }])";

TEST_CASE("push-sum's figures are those of a replay of its trace") {
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const TestRun run(averaging, {model, "observe.trace=true"});
    const ShareReplay replay(run);
    CHECK(workload_figure(run, "error") == doctest::Approx(replay.error(50)).epsilon(1e-12));
    // The crashes and the joiners undo the convergence of the first 40 rounds.
    CHECK_FALSE(replay.within_a_hundredth_since);
    CHECK(workload_of(run)["censored"]["time_to_tolerance"] == 50);
    const TestRun calm(averaging, {model, "observe.trace=true", "event=unset"});
    CHECK(workload_figure(calm, "time_to_tolerance") ==
          ShareReplay(calm).within_a_hundredth_since.value());
    REQUIRE(replay.mass.size() == 6);
    for (const auto& entry : replay.mass) {
      CHECK_MESSAGE(
          workload_figure(run, entry.first) == doctest::Approx(entry.second).epsilon(1e-12),
          entry.first);
    }
    CHECK(workload_figure(run, "mass_lost") == doctest::Approx(replay.mass.at("lost_weight") / 26));
  }
}

TEST_CASE("push-sum conserves mass through rewiring, loss and crashes") {
  for (const std::string& model : both_models) {
    CAPTURE(model);
    const Overrides lossy = {model, "network.loss=0.2", "stop.rounds=300"};
    Overrides without_crashes = lossy;
    without_crashes.emplace_back("event=[{kind='partition', at=3, duration=10}]");
    const TestRun whole(averaging, without_crashes);
    CHECK(workload_figure(whole, "retransmissions") > 1000);
    CHECK(workload_figure(whole, "mass_lost") == 0);
    CHECK(workload_figure(whole, "error") < 1e-12);

    // The survivors agree on what is left, which is not their mean.
    const TestRun crashed(averaging, lossy);
    const auto figure = [&](const char* key) { return workload_figure(crashed, key); };
    CHECK(figure("total_weight") == 26);
    CHECK(figure("disagreement") < 1e-12);
    CHECK(figure("error") > 1e-4);
    CHECK(figure("held_sum") / figure("held_weight") ==
          doctest::Approx((figure("total_sum") - figure("lost_sum")) / (26 - figure("lost_weight")))
              .epsilon(1e-12));
  }
}

TEST_CASE("an agent that only gives does not halve its weight to nothing") {
  const TestRun run(R"(
topology = { kind = "path", nodes = 3 }
protocol = { name = "none", k = 2 }
network = { model = "delay" }
detection = { delay = 5000 }
workload = { kind = "push-sum" }
stop = { rounds = 1500 }
event = [{ kind = "crash", ids = [1] }])");
  CHECK(workload_figure(run, "error") == doctest::Approx(0.5));
  CHECK(workload_figure(run, "mass_lost") == doctest::Approx(1));
}

}  // namespace
}  // namespace rewire::test
