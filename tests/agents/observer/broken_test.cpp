// Break the network. Does the score get better? The catalogue says which metrics lead, and which
// way is better, so a new headline metric is held to this without a change here.

#include <cmath>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "protocols/random.hpp"
#include "run/results/verdict.hpp"
#include "run/scenario/resolve.hpp"
#include "tests/agents/run.hpp"

namespace rewire::test {
namespace {

/// A scenario in which nothing is wrong.
std::string draw_sound_scenario(std::uint64_t seed) {
  Random random(mix(seed, 1));
  const auto one_of = [&](const std::vector<std::string>& choices) { return random.pick(choices); };
  const std::string protocol =
      one_of({"weave", "ufa-reg", "dashti", "cfor-reg", "hyparview", "gossipsub", "none"});
  const std::string model = one_of({"delay", "delay", "delay", "flow"});
  const std::string latency = one_of({"'20ms'", "['5ms', '80ms']"});
  const std::string detection = one_of({"reset", "heartbeat"});
  const std::string healing = one_of({"0", "30"});
  const std::string workload = one_of({"broadcast", "broadcast", "push-sum"});
  return fmt::format(R"(seed = {}
topology = {{ kind = "regular", nodes = {} }}
protocol = {{ name = "{}", k = 8 }}
network = {{ model = "{}", latency = {} }}
detection = {{ kind = "{}" }}
healing = {{ addresses = {} }}
workload = {{ kind = "{}" }}
stop = {{ rounds = 50 }}
)",
                     seed, 40 + random.below(40), protocol, model, latency, detection, healing,
                     workload);
}

struct Breakage {
  std::string name;
  /// These apply to the sound run too.
  Overrides both;
  Overrides broken;
  /// The network is whole again at the end, so the metrics of the end may be as good as any.
  bool is_mended = false;
};

const std::string joiners = "event=[{kind='join', at=1, every=1, until=20, contacts=1}]";

const std::vector<Breakage> breakages = {
    {"a partition", {}, {"event=[{kind='partition', at=12.5, duration=99}]"}},
    {"a partition that heals", {}, {"event=[{kind='partition', at=5, duration=30}]"}, true},
    {"stallers", {joiners, "liars={share=0, behaviour='stall'}"}, {"liars.share=0.8"}},
    {"dead links", {}, {"network.bandwidth=1bps"}},
    {"dead links and joiners", {joiners}, {"network.bandwidth=1bps"}},
    {"links that lose nearly all",
     {"network.model=delay"},
     {"event=[{kind='set', at=10, loss=0.99}]"}},
    {"liars", {"liars={share=0, behaviour='eclipse'}"}, {"liars.share=0.75"}},
    {"an early stop", {"stop.when=disconnected"}, {"event=[{kind='partition', at=3, duration=2}]"}},
    {"the loss of all agents", {}, {"event=[{kind='crash', at=3, fraction=1}]"}}};

/// More is better. None if the metric says nothing of this run.
std::optional<double> score(const Metric& metric, const Metrics& summary) {
  std::optional<double> value = summary.at("first_disconnected_time") ? 1 : 0;
  if (metric.name != "split") value = summary.at(metric.name);
  if (!value && metric.censoring == Censoring::awaited) value = HUGE_VAL;
  return value && metric.better == Better::less ? std::optional(-*value) : value;
}

Metrics summary_of(const TestRun& run) {
  return metrics_in(nlohmann::ordered_json::parse(read_file(run.result("summary.json"))));
}

void compare_with_sound(const TestRun& broken_run, const TestRun& sound_run, bool is_mended) {
  const Metrics broken = summary_of(broken_run);
  const Metrics sound = summary_of(sound_run);
  int worse = 0;
  for (const Metric& metric :
       headline_metrics(load_scenario(broken_run.result("scenario.toml"), {}).settings)) {
    if (metric.better == Better::neither || (is_mended && metric.moment == Moment::at_end))
      continue;
    const auto of_broken = score(metric, broken);
    const auto of_sound = score(metric, sound);
    if (!of_broken || !of_sound) continue;
    // Two errors that are both within the tolerance are as good as each other.
    CHECK_MESSAGE(*of_broken <= *of_sound + 1e-4, metric.name);
    worse += *of_broken < *of_sound ? 1 : 0;
  }
  CHECK(worse > 0);

  const std::vector<Concern> news = concerns_of(broken);
  const std::vector<Concern> usual = concerns_of(sound);
  REQUIRE(!news.empty());
  CHECK_MESSAGE(news.front().trouble <= Trouble::split_earlier, news.front().text);
  if (!usual.empty())
    CHECK_MESSAGE(news.front().trouble < usual.front().trouble, usual.front().text);
}

TEST_CASE("no headline metric scores a broken network above the same one unbroken") {
  const std::uint64_t first = from_environment("REWIRE_SWARM_FIRST", 1);
  const std::uint64_t count = from_environment("REWIRE_SWARM_SEEDS", 8);
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const std::string scenario = draw_sound_scenario(seed);
    for (const Breakage& breakage : breakages) {
      INFO(breakage.name, " in\n", scenario);
      Overrides broken = breakage.both;
      broken.insert(broken.end(), breakage.broken.begin(), breakage.broken.end());
      compare_with_sound(TestRun(scenario, broken), TestRun(scenario, breakage.both),
                         breakage.is_mended);
    }
  }
}

}  // namespace
}  // namespace rewire::test
